// From a tree to a plan.

import { isObject } from "../../runtime/data/kinds.js";
import { isTrueScalar } from "../../runtime/data/truth.js";
import { nestedTooDeep } from "../../runtime/errors/limits.js";
import { takesCondition } from "../../runtime/escape/policy.js";
import { Markup, tagMarkup } from "../../runtime/model/markup.js";
import { NOWHERE } from "../../runtime/model/site.js";
import type { AttributeSpec } from "../../runtime/model/specs.js";
import { prunedToChoices, prunedToStops, testThatReaches } from "../analysis/prune.js";
import { refusePlainWords } from "../expand/framework-code.js";
import { attempted, constant, listOfValues, partsOf } from "../expression/compose.js";
import { type Expression, type ExpressionOf, Has, Kind, withOperands } from "../expression/expression.js";
import type { Environment } from "../settings.js";
import { type Deep, finished } from "../tree/deep.js";
import { Code, type Instruction } from "../tree/instruction.js";
import {
  Bound,
  Call,
  Detached,
  type Draft,
  draftAt,
  EndTags,
  Insertion,
  type Part,
  type Parts,
  Plain,
  Reused,
  Source,
  Step,
  type Variables,
} from "../tree/parts.js";
import { Tag } from "../tree/tag.js";
import { type Planning, writeTag } from "./element.js";
import { Folder, knownValueOf, UNKNOWN } from "./folder.js";
import { simplerPartsFor } from "./known-values.js";
import { Links } from "./links.js";
import { EMPTY, Holds, holdsOf, type Operation, operationOf, Region, regionOf } from "./plan.js";
import { writeSource } from "./source.js";
import { StartTags } from "./start-tag.js";
import { Writer } from "./writer.js";

// Markup that stands in several places is copied up to this size. Past it they share it, or a long chain would take quadratic room.
const MOST_COPIED = 256;
// Each piece of markup that is a value takes some calls on the stack.
const MOST_NESTED_DRAFTS = 64;

/** The plan of a tree. */
export function planOf(root: Parts, variables: Variables, environment: Environment): Region {
  const out = new Writer();
  finished(new Planner(variables, environment).write([root, EndTags.IF_MOVED], out));
  return out.finish();
}

class Planner implements Planning {
  readonly environment: Environment;
  readonly startTags: StartTags;
  readonly snippetContents = new Map<number, Region>();
  readonly #variables: Variables;
  readonly #links: Links;
  readonly #folder: Folder;
  readonly #reused = new Map<Reused, Region>();
  #drafts = 0;

  constructor(variables: Variables, environment: Environment) {
    this.environment = environment;
    this.#variables = variables;
    this.#links = new Links(environment);
    this.#folder = new Folder(variables);
    this.startTags = new StartTags(this.#links, environment.settings);
  }

  *write(parts: Parts, out: Writer): Deep {
    for (const part of parts) {
      const work = this.#writePart(part, out);
      if (work !== undefined) yield work;
    }
  }

  *region(parts: Parts, outer: Writer): Deep<Region> {
    if (parts.length === 0) return EMPTY;
    const out = new Writer(outer.omitted);
    yield this.write(parts, out);
    outer.omitted = out.omitted;
    return out.finish();
  }

  operand(written: Expression): Expression {
    const expression = this.#folder.fold(written);
    if ((expression.has & Has.Draft) === 0) return expression;
    for (const part of partsOf(expression)) {
      if (part.kind === Kind.Draft) this.#planDraft(part);
    }
    return withTestsPruned(expression);
  }

  #planDraft({ detail, place }: ExpressionOf<Kind.Draft>): void {
    const draft = detail as Draft;
    if (draft.region !== undefined) return;
    if (++this.#drafts > MOST_NESTED_DRAFTS) throw nestedTooDeep(this.environment.settings.limits, place);
    draft.region = finished(this.region(draft.parts, new Writer()));
    draft.parts = [];
    this.#drafts--;
  }

  // What is simple is written at once, and for the rest it returns the work.
  #writePart(part: Part | Parts, out: Writer): Deep | undefined {
    if (Array.isArray(part)) return part.length === 0 ? undefined : this.write(part, out);
    if (part instanceof Plain) return this.write(part.expand(), out);
    if (part instanceof Tag) return writeTag(part, out, this);
    if (part instanceof Step) return this.#writeStep(part, out);
    if (part instanceof Bound) return this.#writeBound(part, out);
    if (part instanceof Call) return this.#writeCall(part, out);
    if (part instanceof Reused) return this.#writeReused(part, out);
    if (part instanceof Detached) return this.#writeAside(part.parts, part.isMockUp, out);
    if (part instanceof Markup) out.add(part);
    else if (part instanceof Source) writeSource(part, out, this.#links, this.environment.settings);
    else if (part instanceof Insertion) writeInsertion(part, out);
    else if (part.when === "never") out.omitted = "";
    else out.supply(out.takeOmitted(), part.when === "now");
    return undefined;
  }

  *#writeStep(step: Step, out: Writer): Deep {
    const operand = step.operand && this.#operandOf(step, step.operand);
    const instruction = { ...step.instruction, operand } as Instruction;
    const known = operand === null ? UNKNOWN : knownValueOf(operand);
    if (instruction.code === Code.If && known !== UNKNOWN && !isObject(known))
      return yield* this.#writeDecided(step, isTrueScalar(known), out);
    if (instruction.code === Code.Let) return yield* this.#writeLet(step, operand as Expression, out);
    if (instruction.code === Code.Value && known === undefined) return yield* this.write(step.first, out);
    const parts = operand && simplerPartsFor(instruction, operand, known);
    if (parts) return yield* this.#writeInPlaceOf(step.first, parts, out);
    const first = (yield this.region(step.first, out)) as Region;
    const second = (yield this.region(step.second, out)) as Region;
    if (instruction.code === Code.SnippetContent) this.snippetContents.set(step.variable, first);
    if (instruction.code === Code.Form) out.add(withChoices(instruction, first));
    else out.add(operationOf(instruction, first, second));
  }

