import type { Attribute } from "../parse/tree.js";

/** Each directive as the docs spell it, with an example of its form. */
export const DIRECTIVE_FORMS = {
  bind: 'bind="name"',
  sub: 'sub="name", sub="name?", sub="name | filter" or sub="{count} items"',
  ins: 'ins="prefix.name" or ins="prefix.name?"',
  removeTag: "removeTag",
  remove: "remove",
  keepURL: "keepURL",
  each: 'each="item in items" or each="key, value in object"',
  if: `if="a and not (b or status == 'paid')"`,
  "else-if": 'else-if="stock > 0"',
  else: "else",
  fields: 'fields="name"',
  include: 'include="parts/nav" or include="parts/nav#menu"',
  extends: 'extends="layout"',
  snippet: 'snippet="cart/summary?limit=3"',
  props: 'props="label kind?"',
  forward: "forward",
} as const;

/** The name of a directive other than `sub:NAME`. */
export type DirectiveName = keyof typeof DIRECTIVE_FORMS;

const BY_LOWER_CASE = new Map(Object.keys(DIRECTIVE_FORMS).map((name) => [name.toLowerCase(), name]));

/**
 * One spelling for each directive, or `null` if the name is none.
 * What follows `sub:` keeps its case, which matters for classes and for the attributes of components.
 */
export function canonicalName(bare: string): string | null {
  const lower = bare.toLowerCase();
  return lower.startsWith("sub:") ? `sub:${bare.slice(4)}` : (BY_LOWER_CASE.get(lower) ?? null);
}

/** These are directives only in their place. Anywhere else they may be another framework's attributes. */
const CONTEXTUAL: ReadonlySet<string | null> = new Set(["else", "else-if", "props", "forward"]);

/** The directive that an attribute is wherever it stands, if any. */
export function directiveOf(attribute: Attribute, prefix: string): string | null {
  const name = spelledDirective(attribute, prefix);
  return CONTEXTUAL.has(name) && attribute.rule === null && !isOwnPrefix(prefix) ? null : name;
}

/** Whether a prefix leaves no doubt that a directive was meant. */
export function isOwnPrefix(prefix: string): boolean {
  return prefix.length > "data-".length;
}

/** The directive that an attribute is, or would be in the right place. A rule's directives never have the prefix. */
export function spelledDirective(
  { name, writtenName, opening, isInPlaceholder, rule }: Attribute,
  prefix: string,
): string | null {
  if (isInPlaceholder && opening === "") return null;
  if (rule !== null || prefix === "") return canonicalName(writtenName);
  if (!name.startsWith(prefix)) return null;
  // Validators refuse a colon in a data-* attribute, so there a hyphen may stand for it.
  return canonicalName(writtenName.slice(prefix.length).replace(/^sub-/i, "sub:"));
}

/** Attributes that `sub:NAME` often sets, for tools to offer and to recognise. It can set any. */
export const OFTEN_SET: readonly string[] =
  "action alt checked class content datetime disabled for hidden href id name placeholder selected src srcset style title value".split(
    " ",
  );
