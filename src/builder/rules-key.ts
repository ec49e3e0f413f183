import type { RuleSets } from "../load/rules/types.js";

// No rule may hold a number, so numbers can stand for what JSON cannot write.
const UNUSABLE = -1;
const functionIds = new WeakMap<object, number>();
let functionCount = 0;

/** A text that equal rules share, also when each call makes a new object of them; `null` if they hold themselves. */
export function keyOfRules(rules: RuleSets): string | null {
  try {
    return JSON.stringify(rules, describe);
  } catch {
    return null;
  }
}

function describe(this: Record<string, unknown>, key: string): unknown {
  // The second argument would be the result of any toJSON(), by which a Date could pass for a string.
  const value = this[key];
  if (typeof value !== "function") return ["string", "boolean", "object"].includes(typeof value) ? value : UNUSABLE;
  if (!functionIds.has(value)) functionIds.set(value, functionCount++);
  return functionIds.get(value);
}
