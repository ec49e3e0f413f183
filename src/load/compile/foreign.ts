// A directive that leaves its tag for an element of a component, where its names must mean what they did.
import type { Place } from "../../runtime/errors/errors.js";
import { createTerm, freeTerm, ONE_TERM, Unbound, Use } from "../../runtime/model/terms.js";
import type { AttributeDirective, Placed } from "../directives/read.js";
import type { Reference, Value, WrittenTest } from "../grammar/index.js";
import type { Arguments } from "./arguments.js";
import { type Scope, showingText } from "./scope.js";
import { type ForeignReference, localTerm, termOf, unboundOf } from "./terms.js";
import { translatedValue } from "./translate.js";

/** The directive with the names of `outer`. With `args`, their values go as arguments. */
export function withNamesOf(
  directive: AttributeDirective,
  isText: boolean,
  outer: Scope,
  args: Arguments | null,
): AttributeDirective {
  const scope = isText ? showingText(outer) : outer;
  const inTest = <Written extends WrittenTest>(test: Written, place: Place): Written => ({
    ...test,
    operands: test.operands.map((operand) => ("literal" in operand ? operand : foreign(operand, place, outer, args))),
  });
  const inValue = (value: Placed<Value>): Placed<Value> => {
    const { test, place } = value;
    // Beside a condition, the one reference need not be bound.
    const references = value.references.map((reference) =>
      foreign(test ? { ...reference, optional: true } : reference, place, scope, args),
    );
    // With no text left, it is not translated again.
    return { ...value, written: "", references, ...(test && { test: inTest(test, place) }) };
  };
  const { value, toggles } = directive;
  return {
    ...directive,
    value: value && inValue(isText ? translatedValue(value, scope) : value),
    toggles: toggles.map((toggle) => inTest(toggle, toggle.place)),
  };
}

function foreign(reference: Reference, place: Place, scope: Scope, args: Arguments | null): ForeignReference {
  if (args === null)
    return { ...reference, termFor: (use, ifOptional) => termOf(reference, place, use, scope, ifOptional) };
  const { loop } = args.add((terms) => {
    const first = terms.push(termOf(reference, place, Use.Data, scope, Unbound.Settles)) - 1;
    return { expression: { ...ONE_TERM, first }, isURL: false };
  });
  const termFor: ForeignReference["termFor"] = (use, ifOptional) => {
    const term = createTerm({
      ...freeTerm(reference.name, place),
      use,
      unbound: unboundOf(reference, ifOptional, scope),
    });
    return localTerm(term, loop, reference.name);
  };
  return { ...reference, termFor };
}
