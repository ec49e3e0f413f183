import { createTerm, type Term, Use } from "./terms.js";

/** The operators that compare two terms. */
export const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="] as const;

/** `test` asks whether one term is true, and `unbound` whether nothing binds any of its terms. */
export const OPERATORS = ["test", "unbound", "not", "and", "or", ...COMPARISONS] as const;

/** A condition. `terms` are indexes into those of its slot. */
export interface Condition {
  readonly operator: (typeof OPERATORS)[number];
  readonly terms: readonly number[];
  readonly operands: readonly Condition[];
  /** For a comparison: where a date with no zone is read. */
  readonly timeZone: string | null;
}

/** A condition with its terms, which can be tested anywhere. */
export interface Test {
  readonly terms: readonly Term[];
  readonly condition: Condition;
}

/** A condition on some terms. */
export function onTerms(
  operator: Condition["operator"],
  terms: readonly number[],
  timeZone: string | null = null,
): Condition {
  return { operator, terms, operands: [], timeZone };
}

/** A condition made of others. */
export function combined(operator: "not" | "and" | "or", operands: readonly Condition[]): Condition {
  if (operator !== "not" && operands.length === 1) return operands[0] as Condition;
  return { operator, terms: [], operands, timeZone: null };
}

/** The test that the list of a loop is not empty. It stays open as long as the loop does. */
export function hasItems(list: Term): Test {
  return { terms: [createTerm({ ...list, use: Use.Truth })], condition: onTerms("test", [0]) };
}

/** The opposite test. */
export function negated({ terms, condition }: Test): Test {
  return { terms, condition: combined("not", [condition]) };
}

/** A test that also holds when the data binds none of its names. */
export function lenient({ terms, condition }: Test): Test {
  const names = terms.flatMap(({ use }, index) => (use === Use.Literal ? [] : [index]));
  return { terms, condition: names.length === 0 ? condition : combined("or", [onTerms("unbound", names), condition]) };
}

/** Whether {@link lenient} has had a part in a condition. */
export function mayBeWaived({ operator, operands }: Condition): boolean {
  return operator === "unbound" || operands.some(mayBeWaived);
}

/** Several tests as one. */
export function joined(operator: "and" | "or", tests: readonly Test[]): Test {
  const terms: Term[] = [];
  const operands = tests.map((test) => {
    const condition = shifted(test.condition, terms.length);
    for (const term of test.terms) terms.push(term);
    return condition;
  });
  return { terms, condition: combined(operator, operands) };
}

/** A condition whose terms have moved on in their list. */
export function shifted({ operator, terms, operands, timeZone }: Condition, by: number): Condition {
  return {
    operator,
    terms: terms.map((index) => index + by),
    operands: operands.map((operand) => shifted(operand, by)),
    timeZone,
  };
}
