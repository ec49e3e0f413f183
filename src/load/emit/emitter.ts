import { BODY } from "../../runtime/model/bind-keys.js";
import {
  type Expression,
  type ExpressionOf,
  expressionOf,
  Kind,
  withOperands,
} from "../../runtime/model/expression.js";
import { Markup, tagMarkup } from "../../runtime/model/markup.js";
import type { Offer } from "../../runtime/model/offer.js";
import { Code } from "../../runtime/model/operation.js";
import { Content, type Program } from "../../runtime/model/program.js";
import { Has } from "../../runtime/model/summary.js";
import { asMarkup } from "../../runtime/sinks/markup-sink.js";
import type { Environment, Settings } from "../settings.js";
import { Agenda } from "../tree/agenda.js";
import {
  Bound,
  Call,
  Detached,
  type Draft,
  Insertion,
  type Part,
  type Parts,
  Plain,
  Reused,
  Source,
  Step,
} from "../tree/parts.js";
import { Tag } from "../tree/tag.js";
import { writeTag } from "./element.js";
import { Links } from "./links.js";
import { Offers, type Output, type Spot, spotOfDraft, surrounded } from "./output.js";
import { writeSource } from "./source.js";
import { StartTags } from "./start-tag.js";
import { Writer } from "./writer.js";

// Markup that stands in several places is copied up to this size. Past it they share it, or a long chain would take quadratic room.
const MOST_COPIED = 256;

/** The content of a tree, and what it offers. */
export function emit(
  root: Parts,
  environment: Environment,
): { readonly content: Content; readonly offers: readonly Offer[] } {
  const emitter = new Emitter(environment);
  const spot: Spot = { out: new Writer(), agenda: new Agenda(), surroundings: null, inside: null, drafts: 0 };
  emitter.write(root, spot);
  spot.agenda.finish();
  return { content: new Content(spot.out.finish(), "html", tagMarkup(spot.out.omitted)), offers: emitter.offers.all };
}

class Emitter implements Output {
  readonly environment: Environment;
  readonly settings: Settings;
  readonly startTags: StartTags;
  readonly offers = new Offers();
  readonly #links: Links;
  readonly #reused = new Map<Reused, Program>();
  readonly #finished = new Map<Expression, Expression>();

  constructor(environment: Environment) {
    this.environment = environment;
    this.settings = environment.settings;
    this.#links = new Links(environment);
    this.startTags = new StartTags(this.#links, this.settings);
  }

  write(parts: Parts, spot: Spot): void {
    spot.agenda.each(parts, (part) => this.#writePart(part, spot));
  }

  program(spot: Spot, write: (inner: Spot) => void, done: (program: Program, omitted: string) => void): void {
    const out = new Writer();
    write({ ...spot, out });
    spot.agenda.later(() => done(out.finish(), out.omitted));
  }

  finished(expression: Expression, spot: Spot): Expression {
    if ((expression.has & Has.Draft) === 0) return expression;
    const result =
      this.#finished.get(expression) ??
      (expression.kind === Kind.Draft
        ? this.#markupOf(expression, spot)
        : withOperands(
            expression,
            expression.operands.map((operand) => this.finished(operand, spot)),
          ));
    this.#finished.set(expression, result);
    return result;
  }

  #markupOf(draft: ExpressionOf<Kind.Draft>, outer: Spot): Expression {
    const { parts, context } = draft.detail as Draft;
    const spot = spotOfDraft(outer, this.settings.limits, draft.place);
    this.write(parts, spot);
    spot.agenda.finish();
    return expressionOf(Kind.Markup, new Content(spot.out.finish(), context), draft);
  }

  #writePart(part: Part | Parts, spot: Spot): void {
    const { out } = spot;
    if (Array.isArray(part)) this.write(part, spot);
    else if (part instanceof Markup) out.markup.addMarkup(part);
    else if (part instanceof Source) writeSource(part, out, this.#links, this.settings);
    else if (part instanceof Plain) this.write(part.expand(), spot);
    else if (part instanceof Tag) writeTag(part, spot, this);
    else if (part instanceof Step) this.#writeStep(part, spot);
    else if (part instanceof Bound) this.#writeBound(part, spot);
    else if (part instanceof Insertion) writeInsertion(part, out);
    else if (part instanceof Call) this.#writeCall(part, spot);
    else if (part instanceof Reused) this.#writeReused(part, spot);
    else if (part instanceof Detached) this.write(part.parts, { ...spot, out: new Writer() });
    else if (part.when === "never") out.omitted = "";
    else out.supply(out.takeOmitted(), part.when === "now");
  }

  #writeStep(step: Step, spot: Spot): void {
    const { out, agenda } = spot;
    const { code, operand, first, second } = step;
    const instruction = { ...step.instruction, operand: operand && this.finished(operand, spot) };
    const start = out.keep(instruction);
    if (first.length + second.length === 0) return;
    const surrounds =
      code === Code.Let || code === Code.Each || (instruction.code === Code.Field && instruction.payload.bind !== null);
    this.write(first, surrounds ? surrounded(spot, instruction) : spot);
    if (second.length > 0) {
      agenda.later(() => out.otherwise(start));
      this.write(second, spot);
    }
    agenda.later(() => out.close(start));
  }

  #writeBound(bound: Bound, spot: Spot): void {
    const { key, context, isAside } = bound;
    const condition = bound.condition && this.finished(bound.condition, spot);
    const inPlace = bound.conditionInPlace && this.finished(bound.conditionInPlace, spot);
    this.offers.reserve(key);
    this.program(
      { ...spot, inside: key === BODY ? spot.inside : key },
      (inner) => this.write(bound.content, inner),
      (program, omitted) => {
        const content = new Content(program, context, tagMarkup(omitted), bound.insideOf);
        this.offers.add(bound, content, condition, spot);
        spot.out.keep({ code: Code.Bind, payload: { key, content, condition: inPlace, isAside } });
        spot.out.omitted += omitted;
      },
    );
  }

  #writeCall({ variable, args, body, subject }: Call, spot: Spot): void {
    const operand = expressionOf(
      Kind.List,
      "arguments",
      subject,
      args.map((argument) => this.finished(argument.operand as Expression, spot)),
    );
    const parameters = args.map((argument) => argument.variable);
    const keep = (program: Program | null): void => {
      spot.out.keep({ code: Code.Call, payload: { parameters, body: program }, operand, variable });
    };
    if (body === null) keep(null);
    else this.program(spot, (inner) => this.write(body, inner), keep);
  }

  #writeReused(reused: Reused, spot: Spot): void {
    const use = (program: Program): void => {
      this.#reused.set(reused, program);
      if (program.operations.length === 0 && program.size <= MOST_COPIED)
        spot.out.markup.addMarkup(asMarkup(program.after));
      else spot.out.keep({ code: Code.Group, payload: program });
    };
    const known = this.#reused.get(reused);
    if (known === undefined) this.program(spot, (inner) => this.write(reused.parts, inner), use);
    else use(known);
  }
}

// The first insertion replaces the items, and brings the end tags itself.
function writeInsertion({ target, standing, isInserted, among }: Insertion, out: Writer): void {
  const endTags = out.takeOmitted();
  const items = new Writer();
  items.supply(endTags, standing.isMoved);
  const payload = {
    target: target as ExpressionOf<Kind.Name>,
    context: standing.context,
    among,
    closers: tagMarkup(endTags),
    items: items.finish(),
    inserted: isInserted,
  };
  out.keep({ code: Code.Insertion, payload });
}
