// Format 1 differs in its conditions and in the parameters of snippets. All else that it lacks is optional.
import { listOf } from "../stored.js";

/** A stored slot of format 1, as format 2 has it. */
export function upgradeSlot(kind: unknown, stored: unknown): unknown {
  const slot = stored as Record<string, unknown>;
  if (kind === "if") return withCondition(slot);
  if (kind === "attribute" && slot.toggles) return { ...slot, toggles: listOf(slot.toggles).map(withCondition) };
  if (kind !== "snippet") return stored;
  const params = listOf(slot.params ?? []).map(listOf);
  return { ...slot, params: params.map(([name, text]) => ({ name, expression: { first: 0, literals: [text] } })) };
}

// A condition was a list of alternatives, each a list of tests that must all hold.
function withCondition(holder: unknown): object {
  const operands = listOf((holder as { condition: unknown }).condition).map((tests) => ({
    operator: "and",
    operands: listOf(tests).map(upgradeTest),
  }));
  return { ...(holder as object), condition: { operator: "or", operands } };
}

function upgradeTest(stored: unknown): object {
  const { term, negated } = stored as { term: unknown; negated: unknown };
  const test = { operator: "test", terms: [term] };
  return negated ? { operator: "not", operands: [test] } : test;
}
