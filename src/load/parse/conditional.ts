// The markup inside a conditional comment. It stands in a page that only Outlook sees, may be VML, and often opens
// what a later comment closes. So no tag is dropped or implied: a start tag pairs with its end tag, or stands alone.
import { type Token, type TokenHandler, Tokenizer, TokenizerMode } from "parse5";
import type { Limits } from "../../runtime/errors/limits.js";
import { contextOf, isPlainText } from "../../runtime/escape/policy.js";
import { readAttributes } from "./attributes.js";
import { DROPS_FIRST_NEWLINE, newlineLengthAt, VOID } from "./html.js";
import { type Comment, Element, LooseEndTag, Text } from "./tree.js";
import { TreeBuilder } from "./tree-builder.js";

const CONDITIONAL = /^<!(?:--)?\s*(?:\[if\b|(?:<!)?\[endif)/i;
const OPENING = /^<!--(?:\s*\[if\b[^\]<>]*\]\s*>)?/i;
const CLOSING = /(?:<!\[endif\]\s*|<!)?(?:--!?)?>$/i;
const LONGEST_CLOSING = 256;

/** A tag, or what stands between two. */
interface Piece {
  readonly kind: "start" | "empty" | "end" | "text";
  readonly start: number;
  readonly end: number;
  /** The name of a tag, or the text as it is read. */
  readonly value: string;
  isPaired: boolean;
}

/** Whether a comment is one that Outlook or Internet Explorer reads. */
export function isConditional(written: string): boolean {
  return CONDITIONAL.test(written);
}

/** Whether a comment is a conditional one that hides markup from other readers. */
export function hidesMarkup({ written }: Comment): boolean {
  return (OPENING.exec(written)?.[0].length ?? 0) > "<!--".length;
}

/** What stands between the markers of a conditional comment, and how many nodes and attributes that is. */
export function readConditional(comment: Comment, limits: Limits): { root: Element; size: number } {
  const { file, written } = comment;
  const start = comment.start + (OPENING.exec(written)?.[0].length ?? "<!".length);
  const end = Math.max(start, comment.end - (CLOSING.exec(written.slice(-LONGEST_CLOSING))?.[0].length ?? 0));
  const tree = new TreeBuilder(file, start, limits, 0, null);
  const pieces = piecesOf(file.text, start, end, tree);
  pairTags(pieces);

  let cursor = start;
  for (const piece of pieces) {
    if (piece.kind === "start" || piece.kind === "empty") {
      cursor = addElement(piece, tree).contentStart;
      continue;
    }
    if (piece.isPaired) {
      tree.close(tree.current, piece.start, "tag");
      tree.claim(new LooseEndTag(file, piece.start, piece.end, piece.value, null));
      tree.endToken();
    } else if (cursor < piece.end) {
      // An end tag that stands alone is kept as text, since it must stay wherever the comment goes.
      if (piece.kind === "end") markUnbalanced(tree.current);
      tree.current.append(new Text(file, cursor, piece.end, piece.kind === "end" ? "" : piece.value));
    }
    cursor = piece.end;
  }
  tree.finish(end);
  return { root: tree.root, size: tree.size };
}

function addElement({ kind, start, end, value: name, isPaired }: Piece, tree: TreeBuilder): Element {
  const { file } = tree.root;
  const element = new Element(file, start, end, name, "written");
  const { attributes, end: tailStart } = readAttributes(file.text, start + 1 + name.length, tree);
  element.attributes = attributes;
  element.tailStart = tailStart;
  tree.current.append(element);
  if (isPaired) {
    tree.open(element);
    if (DROPS_FIRST_NEWLINE.has(name)) element.contentStart += newlineLengthAt(file.text, end);
  } else if (kind === "start") {
    element.flaw = "left-open";
    markUnbalanced(tree.current);
  }
  return element;
}

function markUnbalanced(innermost: Element): void {
  for (let outer: Element | null = innermost; outer !== null && outer.flaw === null; outer = outer.parent)
    outer.flaw = "unbalanced";
}

// An end tag takes the nearest open start tag of its name. Those between the two then stand alone.
function pairTags(pieces: readonly Piece[]): void {
  const open: Piece[] = [];
  const counts = new Map<string, number>();
  const count = (name: string, change: number): unknown => counts.set(name, (counts.get(name) ?? 0) + change);
  for (const piece of pieces) {
    if (piece.kind === "start") {
      open.push(piece);
      count(piece.value, 1);
    }
    while (piece.kind === "end" && !piece.isPaired && counts.get(piece.value)) {
      const opener = open.pop() as Piece;
      count(opener.value, -1);
      opener.isPaired = opener.value === piece.value;
      piece.isPaired = opener.isPaired;
    }
  }
}

function piecesOf(source: string, start: number, end: number, budget: TreeBuilder): Piece[] {
  const pieces: Piece[] = [];
  let cursor = start;
  let text = "";
  const add = (kind: Piece["kind"], to: number, value: string): void => {
    budget.count(1, cursor);
    pieces.push({ kind, start: cursor, end: to, value, isPaired: false });
    cursor = to;
  };
  const flushText = (to: number): void => {
    if (cursor < to) add("text", to, text);
    text = "";
  };
  const addToken = (kind: Piece["kind"], { location }: Token.Token, value: string): void => {
    const { startOffset, endOffset } = location as Token.Location;
    flushText(start + startOffset);
    add(kind, Math.min(end, start + endOffset), value);
  };
  const onText = ({ chars }: Token.CharacterToken): void => {
    text += chars;
  };

  const handler: TokenHandler = {
    onStartTag: (token) => {
      const isEmpty = token.selfClosing || VOID.has(token.tagName);
      addToken(isEmpty ? "empty" : "start", token, token.tagName);
      if (!isEmpty) tokenizer.state = modeInside(token.tagName);
    },
    onEndTag: (token) => addToken("end", token, token.tagName),
    onComment: (token) => addToken("text", token, ""),
    onDoctype: (token) => addToken("text", token, ""),
    onCharacter: onText,
    onWhitespaceCharacter: onText,
    onNullCharacter: onText,
    onEof: () => flushText(end),
  };
  const tokenizer = new Tokenizer({ sourceCodeLocationInfo: true }, handler);
  tokenizer.write(source.slice(start, end), true);
  return pieces;
}

function modeInside(name: string): Tokenizer["state"] {
  const context = contextOf(name, false, null);
  if (context === "html") return TokenizerMode.DATA;
  if (isPlainText(context)) return TokenizerMode.RCDATA;
  return name === "script" ? TokenizerMode.SCRIPT_DATA : TokenizerMode.RAWTEXT;
}
