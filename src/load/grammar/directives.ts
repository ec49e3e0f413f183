// The directives that have a form of their own.
import type { FilterSettings } from "../../runtime/filters/filter.js";
import type { Reference } from "./nodes.js";
import { parseName, parseReference, readWhole } from "./references.js";
import { GrammarError, Scanner } from "./scanner.js";

/** What an `each` says. */
export interface WrittenLoop {
  readonly key: string | null;
  readonly item: string;
  readonly list: Reference;
}

/** A file, or a binding in it. */
export interface Target {
  readonly file: string;
  readonly binding: string | null;
}

/** `item in items` or `key, value in object`. */
export function parseLoop(written: string, settings: FilterSettings): WrittenLoop {
  const scanner = new Scanner(written, settings);
  const first = readVariable(scanner);
  const second = scanner.skip(",") ? readVariable(scanner) : null;
  if (first === second)
    throw scanner.fault("The key and the value need different names.", scanner.index - first.length);
  if (scanner.isAtEnd || scanner.take(/in\s/y) === null) throw scanner.fault(LOOP_FORM);
  return { key: second === null ? null : first, item: second ?? first, list: readWhole(scanner) };
}

const LOOP_FORM = "It needs a name for the item, then in, then the list.";

function readVariable(scanner: Scanner): string {
  const name = scanner.isAtEnd ? undefined : scanner.peek(/[^\s,]+/y)?.[0];
  if (name === undefined) throw scanner.fault(LOOP_FORM);
  if (/^\$|[.(){}|?]/.test(name)) throw scanner.fault("The item's name is one plain word.");
  scanner.index += name.length;
  return name;
}

/** `prefix.name` or `prefix.name?`. */
export function parseInsertion(written: string, settings: FilterSettings): Reference {
  const reference = parseReference(written, settings);
  if (reference.filters.length > 0) throw new SyntaxError("It takes no filters.");
  if (!reference.name.slice(1, -1).includes("."))
    throw new SyntaxError("ins() always has a prefix, so a name with no dot can never match.");
  return reference;
}

/** `file` or `file#binding`. */
export function parseTarget(written: string): Target {
  const hash = written.indexOf("#");
  const file = (hash === -1 ? written : written.slice(0, hash)).trim();
  if (file === "") throw new GrammarError("A file name is missing.", 0);
  if (/[{}]/.test(file)) throw new GrammarError("A file name cannot come from data.", written.search(/[{}]/));
  return { file, binding: hash === -1 ? null : parseName(written.slice(hash + 1), hash + 1) };
}

/** `label kind?`: whether each prop is optional, by its name. */
export function parseProps(written: string): Map<string, boolean> {
  const props = new Map<string, boolean>();
  for (const { 0: word, index } of written.matchAll(/[^\s,]+/g)) {
    const name = word.endsWith("?") ? word.slice(0, -1) : word;
    if (!/^[^"'<>/={}|?]+$/.test(name))
      throw new GrammarError("A prop is the name of an attribute, with a ? if it is optional.", index);
    if (props.has(name)) throw new GrammarError(`The prop "${name}" is given twice.`, index);
    props.set(name, name !== word);
  }
  return props;
}

/** The value of a directive that is on unless it says `false`. */
export function parseSwitch(written: string): boolean {
  return written.trim().toLowerCase() !== "false";
}
