/** A function that makes a value when it is first called, and gives that value ever after. */
export function onFirstUse<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
