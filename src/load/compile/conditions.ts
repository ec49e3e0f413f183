// From written conditions to those of slots.
import { type Condition, combined, onTerms, shifted, type Test } from "../../runtime/model/conditions.js";
import {
  createTerm,
  type Expression,
  literalTerm,
  Origin,
  type Term,
  Unbound,
  Use,
} from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Value, WrittenTest } from "../grammar/index.js";
import { makesUpData, type Scope } from "./scope.js";
import { operandTerm, termOf, withFallback } from "./terms.js";

/** A condition with its terms. In a preview, with no data, it comes out as `sample` unless that is `null`. */
export function testOf(
  { operands, condition, place }: Placed<WrittenTest>,
  sample: boolean | null,
  scope: Scope,
): Test {
  const tested = new Set(testedIn(condition));
  const terms = operands.map((operand, index) =>
    operandTerm(operand, place, tested.has(index) ? Use.Truth : Use.Operand, scope),
  );
  return { terms, condition: sample !== null && makesUpData(scope) ? madeUp(condition, sample, terms) : condition };
}

/** Adds the terms of a condition to those of a slot. */
export function addTest(terms: Term[], written: Placed<WrittenTest>, sample: boolean | null, scope: Scope): Condition {
  const test = testOf(written, sample, scope);
  const condition = shifted(test.condition, terms.length);
  for (const term of test.terms) terms.push(term);
  return condition;
}

/** The same for the value of an attribute that is on or off. Data that has all of its text as a name goes first. */
export function addCondition(
  terms: Term[],
  { references: [name], place }: Placed<Value>,
  test: WrittenTest,
  scope: Scope,
): Expression {
  const first = terms.length;
  const verbatim = name === undefined ? literalTerm(undefined, place) : termOf(name, place, Use.Verbatim, scope);
  terms.push(
    createTerm({ ...verbatim, unbound: scope.compilation.environment.keepsSamples ? Unbound.Waits : Unbound.Settles }),
  );
  return { first, literals: null, condition: addTest(terms, { ...test, place }, null, scope) };
}

function testedIn({ operator, terms, operands }: Condition): number[] {
  return operator === "test" ? [...terms] : operands.flatMap(testedIn);
}

// Gives the terms of plain tests their fallbacks on the way.
function madeUp(condition: Condition, wanted: boolean, terms: Term[]): Condition {
  const { operator, operands } = condition;
  if (operator === "not" || operator === "and" || operator === "or") {
    return combined(
      operator,
      operands.map((operand) => madeUp(operand, wanted !== (operator === "not"), terms)),
    );
  }
  // A literal, or a prop that a tag writes or leaves out, is the same with any data.
  const names = condition.terms.filter((index) => terms[index]?.origin !== Origin.Known);
  const [first] = names;
  if (first === undefined) return condition;
  if (operator === "test" && terms[first]?.filters.length === 0) {
    terms[first] = withFallback(terms[first], wanted);
    return condition;
  }
  const unbound = onTerms("unbound", names);
  return wanted ? combined("or", [unbound, condition]) : combined("and", [combined("not", [unbound]), condition]);
}
