// What kind of thing a value is. Tags and methods decide, since JSON can forge neither and both cross realms.

/** The name in `[object Name]`. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Whether a value is a `Date`, valid or not. */
export function isDate(value: unknown): value is Date {
  return value instanceof Date || (tagOf(value) === "Date" && hasMethod(value as object, "getTime"));
}

/** Whether a value is a promise, or anything else that `await` waits for, such as an ORM's query. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  const canHaveMembers = (typeof value === "object" && value !== null) || typeof value === "function";
  return canHaveMembers && typeof (value as PromiseLike<unknown>).then === "function";
}

/** Whether an object has a method of that name. */
export function hasMethod<Name extends string>(value: object, name: Name): value is Record<Name, () => unknown> {
  return typeof (value as Record<string, unknown>)[name] === "function";
}

/** The milliseconds of a date that is one instant everywhere: `NaN` if it is invalid, `undefined` for other objects. */
export function instantOf(value: object): number | undefined {
  if (isDate(value)) return value.getTime();
  // Luxon, then Day.js and Moment.
  if (hasMethod(value, "toJSDate")) return Number(value.toJSDate());
  if (hasMethod(value, "isValid") && hasMethod(value, "toDate")) return Number(value.toDate());
  return tagOf(value).startsWith("Temporal.") ? (value as { epochMilliseconds?: number }).epochMilliseconds : undefined;
}

/** Whether a value is a date, or a duration or interval of Luxon's, that stands for no time. */
export function isInvalidDate(value: object): boolean {
  return Number.isNaN(instantOf(value)) || (hasMethod(value, "toISO") && value.toISO() === null);
}

/** Whether a value is text, a number or a boolean, which every place takes as it is. */
export function isScalar(value: unknown): value is string | number | boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

/** Whether a value is more than text, a number, a boolean or nothing. */
export function isObject(value: unknown): value is object {
  if (typeof value === "string" || typeof value === "number") return false;
  return typeof value === "object" ? value !== null : typeof value === "function" || typeof value === "symbol";
}

/** Whether a value is text or a number, which generated code writes by itself. */
export function isText(value: unknown): value is string | number {
  return typeof value === "string" || typeof value === "number";
}
