/** A value, or a promise of one. */
export type Awaitable<Value> = Value | Promise<Value>;

/** Goes on with a value: at once if it is there, else when it has come. */
export function whenReady<Value, Result>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Result>,
): Awaitable<Result> {
  // A hook may return any thenable, such as a query builder.
  const mustWait = typeof (value as { then?: unknown } | null | undefined)?.then === "function";
  return mustWait ? Promise.resolve(value).then(next) : next(value as Value);
}
