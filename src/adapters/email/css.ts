// A stylesheet as a list of statements that keep their text, mistakes and merge tags included.
// https://www.w3.org/TR/css-syntax-3/#parsing
import { type CSSToken, TokenType, tokenize } from "@csstools/css-tokenizer";

/** A property and its value. */
export interface Declaration {
  readonly text: string;
  /** In the case by which it is compared. */
  readonly property: string;
  /** Without `!important`. */
  readonly value: string;
  readonly isImportant: boolean;
}

/** A rule that holds only declarations. */
export interface Rule {
  readonly kind: "rule";
  readonly text: string;
  readonly selectors: readonly string[];
  /** The text after the selectors. */
  readonly block: string;
  readonly declarations: readonly Declaration[];
}

/** A rule or an at-rule, with the white space after it. One that is `blank` has only space and comments. */
export type Statement = Rule | { readonly kind: "blank" | "import" | "charset" | "other"; readonly text: string };

const CLOSERS: ReadonlyMap<TokenType, string> = new Map([
  [TokenType.OpenCurly, "}"],
  [TokenType.OpenSquare, "]"],
  [TokenType.OpenParen, ")"],
  [TokenType.Function, ")"],
]);
const BLANK: readonly TokenType[] = [TokenType.Whitespace, TokenType.Comment, TokenType.CDO, TokenType.CDC];
const NOT_IN_A_VALUE: readonly TokenType[] = [TokenType.OpenCurly, TokenType.BadString, TokenType.BadURL];
const IMPORTANT = /!\s*important$/i;

/** The statements of a stylesheet. What its end leaves open is closed, so that another sheet can follow it. */
export function parseCSS(css: string): Statement[] {
  const tokens = tokenize({ css }).filter(([type, text]) => type !== TokenType.EOF && !isOpenComment(type, text));
  const statements: Statement[] = [];
  for (let start = 0; start < tokens.length; ) {
    const [type] = tokens[start] as CSSToken;
    const marks = type === TokenType.AtKeyword ? ["}", ";"] : ["}"];
    const { end, unclosed } = BLANK.includes(type) ? { end: start + 1, unclosed: "" } : endOf(tokens, start, marks);
    const next = tokens[end]?.[0] === TokenType.Whitespace ? end + 1 : end;
    const closers = unclosed === "" ? [] : tokenize({ css: unclosed }).slice(0, -1);
    statements.push(statementOf([...tokens.slice(start, end), ...closers], textOf(tokens.slice(end, next))));
    start = next;
  }
  return statements;
}

/** The CSS of some statements. */
export function writeCSS(statements: readonly Statement[]): string {
  return statements.map(({ text }) => text).join("");
}

function isOpenComment(type: TokenType, text: string): boolean {
  return type === TokenType.Comment && !text.endsWith("*/");
}

// The index after the first of some marks that leaves no bracket open. With none, it gives what the tokens lack.
function endOf(
  tokens: readonly CSSToken[],
  start: number,
  marks: readonly string[],
): { end: number; unclosed: string } {
  const open: string[] = [];
  for (let index = start; index < tokens.length; index++) {
    const [type, text] = tokens[index] as CSSToken;
    const closer = CLOSERS.get(type);
    if (closer !== undefined) open.push(closer);
    else if (text === open.at(-1)) open.pop();
    if (open.length === 0 && marks.includes(text)) return { end: index + 1, unclosed: "" };
  }
  return { end: tokens.length, unclosed: open.reverse().join("") || (marks.includes(";") ? ";" : "") };
}

function statementOf(tokens: readonly CSSToken[], space: string): Statement {
  const text = textOf(tokens) + space;
  const [type, first] = tokens[0] as CSSToken;
  if (BLANK.includes(type)) return { kind: "blank", text };
  if (/^@import$/i.test(first)) return { kind: "import", text };
  if (/^@charset$/i.test(first)) return { kind: "charset", text };

  const brace = tokens.findIndex(([type]) => type === TokenType.OpenCurly);
  if (type === TokenType.AtKeyword || brace <= 0) return { kind: "other", text };
  const [prelude, inside] = [tokens.slice(0, brace), tokens.slice(brace + 1, -1)];
  // Braces inside a rule are nested CSS or a merge tag.
  if (inside.some(([type]) => NOT_IN_A_VALUE.includes(type))) return { kind: "other", text };
  const declarations = split(inside, ";", " ").filter(Boolean).map(declarationOf);
  if (!declarations.every((declaration) => declaration !== null)) return { kind: "other", text };
  const block = text.slice(textOf(prelude).trimEnd().length);
  return { kind: "rule", text, selectors: split(prelude, ",", ""), block, declarations };
}

// The pieces between the separators that stand outside brackets, each trimmed.
function split(tokens: readonly CSSToken[], separator: string, forComment: string): string[] {
  const pieces: string[] = [];
  for (let start = 0; start < tokens.length; ) {
    const { end } = endOf(tokens, start, [separator]);
    const piece = tokens.slice(start, tokens[end - 1]?.[1] === separator ? end - 1 : end);
    pieces.push(piece.map(([type, text]) => (type === TokenType.Comment ? forComment : text)).join(""));
    start = end;
  }
  return pieces.map((piece) => piece.trim());
}

function declarationOf(text: string): Declaration | null {
  // A star in front is a hack for old browsers, as in `*zoom`.
  const [, name, value] = /^(\*?[-\w\P{ASCII}]+)\s*:(.*)$/su.exec(text) ?? [];
  if (name === undefined || value === undefined) return null;
  const property = name.startsWith("--") ? name : name.toLowerCase();
  return { text, property, value: value.replace(IMPORTANT, "").trim(), isImportant: IMPORTANT.test(value) };
}

function textOf(tokens: readonly CSSToken[]): string {
  return tokens.map(([, text]) => text).join("");
}
