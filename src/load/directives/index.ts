import { BIND } from "./bind.js";
import type { Directive, Trait } from "./directive.js";
import { EACH } from "./each.js";
import { ELSE, ELSE_IF } from "./else.js";
import { EXTENDS } from "./extends.js";
import { FIELDS } from "./fields.js";
import { FORWARD } from "./forward.js";
import { IF } from "./if.js";
import { INCLUDE } from "./include.js";
import { INS } from "./ins.js";
import { KEEP_URL } from "./keep-url.js";
import { LET } from "./let.js";
import { ONCE } from "./once.js";
import { PROPS } from "./props.js";
import { REMOVE } from "./remove.js";
import { REMOVE_TAG } from "./remove-tag.js";
import { SET_TAG } from "./set-tag.js";
import { SNIPPET } from "./snippet.js";
import { SUB } from "./sub.js";
import { SUB_ATTRIBUTE } from "./sub-attribute.js";
import { SUB_ATTRIBUTES } from "./sub-attributes.js";
import { TRANSLATE_CONTEXT } from "./translate-context.js";

/** Every directive. On one element they act in this order, from the outside in. */
export const DIRECTIVES: readonly Directive[] = [
  REMOVE,
  ELSE,
  ELSE_IF,
  EACH,
  LET,
  IF,
  ONCE,
  SET_TAG,
  SUB_ATTRIBUTES,
  SNIPPET,
  FIELDS,
  SUB_ATTRIBUTE,
  KEEP_URL,
  REMOVE_TAG,
  BIND,
  INS,
  SUB,
  INCLUDE,
  EXTENDS,
  PROPS,
  FORWARD,
  TRANSLATE_CONTEXT,
];

/** The directives whose name is all of their spelling, as against `sub:NAME`. */
export const PLAIN_DIRECTIVES: readonly Directive[] = DIRECTIVES.filter(({ name }) => !name.endsWith(":"));

const BY_LOWER_CASE = new Map(DIRECTIVES.map((directive) => [directive.name.toLowerCase(), directive]));

/** The directive that a name stands for, in any case. */
export function directiveNamed(name: string): Directive | undefined {
  const lower = name.toLowerCase();
  const colon = lower.indexOf(":");
  return BY_LOWER_CASE.get(lower) ?? (colon === -1 ? undefined : BY_LOWER_CASE.get(lower.slice(0, colon + 1)));
}

/** Whether a name stands for a directive with a trait. */
export function hasTrait(name: string | null, trait: Trait): boolean {
  return name !== null && directiveNamed(name)?.traits.includes(trait) === true;
}
