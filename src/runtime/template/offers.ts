// The binds of a template: what a call makes of them, and how they are taken out of their page.
import type { Limits } from "../errors/limits.js";
import { type Action, FOLD, fill, rewriting } from "../evaluate/action.js";
import { NOWHERE } from "../evaluate/faults.js";
import { recordingMachineFor, transform } from "../evaluate/interpreter.js";
import type { Machine } from "../evaluate/machine.js";
import { type BindObserver, Run } from "../evaluate/run.js";
import { postpone } from "../evaluate/values/hold.js";
import { postponeTest } from "../evaluate/values/truth.js";
import { ownerOf } from "../model/bind-keys.js";
import { attempted, constant, nameAt, withReading } from "../model/compose.js";
import { type Expression, Kind, type Subject, Unbound, withOperands } from "../model/expression.js";
import { Offer, type Surrounding } from "../model/offer.js";
import { Code, type Instruction } from "../model/operation.js";
import type { Path } from "../model/path.js";
import { type Alternative, bound, type Content, EMPTY_PROGRAM, type Program, programOf } from "../model/program.js";
import { ProgramWriter } from "../model/program-builder.js";
import { addVariablesReadBy, variablesNeededBy } from "../model/walk.js";
import type { Recorder } from "../sinks/recorder.js";

/** The offers of a template after one call. It is told of each bind that the call meets in the page. */
export class OfferUpdate implements BindObserver {
  readonly #offers: readonly Offer[];
  readonly #positions: ReadonlyMap<string, number>;
  /** By position: what has been met, with `undefined` for a condition that is the old offer's. */
  readonly #met: (Offer | undefined)[];
  #withheld: Map<string, Expression> | null = null;

  constructor(offers: readonly Offer[], positions: ReadonlyMap<string, number>) {
    this.#offers = offers;
    this.#positions = positions;
    this.#met = new Array<Offer | undefined>(offers.length);
  }

  meet(key: string, content: Content, condition: Expression | null | undefined, round: Surrounding | null): void {
    const position = this.#positions.get(key);
    if (position === undefined || this.#met[position] !== undefined) return;
    const old = this.#offers[position] as Offer;
    this.#met[position] = new Offer(old.site, content, condition === undefined ? old.condition : condition, round);
  }

  withhold(keys: readonly string[], subject: Subject): void {
    for (const key of keys) {
      this.#withheld ??= new Map();
      this.#withheld.set(key, constant(false, subject));
    }
  }

  /**
   * The new offers. A bind that is not in the page gets the call's values too, unless its own conditions withhold it,
   * so that `fragment()` gives the same before and after the call.
   */
  finish(run: Run, action: Action): readonly Offer[] {
    const fills = action.sources !== null || action === FOLD;
    const met = this.#met;
    let outOfPage: Action | null = null;
    for (let position = 0; position < met.length; position++) {
      const old = this.#offers[position] as Offer;
      const found = met[position];
      const isDecided = found !== undefined && (found.condition === null || found.condition !== old.condition);
      if (isDecided) continue;
      const withheld = found === undefined ? this.#withheld?.get(old.site.key) : undefined;
      const condition = withheld ?? (fills ? conditionAfter(run, old, action) : old.condition);
      const isOnOffer = condition?.kind !== Kind.Constant && !this.#isOfWithheld(old.site.key);
      if (found === undefined && isOnOffer && fills && !old.site.isMockUp) {
        outOfPage ??= action === FOLD ? action : givingDefaults(action, run);
        transform(run, placed(old, run), outOfPage, true);
      }
      const { content, surroundings } = met[position] ?? old;
      met[position] = new Offer(old.site, content, condition, surroundings);
    }
    return met as Offer[];
  }

  // The tags of a bind's element have no condition of their own. They come after the bind, so that is decided by now.
  #isOfWithheld(key: string): boolean {
    return this.#met[this.#positions.get(ownerOf(key)) ?? -1]?.isWithheld === true;
  }
}

// The values are only defaults. A row that is kept out of the page is often filled afterwards, under the same names.
function givingDefaults(action: Action, run: Run): Action {
  const reader = recordingMachineFor(run, EMPTY_PROGRAM, action);
  const withDefault = (open: Expression): Expression => {
    const value = postpone(reader, open);
    if (value.kind === Kind.Name || (value.kind === Kind.Failure && value.detail.code === "missing-binding"))
      return open;
    const isUnbound = value.kind === Kind.Constant && value.detail === undefined;
    return isUnbound ? withReading(open, { unbound: Unbound.Settles }) : withOperands(open, [value]);
  };
  // Several binds may take along the same `let`, whose names are still read only once.
  const known = new Map<Expression, Expression>();
  const rewrite = (open: Expression): Expression => {
    if (open.kind !== Kind.Name || action.covered(open.detail.path as Path) === null) return open;
    if (!known.has(open)) known.set(open, withDefault(open));
    return known.get(open) as Expression;
  };
  // No name has a question mark, so this prefix leaves them all to `rewrite`.
  return Object.assign(fill("?"), { rewrite });
}

