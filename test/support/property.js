import fc from "fast-check";
import { expect } from "vitest";

/**
 * Checks a property on `runs` cases with a fixed seed. `npm test` takes the first quarter of them, and `npm run fuzz`
 * many more with a new seed.
 */
export function holds(arbitraries, check, runs = 300) {
  const property = fc.property(...arbitraries, (...values) => void check(...values));
  expect.hasAssertions();
  fc.assert(property, settingsFor(runs));
}

/** The same for a check that has to be awaited. */
export function holdsLater(arbitraries, check, runs = 300) {
  expect.hasAssertions();
  return fc.assert(fc.asyncProperty(...arbitraries, check), settingsFor(runs));
}

function settingsFor(runs) {
  const isLong = process.env.FUZZ !== undefined;
  const seed = Number(process.env.SEED ?? (isLong ? Date.now() : 1));
  const fixedRuns = process.env.QUICK === undefined ? runs : Math.ceil(runs / 4);
  return { seed, numRuns: isLong ? runs * Number(process.env.FUZZ) : fixedRuns };
}

/** Text made of these pieces, which finds more than text made of single characters. */
export function textOf(pieces, maxLength = 8) {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));
}

/** What an action returns, or the code of its error. */
export function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error.code === undefined) throw error;
    return error.code;
  }
}
