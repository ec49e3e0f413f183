import { HTMLSplicerError, type Place } from "./errors.js";

/** Bounds on what a template may cost. Past one, the call fails with `limit-exceeded`. */
export interface Limits {
  /** Bytes in one source, with everything it includes. Default: 16 MiB. */
  readonly sourceSize: number;
  /** Elements nested in one source. Default: 512. */
  readonly elementDepth: number;
  /** Templates, or lists, inside one another. Default: 1,024. */
  readonly spliceDepth: number;
  /** Bytes in one page. Default: 256 MiB. */
  readonly outputSize: number;
  /** Items read from one iterator; 16 times as many loop turns in one call. Default: 2,097,152. */
  readonly items: number;
}

/** The limits of a builder that sets none. */
export const DEFAULT_LIMITS: Limits = {
  sourceSize: 16 * 2 ** 20,
  elementDepth: 512,
  spliceDepth: 1024,
  outputSize: 256 * 2 ** 20,
  items: 2 ** 21,
};

/** The refusal for one limit, which names the option that raises it. */
export function limitExceeded(what: string, limits: Limits, key: keyof Limits, place?: Place): HTMLSplicerError {
  return new HTMLSplicerError(
    "limit-exceeded",
    `${what} (limits.${key} is ${limits[key]}). If that is meant, raise this limit in the builder's options.`,
    { place },
  );
}

// Replacing one character takes up to a hundred bytes of heap until the whole text is done.
const MOST_REPLACED = 2 ** 22;

/** Refuses text that has too many characters to replace in one piece. `special` is a global pattern for those. */
export function checkReplaceable(text: string, special: RegExp = /\W/g): void {
  if (text.length <= MOST_REPLACED) return;
  let count = 0;
  for (const pattern = new RegExp(special); pattern.test(text); ) {
    if (++count > MOST_REPLACED)
      throw new HTMLSplicerError(
        "limit-exceeded",
        `A value has more than ${MOST_REPLACED} characters to escape. Split it up.`,
      );
  }
}

/** The refusal for a page that outgrew its limit. */
export function outputTooLarge(limits: Limits): HTMLSplicerError {
  return limitExceeded("The output is too large", limits, "outputSize");
}

/** The refusal for templates or lists nested past their limit. */
export function nestedTooDeep(limits: Limits, place?: Place): HTMLSplicerError {
  return limitExceeded("Too many templates or lists are inside one another", limits, "spliceDepth", place);
}
