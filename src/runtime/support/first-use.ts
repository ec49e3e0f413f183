/** A function that gives the result of `make`, which it calls only the first time. */
export function onFirstUse<Result>(make: () => Result): () => Result {
  let made: { readonly result: Result } | undefined;
  return () => {
    made ??= { result: make() };
    return made.result;
  };
}
