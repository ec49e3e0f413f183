// The keys of a rule: directives, and those that only rules have.
import { didYouMean } from "../../runtime/errors/suggest.js";
import { canonicalName, DIRECTIVE_FORMS } from "../directives/names.js";
import type { RuleElement } from "./types.js";

/** The keys that are a function's edit with a fixed string. They act in this order, however they are written. */
export const EDIT_KEYS = {
  removeClass: "removeClass",
  addClass: "addClass",
  text: "setText",
  html: "setHTML",
  prepend: "prepend",
  append: "append",
  before: "before",
  after: "after",
} as const satisfies Record<string, keyof RuleElement>;

const RULE_KEYS = ["rules", "dropRest", "eachInside", "attributes", "replace", ...Object.keys(EDIT_KEYS)];

/** One spelling for each key, or `null` if there is no such key. */
export function canonicalKey(key: string): string | null {
  const lower = key.toLowerCase();
  if (lower.startsWith("replace:")) return `replace:${key.slice("replace:".length)}`;
  return canonicalName(key) ?? RULE_KEYS.find((name) => name.toLowerCase() === lower) ?? null;
}

/** Whether a directive is only on or off. */
export function isSwitch(directive: string): boolean {
  return Object.entries(DIRECTIVE_FORMS).some(([name, form]) => name === directive && !form.includes("="));
}

/** What to say after a key that is unknown. */
export function adviceForKey(key: string): string {
  const plain = [...Object.keys(DIRECTIVE_FORMS), ...RULE_KEYS];
  const attribute = /[:-](.+)/.exec(key)?.[1];
  const withAttribute = attribute === undefined ? [] : [`sub:${attribute}`, `replace:${attribute}`];
  const method = Object.entries(EDIT_KEYS).find(([, name]) => name === key);
  if (method !== undefined) return ` Did you mean "${method[0]}"?`;
  return (
    didYouMean(key, [...plain, ...withAttribute]) ||
    ` Further selectors go under "rules". The keys are ${plain.join(", ")}, sub:NAME and replace:NAME.`
  );
}
