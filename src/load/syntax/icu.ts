// Plurals, choices and formats, after https://unicode-org.github.io/icu/userguide/format_parse/messages/

import type { ChoiceKeys } from "../../runtime/filters/choice.js";
import { skeletonOptions } from "../../runtime/filters/skeleton.js";
import { constant, either, mayBeUnbound, wordsAt } from "../expression/compose.js";
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import { readNameOrExpression } from "./names.js";
import { readPattern } from "./patterns.js";
import { withFilter } from "./positions.js";
import { GrammarError, orFault, type Scanner } from "./scanner.js";

// With no brace inside it, "{a, select, b}" is a name.
const UP_TO_A_BRANCH = /[^{}]*\{/y;
const KIND = /,\s*(plural|selectordinal|select)\s*,/;
const OFFSET = /\s*offset:\s*(\d+)/y;
const KEY = /[^\s{}]+/y;
const PLURAL_KEY = /^(?:zero|one|two|few|many|other|=-?\d+(?:\.\d+)?)$/;
const EXAMPLE = "{n, plural, =0 {No pets} one {# pet} other {# pets}}";
const FORMAT = /([^{}|,]+),\s*(number|date|time|spellout|ordinal|duration|choice)\s*(?:,([^{}]*))?(?=\})/y;
const NUMBER_STYLES: ReadonlyMap<string, string> = new Map([
  ["", "number"],
  ["integer", "number:0"],
  ["percent", "percent"],
]);
const DATE_STYLES: readonly string[] = ["short", "medium", "long", "full", "iso"];
// ICU's pattern for one part of a date, such as MMMM, means the same as that skeleton.
const ONE_FIELD = /^(?:y+|M+|L+|d+|E+)$/;

/** The format that comes next, such as `n, number` or `d, date, short`, up to its closing brace; else `null`. */
export function readFormat(scanner: Scanner): Expression | null {
  const start = scanner.index;
  const [whole, head = "", kind = "", style = ""] = scanner.peek(FORMAT) ?? [];
  if (whole === undefined) return null;
  const read = (text: string): Expression => readNameOrExpression(scanner.scannerFor(text, start));
  // The commas may stand inside quotes or brackets that the head has opened.
  if (orFault(() => read(head)) instanceof GrammarError) return null;
  const filter = filterFor(kind, style.trim());
  if (filter === undefined) throw scanner.fault(`The format {${whole}} is not supported. ${adviceFor(kind)}`, start);
  scanner.index += whole.length;
  return read(`${head}|${filter}`);
}

// ICU reads any other style as a pattern or a skeleton, in which "00" or "yMd" is not what it is to the filters.
function filterFor(kind: string, style: string): string | undefined {
  if (kind === "number") return NUMBER_STYLES.get(style);
  if (kind !== "date" && kind !== "time") return undefined;
  if (style === "") return kind;
  const skeleton = ONE_FIELD.test(style) ? style : /^::\s*(\w+)$/.exec(style)?.[1];
  const isKnown = skeleton === undefined ? DATE_STYLES.includes(style) : skeletonOptions(skeleton) !== undefined;
  return isKnown ? `${kind}:${skeleton ?? style}` : undefined;
}

function adviceFor(kind: string): string {
  if (kind === "date" || kind === "time") return "Write short, medium, long or full, or a skeleton such as ::yMMMd.";
  if (kind !== "number") return "Write number, date, time, plural, selectordinal or select.";
  return "Write integer or percent, or a filter such as {n | number:2} or {n | currency:EUR}.";
}

/** The plural or `select` that comes next, up to its closing brace; `null` if the piece is not one. */
export function readChoice(scanner: Scanner, outerCount: Expression | null): Expression | null {
  const head = KIND.exec(scanner.peek(UP_TO_A_BRANCH)?.[0] ?? "");
  if (head === null) return null;
  const { settings } = scanner;
  const subject = readNameOrExpression(scanner.split(head.index));
  scanner.index += head[0].length;
  const kind = head[1] as ChoiceKeys["kind"];
  const isPlural = kind !== "select";
  const offset = isPlural ? Number(scanner.take(OFFSET)?.[1] ?? 0) : 0;
  const shifted = offset === 0 ? subject : withFilter(subject, "offset?", String(offset), settings);
  const count = isPlural ? withFilter(shifted, "number", undefined, settings) : outerCount;
  const branches = scanner.nested(() => readBranches(scanner, isPlural, count));
  const keys: ChoiceKeys = { kind, offset, keys: [...branches.keys()].filter((key) => key.startsWith("=")) };
  let key = withFilter(subject, "choice?", JSON.stringify(keys), settings);
  // A plural of no number is empty, like any piece with no value.
  if (isPlural) branches.set("", wordsAt("", subject));
  if (isPlural && mayBeUnbound(key)) key = either(key, constant("", subject));
  return expressionOf(Kind.Select, [...branches.keys()], subject, [key, ...branches.values()]);
}

function readBranches(scanner: Scanner, isPlural: boolean, count: Expression | null): Map<string, Expression> {
  const branches = new Map<string, Expression>();
  while (scanner.next !== "}" && !scanner.isAtEnd) {
    const { index } = scanner;
    const key = scanner.take(KEY)?.[0];
    if (key === undefined) throw scanner.fault(`A branch needs a key in front, as in ${EXAMPLE}.`);
    if (isPlural && !PLURAL_KEY.test(key))
      throw scanner.fault(
        `The key of a plural is zero, one, two, few, many, other or =NUMBER, as in ${EXAMPLE}.`,
        index,
      );
    if (branches.has(key)) throw scanner.fault(`The branch "${key}" is given twice.`, index);
    if (!scanner.skip("{")) throw scanner.fault(`The text of "${key}" must follow in braces, as in ${EXAMPLE}.`);
    const opening = scanner.index - 1;
    branches.set(key, readPattern(scanner, count));
    if (!scanner.skip("}")) throw scanner.fault("A { is not closed.", opening);
  }
  if (!branches.has("other")) throw scanner.fault(`The branch "other" is missing, as in ${EXAMPLE}.`);
  return branches;
}
