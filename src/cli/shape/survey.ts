// From a template's parts to the shape of its data.
import type { Filters } from "../../runtime/filters/filter.js";
import { blocksOf, termsOf } from "../../runtime/model/create.js";
import { type Block, Has, Kind, type Part } from "../../runtime/model/parts.js";
import type { Parameter } from "../../runtime/model/slots.js";
import { Origin, type Term, Unbound, Use } from "../../runtime/model/terms.js";
import { type Visit, walk } from "../../runtime/model/walk.js";
import type { TemplateState } from "../../runtime/template/state.js";
import { DataShape, segmentsOf } from "./data-shape.js";
import { isAlwaysRead, requiredIn } from "./required.js";
import { keepsItems, noteUse } from "./uses.js";

/** What a local name stands for: the item of a loop, or the value of a component's attribute. */
interface Local {
  /** The shapes down to it. */
  readonly trail: readonly DataShape[];
  /** Whether something stands in for it when the data lacks it. */
  readonly hasDefault: boolean;
}

/** The shape of the data that `render()` needs. `ownFilters` are the builder's, which may take anything. */
export function dataShapeOf(state: TemplateState, ownFilters: Filters = {}): DataShape {
  const survey = new Survey(ownFilters);
  survey.read(state.root.block, false);
  return survey.root;
}

class Survey {
  readonly root = new DataShape();
  readonly #ownFilters: Filters;
  readonly #locals = new Map<number, Local>();
  readonly #shapes = new Map<Term, readonly DataShape[]>();

  constructor(ownFilters: Filters) {
    this.#ownFilters = ownFilters;
  }

  // Inside a snippet the data reaches only loop variables, and the snippet may drop them all.
  read(block: Block, isInSnippet: boolean): void {
    for (const visit of walk(block, Has.Free | Has.Local)) {
      const { part } = visit;
      if (part.kind === Kind.Insertion) continue;
      for (const term of termsOf(part)) this.#note(term, visit, isInSnippet);
      this.#declareLocals(part);
      if (part.kind === Kind.Snippet) for (const inner of blocksOf(part)) this.read(inner, true);
    }
  }

  #note(term: Term, visit: Visit, isInSnippet: boolean): void {
    this.#shapes.delete(term);
    const start = term.origin === Origin.Free && !isInSnippet ? { trail: [this.root] } : this.#localOf(term);
    if (start === undefined || term.fact !== null || term.use === Use.Verbatim) return;
    const trail = [...start.trail];
    for (const name of term.path === null ? [] : segmentsOf(term.path.whole))
      trail.push((trail.at(-1) as DataShape).field(name));
    this.#shapes.set(term, trail);

    const { part } = visit;
    const isPassed = parametersOf(part).some((parameter) => passedTerm(part, parameter) === term);
    if (!isPassed) noteUse(trail.at(-1) as DataShape, part, term, this.#ownFilters);
    const hasDefault = term.value !== undefined || this.#localOf(term)?.hasDefault;
    if (isInSnippet || hasDefault || term.unbound !== Unbound.Fails || !isAlwaysRead(term, part)) return;
    for (const shape of requiredIn(trail, visit, this.#shapes)) shape.isRequired = true;
  }

  #localOf(term: Term): Local | undefined {
    return term.origin === Origin.Local ? this.#locals.get(term.loop) : undefined;
  }

  #declareLocals(part: Part): void {
    if (part.kind === Kind.Each) {
      const { term, loop } = part.slot;
      const item = keepsItems(term, this.#ownFilters) ? this.#shapes.get(term)?.at(-1)?.item : null;
      this.#set(loop, item ? { trail: [item], hasDefault: false } : undefined);
    }
    for (const parameter of parametersOf(part)) {
      const term = passedTerm(part, parameter);
      const trail = term && this.#shapes.get(term);
      if (part.kind === Kind.Call && part.slot.body === null) {
        const [shape, outer] = [trail?.at(-1), this.#locals.get(parameter.loop)?.trail.at(-1)];
        if (outer !== undefined && outer !== shape) shape?.repeats.add(outer);
        continue;
      }
      const hasDefault = term !== undefined && (term.value !== undefined || this.#localOf(term)?.hasDefault === true);
      this.#set(parameter.loop, trail && { trail, hasDefault });
    }
  }

  // Spliced content may use an id that its host has used.
  #set(id: number, local: Local | undefined): void {
    if (local === undefined) this.#locals.delete(id);
    else this.#locals.set(id, local);
  }
}

function parametersOf(part: Part): readonly Parameter[] {
  if (part.kind === Kind.Let) return [part.slot];
  return part.kind === Kind.Call ? part.slot.parameters : [];
}

// The term whose value a component gets as it is.
function passedTerm(part: Part, { expression }: Parameter): Term | undefined {
  const term =
    expression.literals === null && expression.condition === null ? termsOf(part)[expression.first] : undefined;
  return term?.filters.length === 0 ? term : undefined;
}
