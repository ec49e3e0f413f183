// From terms, formulas and conditions to expressions.
import { anyOf, constant, either, not } from "../../model/compose.js";
import {
  type Expression,
  expressionOf,
  Kind,
  LoopVariable,
  Reference,
  type Subject,
  Unbound,
  Wording,
} from "../../model/expression.js";
import { createPath } from "../../model/path.js";
import { filterFor } from "../config.js";
import { expect } from "../stored.js";
import type { Conversion } from "./conversion.js";
import type { Block, Condition, Formula, Term, Value } from "./format-2.js";

const UNBOUND = { fails: Unbound.Fails, waits: Unbound.Waits, settles: Unbound.Settles } as const;

/** @internal The term at an index. */
export function termAt(terms: readonly Term[], index: number | undefined): Term {
  const term = terms[index ?? -1];
  expect(term !== undefined, "the index of a term");
  return term;
}

/** @internal A term with its filters. To an optional tag `isInContent`, `null` is no value. */
export function fromTerm(term: Term, conversion: Conversion, isInContent = false): Expression {
  const isDefault = (name: string): boolean => name === "default" && !Object.hasOwn(conversion.settings.filters, name);
  const skipsNull = isInContent && term.unbound === "waits" && !term.filters.some(({ name }) => isDefault(name));
  let value = unfiltered(term, skipsNull, conversion);
  for (const { name, argument, args } of term.filters) {
    const operands = args?.map((operand) => fromTerm(operand, conversion)) ?? [];
    if (isDefault(name)) {
      value = expressionOf(Kind.Fallback, "empty", term, [value, operands[0] ?? constant(argument, term)]);
    } else {
      const call = { name, argument: argument ?? undefined, isCall: args !== null };
      value = expressionOf(Kind.Filter, filterFor(call, operands, conversion.settings), term, [value, ...operands]);
    }
  }
  return value;
}

/** @internal A value after one of the filters that no template can name. */
export function through(name: string, value: Expression, { settings }: Conversion): Expression {
  return expressionOf(Kind.Filter, filterFor({ name, argument: undefined, isCall: false }, [], settings), value, [
    value,
  ]);
}

function unfiltered(term: Term, skipsNull: boolean, conversion: Conversion): Expression {
  const path = term.path === null ? null : createPath(term.path);
  const reading = { path, unbound: UNBOUND[term.unbound], skipsNull, isWholeKey: term.use === "verbatim" };
  const value = term.value === null ? null : fromValue(term.value, term, conversion);
  if (term.origin === "free") {
    expect(path !== null, "the path of a name");
    return expressionOf(Kind.Name, new Reference(reading), term, value === null ? undefined : [value]);
  }
  if (term.origin === "held") {
    if (value !== null) return skipsNull && term.value?.type === "null" ? constant(undefined, term) : value;
    // This is a path that a written prop does not have.
    const nothing = constant(undefined, term);
    if (term.unbound !== "fails" || term.use === "literal") return nothing;
    return expressionOf(Kind.Member, new Reference({}), term, [nothing, nothing]);
  }
  const variable = conversion.variableOf(term.loop) + (term.fact === "key" ? LoopVariable.Key : LoopVariable.Item);
  const fact =
    term.fact === null || term.fact === "key"
      ? null
      : expressionOf(Kind.Fact, { fact: term.fact, variable, unbound: reading.unbound }, term);
  if (fact !== null && path === null) return fact;
  // In row.$index, a key of the item with that name goes before the fact.
  const otherwise = fact ?? value;
  const unbound = otherwise === null ? reading.unbound : Unbound.Settles;
  const local = expressionOf(Kind.Variable, new Reference({ ...reading, variable, unbound }), term);
  return otherwise === null ? local : either(local, otherwise);
}

function fromValue(value: Value, term: Term, conversion: Conversion): Expression {
  const { type, content, members } = value;
  if (content === null) return constant(conversion.dataOf(value), term);
  if (type !== "guarded") return expressionOf(Kind.Markup, conversion.contentOf(content), term);
  const branches: Expression[] = [];
  const fallback = members[0]?.value;
  // When the conditions of its binds are false, a mandatory tag is empty.
  const last = fallback
    ? fromValue(fallback, term, conversion)
    : constant(term.unbound === "fails" ? null : undefined, term);
  for (let part = choiceIn(content.block); part !== undefined; ) {
    const chosen = part.kind === "if" ? choiceIn(part.slot.body) : part;
    expect(chosen?.kind === "bind", "a bind");
    branches.push(
      part.kind === "if" ? fromCondition(part.slot.condition, part.slot.terms, conversion) : constant(true, term),
      expressionOf(Kind.Markup, conversion.contentOf(chosen.slot), term),
    );
    part = part.kind === "if" ? choiceIn(part.slot.otherwise) : undefined;
  }
  return expressionOf(Kind.Choose, null, term, [...branches, last]);
}

function choiceIn(block: Block | null): Block["parts"][number] | undefined {
  return block?.parts.find(({ kind }) => kind === "if" || kind === "bind");
}

/** @internal A condition, as an expression that counts only as true or false. */
export function fromCondition(condition: Condition, terms: readonly Term[], conversion: Conversion): Expression {
  const { operator, timeZone } = condition;
  const side = (index: number): Expression => fromTerm(termAt(terms, condition.terms[index]), conversion);
  const operands = condition.operands.map((operand) => fromCondition(operand, terms, conversion));
  switch (operator) {
    case "test":
      return side(0);
    case "not":
    case "and":
    case "or": {
      const [first] = operands;
      expect(first !== undefined, "an operand");
      if (operator === "not") return not(first);
      return operands.length === 1
        ? first
        : expressionOf(operator === "or" ? Kind.Or : Kind.And, null, first, operands);
    }
    case "unbound": {
      const values = condition.terms.map((at) => fromTerm({ ...termAt(terms, at), unbound: "settles" }, conversion));
      return not(anyOf(values.map((value) => through("bound?", value, conversion))));
    }
    default: {
      const left = side(0);
      return expressionOf(Kind.Compare, { operator, timeZone: timeZone ?? "UTC" }, left, [left, side(1)]);
    }
  }
}

/** @internal A formula. `wordingOf` makes the fixed part of a pattern, and `subject` stands for one with no pieces. */
export function fromFormula(
  { first, literals, condition }: Formula,
  terms: readonly Term[],
  conversion: Conversion,
  subject: Subject,
  wordingOf = (texts: readonly string[]): Wording => new Wording(texts),
): Expression {
  if (literals !== null) {
    const pieces = literals.slice(1).map((_, index) => fromTerm(termAt(terms, first + index), conversion));
    return expressionOf(Kind.Pattern, wordingOf(literals), pieces[0] ?? subject, pieces);
  }
  const term = termAt(terms, first);
  const value = fromTerm(term, conversion);
  if (condition !== null) return either(value, asBoolean(fromCondition(condition, terms, conversion)));
  return term.use === "truth" ? asBoolean(value) : value;
}

function asBoolean(test: Expression): Expression {
  return expressionOf(Kind.And, null, test, [test]);
}
