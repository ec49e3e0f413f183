import { describeType, HTMLSplicerError, messageOf } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { canonicalName, DIRECTIVE_FORMS } from "../directives/names.js";
import { compileSelector, type Matcher } from "./selector.js";
import { isRecord, type RuleSource, type Where } from "./sources.js";
import type { RuleElement } from "./types.js";

export { type RuleSource, rulesOfFile, rulesOfObject } from "./sources.js";

/** A rule that has been checked. */
export interface Rule extends Pick<RuleSource, "selector" | "label"> {
  readonly where: Where;
  readonly matches: Matcher;
  readonly directives: readonly (readonly [name: string, value: string])[];
  readonly edit: ((element: RuleElement) => unknown) | null;
}

const SWITCHES: readonly string[] = ["remove", "removeTag", "keepURL"];

/** Checks a rule and compiles its selector. */
export function compileRule({ selector, action, label, locate }: RuleSource): Rule {
  const where = locate();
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