  // Only now is it known what a prop or a `let` brings to an attribute.
  #operandOf({ code, payload }: Step, written: Expression): Expression {
    const operand = this.operand(written);
    if (code !== Code.Attribute || written.kind !== Kind.Variable) return operand;
    const { name, guard } = payload as AttributeSpec;
    if (guard === "datastar") refusePlainWords(name, operand, this.environment);
    return name.startsWith("aria-") && takesCondition(name) ? this.#folder.asState(operand) : operand;
  }

  // A branch that is never shown still offers its binds, as empty ones.
  *#writeDecided({ first, second, operand }: Step, holds: boolean, out: Writer): Deep {
    const [shown, dropped] = holds ? [first, second] : [second, first];
    const region = (yield this.region(dropped, new Writer())) as Region;
    const never = { code: Code.If, payload: null, operand: constant(false, operand as Expression) } as const;
    if ((region.holds & Holds.Bind) !== 0) out.add(aside(new Region([operationOf(never, region)]), -1));
    yield this.write(shown, out);
  }

  *#writeInPlaceOf(sample: Parts, parts: Parts, out: Writer): Deep {
    if (sample.length > 0) yield this.#writeAside(sample, false, out);
    yield this.write(parts, out);
  }

  // A `let` that nothing reads can have no effect. A prop still needs its names.
  *#writeLet({ variable, first }: Step, value: Expression, out: Writer): Deep {
    const lets = this.#folder.letsFor(variable, value);
    let region = (yield this.region(first, out)) as Region;
    for (const [number, operand, mayBeDropped] of lets.toReversed()) {
      if (mayBeDropped && !region.reads.includes(number) && (holdsOf(operand) & Holds.Bind) === 0) continue;
      region = new Region([operationOf({ code: Code.Let, payload: null, operand, variable: number }, region)]);
    }
    out.addAll(region);
  }

  *#writeBound({ name, content, context, insideOf, file }: Bound, out: Writer): Deep {
    const inner = new Writer();
    yield this.write(content, inner);
    const payload = { name, context, insideOf, file, closers: tagMarkup(inner.omitted) };
    out.add(operationOf({ code: Code.Bind, payload }, inner.finish()));
    out.omitted += inner.omitted;
  }

  *#writeCall({ variable, args, body, subject }: Call, out: Writer): Deep {
    const values = args.map((argument) => this.operand(argument.operand as Expression));
    const parameters = args.map((argument) => argument.variable);
    const payload = { parameters, hasBody: body !== null, id: this.#variables.next() };
    const region = (yield this.region(body ?? [], new Writer())) as Region;
    out.add(operationOf({ code: Code.Call, payload, operand: listOfValues(values, subject), variable }, region));
  }

  *#writeReused(reused: Reused, out: Writer): Deep {
    const region = this.#reused.get(reused) ?? ((yield this.region(reused.parts, new Writer())) as Region);
    this.#reused.set(reused, region);
    const isShort = region.items.every((item) => item instanceof Markup && item.length <= MOST_COPIED);
    if (isShort) out.addAll(region);
    else out.add(operationOf({ code: Code.Group, payload: null }, region));
  }

  *#writeAside(parts: Parts, isMockUp: boolean, out: Writer): Deep {
    const region = (yield this.region(parts, new Writer())) as Region;
    if ((region.holds & Holds.Bind) !== 0) out.add(aside(region, isMockUp ? this.#variables.next() : -1));
  }
}

// The choices are those of the whole form, also for a fragment that has only a hidden input.
function withChoices({ payload, variable = -1 }: Instruction, content: Region): Operation {
  const form = operationOf({ code: Code.Form, payload: payload as string | null }, content);
  if (!content.reads.includes(variable)) return form;
  const choices = draftAt({ parts: [], context: "html", region: prunedToChoices(content) }, NOWHERE);
  return operationOf({ code: Code.Let, payload: null, operand: attempted(choices), variable }, new Region([form]));
}

function aside(region: Region, mockUp: number): Operation {
  return operationOf({ code: Code.Aside, payload: { isMockUp: mockUp !== -1 }, variable: mockUp }, region);
}

// The end tags that the children leave out are due with the first insertion.
function writeInsertion({ target, standing, isInserted, among }: Insertion, out: Writer): void {
  if (standing.isMoved) out.supply(out.takeOmitted(), true);
  const payload = { context: standing.context, closers: tagMarkup(out.takeOmitted()), isInserted };
  out.add(operationOf({ code: Code.Insertion, payload, operand: target, among }));
}

// A test of whether a place is reached keeps only the way there. If that is a few conditions, it is just those.
function withTestsPruned(expression: Expression): Expression {
  if ((expression.has & Has.Draft) === 0) return expression;
  if (expression.kind !== Kind.Reaches) return withOperands(expression, expression.operands.map(withTestsPruned));
  return testThatReaches(prunedToStops(regionOf(expression.operands[0] as ExpressionOf<Kind.Draft>)), expression);
}
