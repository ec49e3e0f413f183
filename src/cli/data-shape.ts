// The data that a template's tags ask for, as a tree of names.
import { termsOf } from "../runtime/model/create.js";
import { Has, Kind, type Part } from "../runtime/model/parts.js";
import { Origin, type Term, Unbound, Use } from "../runtime/model/terms.js";
import { type Visit, walk } from "../runtime/model/walk.js";
import type { TemplateState } from "../runtime/template/state.js";

/** What is asked of one value. */
export class DataShape {
  readonly fields = new Map<string, DataShape>();
  /** Set if a loop goes over it. */
  item: DataShape | null = null;
  /** Whether its holder must have it. */
  isRequired = false;
  isTested = false;
  /** `shown` is written as text or markup; `any` goes to a filter or into JSON; `form` fills a form. */
  readonly uses = new Set<"shown" | "any" | "form">();

  /** The shape of a field, made on first use. */
  field(name: string): DataShape {
    const field = this.fields.get(name) ?? new DataShape();
    this.fields.set(name, field);
    return field;
  }
}

// Deeper names are cut off, so that a hostile name cannot overflow the stack of whoever prints the shape.
const MOST_SEGMENTS = 32;

/** The shape of the data that `render()` needs. */
export function dataShapeOf(state: TemplateState): DataShape {
  const root = new DataShape();
  // For each loop, the shapes down to its item; for a component's attribute, down to the value.
  const loops = new Map<number, readonly DataShape[]>();
  const tested = new Map<Part, DataShape[]>();

  for (const visit of walk(state.root.block, Has.Free | Has.Local)) {
    const { part } = visit;
    if (part.kind === Kind.Insertion) continue;
    for (const term of termsOf(part)) {
      const trail = trailOf(term, root, loops);
      const shape = trail?.at(-1);
      if (trail === undefined || shape === undefined) continue;
      noteUse(shape, part, term);
      if (term.use === Use.Truth && part.kind === Kind.If) tested.set(part, [...(tested.get(part) ?? []), ...trail]);
      if (part.kind === Kind.Each && term.filters.length === 0) loops.set(part.slot.loop, [shape.item as DataShape]);
      if (part.kind === Kind.Let && passesOn(part, term)) loops.set(part.slot.loop, trail);
      if (term.unbound === Unbound.Fails && term.value === undefined) markRequired(trail, term, visit, tested);
    }
  }
  return root;
}

function trailOf(
  term: Term,
  root: DataShape,
  loops: ReadonlyMap<number, readonly DataShape[]>,
): DataShape[] | undefined {
  if (term.fact !== null) return undefined;
  const start = term.origin === Origin.Free ? [root] : term.origin === Origin.Local ? loops.get(term.loop) : undefined;
  if (start === undefined) return undefined;
  const trail = [...start];
  for (const name of term.path?.whole.split(".", MOST_SEGMENTS) ?? [])
    trail.push((trail.at(-1) as DataShape).field(name));
  return trail;
}

function passesOn(part: Part, term: Term): boolean {
  return part.kind === Kind.Let && part.slot.expression.literals === null && term.filters.length === 0;
}

function noteUse(shape: DataShape, part: Part, term: Term): void {
  if (term.use === Use.Truth) shape.isTested = true;
  else if (term.filters.length > 0 || (part.kind === Kind.Content && part.slot.context === "json"))
    shape.uses.add("any");
  else if (part.kind === Kind.Each) shape.item ??= new DataShape();
  else if (part.kind === Kind.Field && part.slot.given === null && term === part.slot.terms[0]) shape.uses.add("form");
  else if (!passesOn(part, term)) shape.uses.add("shown");
}

// Under a condition or in a sample, a name may be left out; but if it is there, it must be complete.
function markRequired(
  trail: readonly DataShape[],
  term: Term,
  visit: Visit,
  tested: ReadonlyMap<Part, readonly DataShape[]>,
): void {
  let from = 1;
  for (let outer = visit.outer; outer !== null; outer = outer.outer) {
    const { part } = outer;
    if (part.kind === Kind.Each && term.origin === Origin.Local && part.slot.loop === term.loop) break;
    if (part.kind !== Kind.If && part.kind !== Kind.Content && part.kind !== Kind.Field) continue;
    const shapes = tested.get(part) ?? [];
    from = Math.max(from, 2, trail.findLastIndex((shape) => shapes.includes(shape)) + 1);
  }
  // With `from` at 1, the item of a loop is itself required to be an object.
  for (const shape of trail.slice(from === 1 ? 0 : from)) shape.isRequired = true;
}

/** Whether the data must have a dotted name, whatever else it holds. */
export function isAlwaysNeeded(root: DataShape, name: string): boolean {
  let shape: DataShape | undefined = root;
  for (const segment of name.split(".", MOST_SEGMENTS)) {
    shape = shape.fields.get(segment);
    if (!shape?.isRequired) return false;
  }
  return true;
}

/** The path of each value that is asked for, such as `items[].name`. */
export function pathsOf(shape: DataShape, path = ""): string[] {
  const inFields = [...shape.fields].flatMap(([name, field]) => pathsOf(field, path === "" ? name : `${path}.${name}`));
  const below = [...inFields, ...(shape.item === null ? [] : pathsOf(shape.item, `${path}[]`))];
  return below.length === 0 && path !== "" ? [path] : below;
}
