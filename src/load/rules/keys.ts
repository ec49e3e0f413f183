// The keys of a rule: directives, and those that only rules have.
import { didYouMean } from "../../runtime/errors/suggest.js";
import { directiveNamed, PLAIN_DIRECTIVES } from "../directives/index.js";
import { canonicalName } from "../reading/names.js";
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

/** The keys that edit the words of the attribute after their colon. They act in this order. */
export const WORD_KEYS = ["removeWord", "addWord"] as const satisfies readonly (keyof RuleElement)[];

/** The keys that replace text: in the content, or in the attribute after a colon. */
export const REPLACE_KEYS: readonly string[] = ["replace", "replaceMatching"];

const RULE_KEYS = [
  "rules",
  "dropRest",
  "withNext",
  "eachInside",
  "attributes",
  ...REPLACE_KEYS,
  ...Object.keys(EDIT_KEYS),
];
const KEYS_WITH_ATTRIBUTE = [...REPLACE_KEYS, ...WORD_KEYS];

/** A key up to its colon, and the name of the attribute after that, if any. */
export function splitKey(key: string): [stem: string, attribute: string | null] {
  const colon = key.indexOf(":");
  return colon === -1 ? [key, null] : [key.slice(0, colon), key.slice(colon + 1)];
}

/** One spelling for each key, or `null` if there is no such key. */
export function canonicalKey(key: string): string | null {
  const [stem, attribute] = splitKey(key.toLowerCase());
  const known = (attribute === null ? RULE_KEYS : KEYS_WITH_ATTRIBUTE).find((name) => name.toLowerCase() === stem);
  if (known === undefined) return canonicalName(key);
  return attribute === null ? known : `${known}:${attribute}`;
}

/** Whether a directive is only on or off. */
export function isSwitch(directive: string): boolean {
  return directiveNamed(directive)?.form.includes("=") === false;
}

/** What to say after a key that is unknown. */
export function adviceForKey(key: string): string {
  const plain = [...PLAIN_DIRECTIVES.map(({ name }) => name), ...RULE_KEYS];
  const attribute = /[:-](.+)/.exec(key)?.[1];
  const withAttribute =
    attribute === undefined ? [] : ["sub", ...KEYS_WITH_ATTRIBUTE].map((stem) => `${stem}:${attribute}`);
  const method = Object.entries(EDIT_KEYS).find(([, name]) => name === key);
  if (method !== undefined) return ` Did you mean "${method[0]}"?`;
  if (WORD_KEYS.some((name) => name === key)) return ` Name the attribute, as in "${key}:rel".`;
  return (
    didYouMean(key, [...plain, ...withAttribute]) ||
    ` Further selectors go under "rules". The keys are ${plain.join(", ")}, sub:NAME, ${KEYS_WITH_ATTRIBUTE.join(":NAME, ")}:NAME.`
  );
}
