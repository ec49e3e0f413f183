// An engine has many kinds of string inside. Code that has met more than four of them looks up `length` and
// `charCodeAt` afresh on each use, which makes a loop over text four times slower. These two avoid the lookup.

/**
 * `text.charCodeAt(index)`, for the hot path. The engine always builds a bound function into its caller, and a wrapper
 * only sometimes. One call with an index outside the text would slow all later ones.
 */
export const codeAt: (text: string, index: number) => number = Function.prototype.call.bind(
  String.prototype.charCodeAt,
);

/** `text.length`, for the hot path. The addition proves to the compiler that it is a string. */
export function lengthOf(text: string): number {
  // biome-ignore lint/style/useTemplate: a template literal would cost a call
  return ("" + text).length;
}

/** The words of a list such as `class` or `rel`. */
export function wordsOf(value: string | undefined): string[] {
  return (value ?? "").split(/[\t\n\f\r ]+/).filter((word) => word !== "");
}
