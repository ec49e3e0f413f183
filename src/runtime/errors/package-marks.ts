// A process can hold two copies of the package. Neither can read the templates of the other, so it must know them.

/** The key under which each copy marks its templates. */
export const TEMPLATE_MARK: unique symbol = Symbol.for("html-splicer.template");

/** The key under which each copy marks what its `trusted()` returns. */
export const TRUSTED_MARK: unique symbol = Symbol.for("html-splicer.trusted");

/** The mark of this copy. */
export const THIS_COPY: object = {};

/** Whether a value is a template that another copy of the package made. No getter of the value runs. */
export function isForeignTemplate(value: unknown): boolean {
  if (typeof value !== "object" || value === null || !("insComplete" in value)) return false;
  const prototype = Object.getPrototypeOf(value) as { [TEMPLATE_MARK]?: object } | null;
  if (prototype === Object.prototype || prototype === null) return false;
  const mark = prototype[TEMPLATE_MARK];
  // Version 0.1 has no mark.
  return mark === undefined ? "insComplete" in prototype && "runSnippets" in prototype : mark !== THIS_COPY;
}

/** Whether a value comes from the `trusted()` of another copy, and would else be escaped like any text. */
export function isForeignTrusted(value: unknown): boolean {
  if (typeof value !== "object" || value === null || !(TRUSTED_MARK in value)) return false;
  return value[TRUSTED_MARK] !== THIS_COPY;
}
