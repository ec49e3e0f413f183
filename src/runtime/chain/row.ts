// The short way through `row.sub(item)`. When all that a call does is put plain values into plain tags, the new
// template is the old parts plus a list of those values, and the evaluator reads them when it writes the page.

import { isTrue } from "../data/lists.js";
import { checkForPollution, lookupFirst } from "../data/lookup.js";
import { type Path, stripPrefix } from "../data/path.js";
import { rewriteTerms } from "../evaluate/operation.js";
import { applyFilter } from "../evaluate/settle.js";
import { outputTooLarge } from "../limits.js";
import { createBlock, createRows, termsOf } from "../model/create.js";
import { NO_MARKUP } from "../model/markup.js";
import { type Content, Has, Kind, type Part } from "../model/parts.js";
import { createTerm, Origin, type Term, Unbound, Use } from "../model/terms.js";
import { walk } from "../model/walk.js";
import { TemplateState } from "../state.js";
import { lengthOf } from "../strings.js";

const MOST_PARTS = 256;

/** A template whose open tags have become the columns of a row. */
export interface RowPlan {
  readonly columns: readonly { readonly term: Term; readonly path: Path }[];
  readonly state: TemplateState;
}

/** A template that is a plan and the values of its columns. Nothing in it is open. */
export class RowState extends TemplateState {
  readonly planned: TemplateState;
  readonly values: readonly unknown[];
  readonly valuesSize: number;

  constructor(planned: TemplateState, values: readonly unknown[], valuesSize: number) {
    super(null, planned.lineage);
    this.planned = planned;
    this.values = values;
    this.valuesSize = valuesSize;
  }

  override after(): TemplateState {
    return this;
  }

  override binding(name: string): Content | undefined {
    const content = this.planned.binding(name);
    return content !== undefined && isInPlan(content) ? this.#filled(content) : content;
  }

  override fragment(name: string): TemplateState | undefined {
    const fragment = this.planned.fragment(name);
    return fragment !== undefined && isInPlan(fragment.root)
      ? new RowState(fragment, this.values, this.valuesSize)
      : fragment;
  }

  protected override buildRoot(): Content {
    return this.#filled(this.planned.root);
  }

  #filled(content: Content): Content {
    return content.with(createBlock([createRows(content.block, [this.values], this.valuesSize)], NO_MARKUP));
  }
}

/** Whether a binding of a plan reads its columns. One in mock-up is as written, and may have open tags. */
export function isInPlan(content: Content): boolean {
  return (content.block.has & Has.Open) === 0;
}

/** The plan for `sub()` calls with this prefix; `null` unless they settle every open tag and no value can be refused. */
export function planRow(state: TemplateState, prefix: string | null): RowPlan | null {
  const columns: { term: Term; path: Path }[] = [];
  const asColumns = new Map<Term, Term>();
  let parts = 0;
  for (const { part } of walk(state.root.block, Has.Open)) {
    if (++parts > MOST_PARTS || !isPlain(part)) return null;
    for (const term of termsOf(part)) {
      if (term.origin !== Origin.Free || !isPrimitive(term.value)) return null;
      const path = prefix === null ? term.path : stripPrefix(term.path as Path, prefix);
      if (path === null || asColumns.has(term)) return null;
      asColumns.set(
        term,
        createTerm({ ...term, origin: Origin.Column, loop: columns.length, filters: [], value: undefined }),
      );
      columns.push({ term, path });
    }
  }
  if (columns.length === 0) return null;
  return { columns, state: state.after(rewriteTerms((term) => asColumns.get(term) ?? term)) };
}

function isPlain(part: Part): boolean {
  switch (part.kind) {
    case Kind.Content:
      return (
        (part.slot.context === "html" || part.slot.context === "text") &&
        (part.slot.sample?.has ?? Has.Nothing) === Has.Nothing
      );
    case Kind.Attribute:
      return part.slot.guard !== "code";
    case Kind.If:
      return part.slot.body.has === Has.Nothing;
    default:
      return part.kind === Kind.Bind || part.kind === Kind.KeepNewline;
  }
}

function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function" && typeof value !== "symbol");
}

/** The template after `sub()`; `null` if some value needs the evaluator now. */
export function fillRow({ columns, state }: RowPlan, sources: readonly unknown[]): RowState | null {
  const { globals, limits } = state.lineage;
  const values = new Array<unknown>(columns.length);
  let size = 0;
  checkForPollution();
  for (let index = 0; index < columns.length; index++) {
    const { term, path } = columns[index] as RowPlan["columns"][number];
    let value = lookupFirst(sources, path);
    if (value === undefined) value = term.value !== undefined ? term.value : globals.find(path);
    if (term.use === Use.Truth) value = isTrue(value, limits, term.place);
    else if (term.filters.length > 0 || (typeof value !== "string" && typeof value !== "number"))
      value = plainValue(term, value);
    if (value === undefined) return null;
    values[index] = value;
    size += typeof value === "string" ? lengthOf(value) : Number(value !== null && value !== false);
  }
  if (state.root.block.size + size > limits.outputSize) throw outputTooLarge(limits);
  return new RowState(state, values, size);
}

function plainValue(term: Term, bound: unknown): unknown {
  // To an optional tag, null means its default, which is the evaluator's business.
  const isUsable = (value: unknown): boolean =>
    value !== undefined && isPrimitive(value) && (value !== null || term.unbound !== Unbound.Waits);
  let value = bound;
  for (const filter of term.filters) {
    if (!isUsable(value)) return undefined;
    value = applyFilter(filter, term, value);
  }
  return isUsable(value) ? value : undefined;
}
