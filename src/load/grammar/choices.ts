// Plurals and choices, after https://unicode-org.github.io/icu/userguide/format_parse/messages/
import { bindFilter } from "../../runtime/filters/bind.js";
import type { ChoiceKeys } from "../../runtime/filters/choice.js";
import type { Reference, Value } from "./nodes.js";
import { readPattern } from "./patterns.js";
import { readWhole } from "./references.js";
import type { Scanner } from "./scanner.js";

// With no brace inside it, "{a, select, b}" is a name.
const UP_TO_A_BRANCH = /[^{}]*\{/y;
const KIND = /,\s*(plural|selectordinal|select)\s*,/;
const OFFSET = /\s*offset:\s*(\d+)/y;
const KEY = /[^\s{}]+/y;
const PLURAL_KEY = /^(?:zero|one|two|few|many|other|=-?\d+(?:\.\d+)?)$/;
const EXAMPLE = "{n, plural, =0 {No pets} one {# pet} other {# pets}}";

/** The choice that comes next, up to its closing brace; `null` if the piece is not one. */
export function readChoice(scanner: Scanner, outerCount: Reference | null, opensPattern: boolean): Reference | null {
  const head = KIND.exec(scanner.peek(UP_TO_A_BRANCH)?.[0] ?? "");
  if (head === null) return null;
  const subject = readWhole(scanner.split(head.index));
  scanner.index += head[0].length;

  const kind = head[1] as ChoiceKeys["kind"];
  const isPlural = kind !== "select";
  const offset = isPlural ? Number(scanner.take(OFFSET)?.[1] ?? 0) : 0;
  const shifted = offset === 0 ? subject : withFilter(subject, "offset?", String(offset), scanner);
  const count = isPlural ? withFilter(shifted, "number", undefined, scanner) : outerCount;
  const branches = scanner.nested(() => readBranches(scanner, isPlural, count));
  const keys: ChoiceKeys = { kind, offset, keys: [...branches.keys()].filter((key) => key.startsWith("=")) };
  return {
    ...withFilter(subject, "choice?", JSON.stringify(keys), scanner),
    choice: { isPlural, branches, opensPattern },
  };
}

function withFilter(
  reference: Reference,
  name: string,
  argument: string | undefined,
  { settings }: Scanner,
): Reference {
  return { ...reference, filters: [...reference.filters, { ...bindFilter(name, argument, settings), args: null }] };
}

function readBranches(scanner: Scanner, isPlural: boolean, count: Reference | null): Map<string, Value> {
  const branches = new Map<string, Value>();
  while (scanner.next !== "}" && !scanner.isAtEnd) {
    const { index } = scanner;
    const key = scanner.take(KEY)?.[0];
    if (key === undefined) throw scanner.fault(`A branch needs a key in front, as in ${EXAMPLE}.`);
    if (isPlural && !PLURAL_KEY.test(key)) {
      throw scanner.fault(
        `The key of a plural is zero, one, two, few, many, other or =NUMBER, as in ${EXAMPLE}.`,
        index,
      );
    }
    if (branches.has(key)) throw scanner.fault(`The branch "${key}" is given twice.`, index);
    if (!scanner.skip("{")) throw scanner.fault(`The text of "${key}" must follow in braces, as in ${EXAMPLE}.`);
    const opening = scanner.index - 1;
    branches.set(key, readPattern(scanner, count));
    if (!scanner.skip("}")) throw scanner.fault("A { is not closed.", opening);
  }
  if (!branches.has("other")) throw scanner.fault(`The branch "other" is missing, as in ${EXAMPLE}.`);
  return branches;
}
