import { isInternal } from "../../runtime/filters/index.js";
import { Unbound } from "../../runtime/model/site.js";
import { wordsOf } from "../../runtime/support/strings.js";
import {
  allOf,
  anyOf,
  choose,
  constant,
  either,
  givesSide,
  isBound,
  isCondition,
  isReference,
  isResultOf,
  partsOf,
  withReading,
} from "../expression/compose.js";
import { type Expression, Has, Kind, withOperands } from "../expression/expression.js";
import { Code, type Payloads } from "../tree/instruction.js";
import { Call, type Parts, Step } from "../tree/parts.js";
import { NONE, type PageAttribute, Tag } from "../tree/tag.js";
import { changeExpressions, visitParts } from "../tree/visit.js";

/** Changes a tree so that it needs no data. */
export function keepSamples(root: Parts): void {
  const preview = new Preview(listsIn(root));
  visitParts(root, true, (part, makesUpData, visiting) => {
    if (part instanceof Step && part.code === Code.SnippetContent) {
      visiting.replace(part.first);
      visiting.enterRegion(part.first, makesUpData);
      return;
    }
    if (part instanceof Tag) {
      part.snippet = null;
      for (const attribute of part.attributes) preview.inAttribute(attribute, makesUpData);
    }
    if (part instanceof Step && (makesUpData || part.code === Code.Value))
      part.operand &&= preview.operandOf(part, part.operand);
    changeExpressions(part, (expression) => preview.optional(expression));
    // Inside a component that uses itself, data that is made up would never end.
    visiting.enter(makesUpData && !(part instanceof Call));
  });
}

// The names, as they are written, of the lists that loops go through; also those that are passed on to a loop as a prop.
function listsIn(root: Parts): Set<string> {
  const values = new Map<number, Expression>();
  const lists = new Set<string>();
  visitParts(root, null, (part, _, visiting) => {
    if (part instanceof Step && part.code === Code.Let) values.set(part.variable, part.operand as Expression);
    let list = part instanceof Step && part.code === Code.Each ? part.operand : null;
    while (list) {
      const reference: Expression = originOf(list);
      lists.add(reference.name);
      list =
        reference.kind === Kind.Variable && reference.detail.path === null
          ? (values.get(reference.detail.variable) ?? null)
          : null;
    }
    visiting.enter(null);
  });
  return lists;
}

// The name that an expression starts from, past its filters.
function originOf(expression: Expression): Expression {
  const [first] = expression.operands;
  if (first === undefined || isReference(expression) || expression.kind === Kind.List) return expression;
  return originOf(first);
}

// The mandatory names that an expression starts from. A list starts from each of its items.
function neededBy(expression: Expression): Expression[] {
  const origin = originOf(expression);
  return origin.kind === Kind.List ? origin.operands.flatMap(neededBy) : [origin].filter(isNeeded);
}

class Preview {
  readonly #lists: ReadonlySet<string>;

  constructor(lists: ReadonlySet<string>) {
    this.#lists = lists;
  }

