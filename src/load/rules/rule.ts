import { jsoncParser } from "../../platform/libraries.js";
import { describeType, HTMLSplicerError, messageOf, type Place } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { canonicalName, DIRECTIVE_FORMS } from "../directives/names.js";
import { readJSON } from "../input/json.js";
import { badTemplate, type SourceFile } from "../source-file.js";
import { compileSelector, type Matcher } from "./selector.js";
import type { RuleElement } from "./types.js";

/** A rule as it was given, with where it came from. */
export interface RuleSource {
  readonly selector: string;
  readonly action: unknown;
  /** A phrase that names it in a message. */
  readonly label: string;
  /** Its place in a rules file; else the template that it was given for, if any. */
  readonly where: { readonly place?: Place; readonly template?: string };
}

/** A rule that has been checked. */
export interface Rule extends Omit<RuleSource, "action"> {
  readonly matches: Matcher;
  readonly directives: readonly (readonly [name: string, value: string])[];
  readonly edit: ((element: RuleElement) => unknown) | null;
}

const SWITCHES: readonly string[] = ["remove", "removeTag", "keepURL"];

/** The rules of an object from the program. */
export function rulesOfObject(rules: object, owner: string, template?: string): RuleSource[] {
  return Object.entries(rules).map(([selector, action]) => ({
    selector,
    action,
    label: `the rule "${selector}" of ${owner}`,
    where: template === undefined ? {} : { template },
  }));
}

/** The rules of a rules file. */
export function rulesOfFile(bytes: Uint8Array, name: string): RuleSource[] {
  const { file, value } = readJSON(bytes, name, "bad-template");
  if (!isRecord(value))
    throw badTemplate(`A rules file holds an object of selectors, not ${describeType(value)}.`, file.place(0));
  const offsets = selectorOffsets(file);
  return Object.entries(value).map(([selector, action]) => ({
    selector,
    action,
    label: `the rule "${selector}" in ${name}`,
    where: { place: file.place(offsets.get(selector) ?? 0) },
  }));
}

// JSON.parse keeps only the last of two equal keys, which would lose a rule or a directive quietly.
function selectorOffsets(file: SourceFile): Map<string, number> {
  const offsets = new Map<string, number>();
  const directives = new Set<string>();
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > 2) throw badTemplate("The value of a directive is a string, true or false.", file.place(offset));
    directives.clear();
  };
  const leave = (): void => {
    depth--;
  };
  const onObjectProperty = (key: string, offset: number): void => {
    if ((depth === 1 ? offsets : directives).has(key))
      throw badTemplate(`"${key}" is given twice. Merge the two.`, file.place(offset));
    if (depth === 1) offsets.set(key, offset);
    else directives.add(key);
  };
  jsoncParser().visit(file.text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty,
  });
  return offsets;
}

/** Checks a rule and compiles its selector. */
export function compileRule({ selector, action, label, where }: RuleSource): Rule {
  const refuse = (reason: string): HTMLSplicerError =>
    new HTMLSplicerError("bad-template", `In ${label}: ${reason}`, where);
  let matches: Matcher;
  try {
    matches = compileSelector(selector);
  } catch (cause) {
    throw refuse(`the selector cannot be read. ${messageOf(cause)}`);
  }
  if (typeof action === "function")
    return { selector, label, where, matches, directives: [], edit: action as Rule["edit"] };
  if (!isRecord(action))
    throw refuse(`expected directives, such as { "sub": "name" }, but got ${describeType(action)}.`);

  const directives = Object.entries(action).map(([key, value]): [string, string] => {
    const name = canonicalName(key);
    if (name === null) throw refuse(`there is no directive "${key}".${didYouMean(key, Object.keys(DIRECTIVE_FORMS))}`);
    if (typeof value === "string") return [name, value];
    if (typeof value === "boolean" && SWITCHES.includes(name)) return [name, value ? "" : "false"];
    throw refuse(
      `"${key}" takes ${SWITCHES.includes(name) ? "true or false" : "a string"}, not ${describeType(value)}.`,
    );
  });
  return { selector, label, where, matches, directives, edit: null };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
