// Recursion that no nesting in a template can overflow. A generator yields another where it would call it.

/** Work that may go deep. Yielding other work runs that, and gives its result. */
export type Deep<Result = void> = Generator<Deep<unknown>, Result, unknown>;

/** The result of some work. */
export function finished<Result>(work: Deep<Result>): Result {
  const stack: Deep<unknown>[] = [work];
  let result: unknown;
  while (stack.length > 0) {
    const step = (stack[stack.length - 1] as Deep<unknown>).next(result);
    result = step.done ? step.value : undefined;
    if (step.done) stack.pop();
    else stack.push(step.value);
  }
  return result as Result;
}
