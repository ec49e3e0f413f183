// htmx runs the value of some attributes as script if it starts with a prefix.

const SCRIPT_PREFIX = /^\s*(?:js|javascript):/;
/** Invisible, and unlike a space it is not trimmed. */
const WORD_JOINER = "\u2060";

/** Such a value, kept from running unless the template's own text has the prefix. */
export function guardHtmxText(value: string, literals: readonly string[] | null): string {
  return SCRIPT_PREFIX.test(value) && !SCRIPT_PREFIX.test(literals?.[0] ?? "") ? WORD_JOINER + value : value;
}
