import { HTMLSplicerError, type Place } from "./errors.js";

/** Bounds on what a template may cost. Past one, the call fails with `limit-exceeded`. */
export interface Limits {
  /** Bytes in one source, with everything it includes. Default: 16 MiB. */
  readonly sourceSize: number;
  /** Elements nested in one source. Default: 512. */
  readonly elementDepth: number;
  /** Templates, or lists, inside one another. Default: 1,024. */
  readonly spliceDepth: number;
  /** Size of one page: bytes, or UTF-16 units for a string. Default: 256 MiB. */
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

/** The refusal for a page that outgrew its limit. */
export function outputTooLarge(limits: Limits): HTMLSplicerError {
  return limitExceeded("The output is too large", limits, "outputSize");
}

/** The refusal for templates or lists nested past their limit. */
export function nestedTooDeep(limits: Limits, place?: Place): HTMLSplicerError {
  return limitExceeded("Too many templates or lists are inside one another", limits, "spliceDepth", place);
}