function conditionAfter(run: Run, offer: Offer, action: Action): Expression | null {
  if (offer.condition === null || offer.isWithheld) return offer.condition;
  const condition = postponeTest(
    recordingMachineFor(run, EMPTY_PROGRAM, action),
    standingAlone(offer, run).condition as Expression,
  );
  return condition.kind === Kind.Constant && condition.detail ? null : condition;
}

/** A bind as it stands in its page, with what it takes along from round it. */
function placed(offer: Offer, run: Run): Program {
  const program = bound(offer.site.key, offer.content);
  return offer.surroundings === null ? program : takenOut(program, offer, "all", run.limits);
}

const alone = new WeakMap<Offer, Alternative>();

/** The content and the condition of a bind, for use outside its page. */
export function standingAlone(offer: Offer, { limits }: { readonly limits: Limits }): Alternative {
  if (offer.surroundings === null) return offer;
  let known = alone.get(offer);
  if (known === undefined) {
    const content = offer.content.with(takenOut(offer.content.program, offer, "content", limits));
    known = { content, condition: offer.condition && conditionAlone(offer.condition, offer, limits) };
    alone.set(offer, known);
  }
  return known;
}

/**
 * A program of a bind, with the `let`s that it needs and the snippet of its element. Outside its loop, a loop's
 * variable is an ordinary name that `sub()` fills. With `all`, the tags of that snippet and a textarea's value come too.
 */
export function takenOut(inner: Program, offer: Offer, extent: "content" | "all", limits: Limits): Program {
  const needed = new Set(variablesNeededBy(inner));
  let program = inner;
  for (let round = offer.surroundings; round !== null; round = round.outer) {
    const { instruction } = round;
    const { code, payload, variable = -1 } = instruction;
    const isOwn =
      (code === Code.Snippet || (code === Code.Field && extent === "all")) && payload.bind === offer.site.key;
    if (!isOwn && !(code === Code.Let && needed.has(variable))) continue;
    program = wrapped(program, instruction, extent);
    for (const more of variablesNeededBy(program)) needed.add(more);
  }
  const free = variablesNeededBy(program);
  if (free.size === 0) return program;
  const machine = machineThatFrees(program, free, limits);
  machine.resume();
  return (machine.frame.recorder as Recorder).finish();
}

function wrapped(program: Program, instruction: Instruction, extent: "content" | "all"): Program {
  if (instruction.code === Code.Snippet) {
    const tags = extent === "all" ? {} : { startTag: EMPTY_PROGRAM, endTag: EMPTY_PROGRAM };
    return programOf({
      ...instruction,
      payload: { ...instruction.payload, ...tags, content: instruction.payload.content.with(program) },
    });
  }
  const writer = new ProgramWriter();
  const operand = instruction.operand as Expression;
  const start = writer.keep(
    instruction.code === Code.Let ? { ...instruction, operand: attempted(operand) } : instruction,
  );
  writer.keep({ code: Code.Group, payload: program });
  writer.close(start);
  return writer.finish();
}

function conditionAlone(condition: Expression, { surroundings }: Offer, limits: Limits): Expression {
  const free = new Set<number>();
  addVariablesReadBy(condition, free);
  return free.size === 0 || surroundings === null
    ? condition
    : postponeTest(machineThatFrees(EMPTY_PROGRAM, free, limits), condition);
}

function machineThatFrees(program: Program, free: ReadonlySet<number>, limits: Limits): Machine {
  const asName = (open: Expression): Expression => {
    if ((open.kind !== Kind.Variable && open.kind !== Kind.Fact) || !free.has(open.detail.variable)) return open;
    return nameAt(open.name, open.place, open.kind === Kind.Variable ? open.detail : { unbound: open.detail.unbound });
  };
  const machine = recordingMachineFor(new Run(limits), program, rewriting(asName));
  machine.frame.isUndecided = true;
  for (const variable of free) machine.frame.variables[variable] = constant(undefined, NOWHERE);
  return machine;
}
