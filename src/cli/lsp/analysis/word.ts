// What the word at the cursor is to the grammar. A mark takes the word's place, and is then sought in the parsed value.

import { nameAt } from "../../../load/expression/compose.js";
import { type Expression, Kind } from "../../../load/expression/expression.js";
import { decodeAttribute, valueOffsetOf } from "../../../load/parse/attributes.js";
import type { Written } from "../../../load/reading/directives.js";
import type { Settings } from "../../../load/settings.js";
import { expressionsIn } from "../../names.js";
import type { InValue } from "./caret.js";

const MARK = "ǂcursorǂ";
const BRACKETS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const QUOTES: Readonly<Record<string, string>> = { "'": "'", '"': '"', "`": "`" };

/** One step of a name, such as `city` in `user.address.city`. */
export interface Step {
  readonly kind: "step";
  /** What it is a member of; `null` for the first step. */
  readonly holder: Expression | null;
  /** The other words of a step that has spaces, before and after the one at the cursor. */
  readonly before: string;
  readonly after: string;
  /** The directive as it reads with the mark. */
  readonly written: Written;
}

/** Whether an expression is, or has inside it, the word at the cursor. */
export function holdsWord(expression: Expression): boolean {
  return expressionsIn(expression).some(({ name }) => name.includes(MARK));
}

/** What the word is; `null` if it is mere text, or the value cannot be read up to there. */
export function meaningOfWord(cursor: InValue, settings: Settings): Step | { readonly kind: "filter" } | null {
  const { attribute, start, end } = cursor;
  const origin = valueOffsetOf(attribute);
  const upToWord = decodeAttribute(attribute.writtenValue.slice(0, start - origin)) + MARK;
  // A half-typed value has no end yet, or runs on into the next tag.
  const endings = [
    decodeAttribute(attribute.writtenValue.slice(end - origin)),
    closersOf(upToWord, { ...BRACKETS, ...QUOTES }),
    closersOf(upToWord, BRACKETS),
  ];
  for (const ending of endings) {
    const written = readAs(cursor, upToWord + ending, settings);
    if (written === null) continue;
    const parts = expressionsIn(written.parsed);
    if (parts.some(({ kind, detail }) => kind === Kind.Filter && detail.name === MARK)) return { kind: "filter" };
    // Text that spells no expression is read as one name, which an open bracket gives away.
    if (parts.some(({ kind, name }) => kind === Kind.Name && name.includes(MARK) && /\(|\[\D|[=<>]/.test(name)))
      continue;
    return parts.map((part) => stepIn(part, written)).find((step) => step !== null) ?? null;
  }
  return null;
}

function readAs({ sheet, attribute, directive, target }: InValue, text: string, settings: Settings): Written | null {
  const filters = { ...settings.filters, [MARK]: (value: unknown) => value };
  const writing = { settings: { ...settings, filters }, place: sheet.file.place(attribute.offset) };
  try {
    return { directive, target, attribute, parsed: directive.parse(text, writing, target) };
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

function stepIn({ kind, name, operands: [holder, key], place }: Expression, written: Written): Step | null {
  const path =
    kind === Kind.Name ? name : kind === Kind.Member && key?.kind === Kind.Constant ? String(key.detail) : "";
  const [head = "", tail] = path.split(MARK);
  if (tail === undefined) return null;
  const dot = head.lastIndexOf(".");
  return {
    kind: "step",
    holder: holder ?? (dot === -1 ? null : nameAt(head.slice(0, dot), place)),
    before: head.slice(dot + 1),
    after: tail.replace(/[.[].*/s, ""),
    written,
  };
}

function closersOf(text: string, pairs: Readonly<Record<string, string>>): string {
  const due: string[] = [];
  for (const character of text) {
    const closer = pairs[character];
    if (character === due[0]) due.shift();
    else if (closer !== undefined) due.unshift(closer);
  }
  return due.join("");
}