  /** An expression none of whose names is mandatory. */
  optional(expression: Expression): Expression {
    const isMandatory =
      isReference(expression) &&
      (expression.detail.unbound === Unbound.Fails || expression.detail.unbound === Unbound.NeedsKey);
    // A name for a tag or a file is checked, so it must be whole or else absent.
    const isChecked = expression.kind === Kind.Filter && isInternal(expression.detail.name);
    const inner = withOperands(
      expression,
      expression.operands.map((operand) => this.optional(isChecked ? this.#orSample(operand) : operand)),
    );
    return isMandatory ? withReading(inner, { unbound: Unbound.Waits }) : this.#ifArgumentsBound(expression, inner);
  }

  // A filter cannot run without an argument that it needs, so its result is lacking too.
  #ifArgumentsBound({ kind, operands }: Expression, value: Expression): Expression {
    const needed = kind === Kind.Filter ? operands.slice(1).flatMap(neededBy) : NONE;
    return needed.length === 0 ? value : choose(this.optional(allOf(needed.map(isBound))), value);
  }

  operandOf({ code, payload }: Step, operand: Expression): Expression {
    if (code === Code.If) return this.madeUp(operand, true);
    if (code === Code.Value) return this.#orSample(operand);
    if (code === Code.Let) return this.#named(operand);
    // A list that is known at load, such as a prop that the tag leaves out, is not made up.
    if (code !== Code.Each || referencesIn(operand).length === 0) return operand;
    const { isKeyed } = payload as Payloads[Code.Each];
    // The list that is made up stands in after the filters, which were not written for it.
    const list = givesSide(operand) ? this.#orSample(operand) : operand;
    return either(list, constant(isKeyed ? new Map([[undefined, undefined]]) : [undefined], operand));
  }

  inAttribute(attribute: PageAttribute, makesUpData: boolean): void {
    attribute.value &&= this.#orSample(attribute.value);
    const written = wordsOf(attribute.sample?.value);
    for (const toggle of makesUpData ? attribute.toggles : NONE)
      toggle.test = this.madeUp(toggle.test, written.includes(toggle.className));
    for (const addition of attribute.additions) this.inAttribute(addition, makesUpData);
  }

  /** A condition that comes out as `wanted` where the data is lacking, unless it asks about a list. */
  madeUp(test: Expression, wanted: boolean): Expression {
    if (test.kind === Kind.Not || test.kind === Kind.And || test.kind === Kind.Or) {
      return withOperands(
        test,
        test.operands.map((operand) => this.madeUp(operand, wanted !== (test.kind === Kind.Not))),
      );
    }
    const names = referencesIn(test);
    if (names.length === 0) return test;
    if (names.some((name) => this.#sampleOf(name) !== undefined)) return this.#withSampleLists(test);
    return choose(anyOf(names.map(isBound)), test, constant(wanted, test));
  }

  // The value of a let or a prop. A list that is only passed on is left for its loop to make up.
  #named(value: Expression): Expression {
    if (value.kind === Kind.Attempt) return withOperands(value, [this.#named(value.operands[0] as Expression)]);
    const isQuestion = isCondition(value) || (isReference(value) && !this.#lists.has(value.name));
    const asksAboutList = isQuestion && referencesIn(value).some((name) => this.#sampleOf(name) !== undefined);
    return asksAboutList ? this.#withSampleLists(value) : this.#orSample(value);
  }

  #sampleOf({ name }: Expression): unknown {
    if (this.#lists.has(name)) return [undefined];
    return /\.(?:length|size)$/.test(name) && this.#lists.has(name.slice(0, name.lastIndexOf("."))) ? 1 : undefined;
  }

  #withSampleLists(test: Expression): Expression {
    const sample = isReference(test) ? this.#sampleOf(test) : undefined;
    if (sample !== undefined) return either(test, constant(sample, test));
    return withOperands(
      test,
      test.operands.map((operand) => this.#withSampleLists(operand)),
    );
  }

  // A value that is put together has no value of its own to lack, so the sample shows unless the data has what it needs.
  #orSample(value: Expression): Expression {
    if (value.kind === Kind.Choose && (value.has & Has.Draft) !== 0) {
      return withOperands(
        value,
        value.operands.map((operand, index) => (isResultOf(value, index) ? operand : this.madeUp(operand, true))),
      );
    }
    if (isCondition(value) || value.kind === Kind.Choose) {
      const names = referencesIn(value);
      return names.length === 0 ? value : choose(anyOf(names.map(isBound)), value);
    }
    const pieces = value.kind === Kind.Pattern ? value.operands : originOf(value).kind === Kind.List ? [value] : NONE;
    const needed = pieces.flatMap(neededBy);
    return needed.length === 0 ? value : choose(allOf(needed.map(isBound)), value);
  }
}

function referencesIn(expression: Expression): Expression[] {
  return [...partsOf(expression)].filter((part) => part.kind === Kind.Name || part.kind === Kind.Variable);
}

function isNeeded(name: Expression): boolean {
  return isReference(name) && name.detail.unbound === Unbound.Fails;
}
