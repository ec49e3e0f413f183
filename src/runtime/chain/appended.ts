// The short way through a run of `ins()` calls on one tag. Each call only notes what it brought. The first use of
// the result makes one insertion of it all, in which rows of one template are the turns of one loop.
import { insert } from "../evaluate/operation.js";
import { outputTooLarge } from "../limits.js";
import { createBlock, createPart, createRows } from "../model/create.js";
import { NO_MARKUP } from "../model/markup.js";
import { type Block, Content, Has, Kind, type Part } from "../model/parts.js";
import { type SoleInsertion, TemplateState } from "../state.js";
import { isInPlan, RowState } from "./row.js";

/** A template that is an earlier one and one more insertion. */
class AppendedState extends TemplateState {
  #previous: TemplateState | null;
  readonly #target: SoleInsertion;
  readonly #content: Content;
  /** The values of its columns, if the content is that of a row. */
  readonly #values: readonly unknown[] | null;
  readonly #valuesSize: number;
  readonly size: number;

  constructor(previous: TemplateState, target: SoleInsertion, content: Content, row: RowState | null) {
    super(null, previous.lineage);
    this.soleInsertion = target;
    this.#previous = previous;
    this.#target = target;
    this.#content = content;
    this.#values = row === null ? null : row.values;
    this.#valuesSize = row === null ? 0 : row.valuesSize;
    this.size =
      (previous instanceof AppendedState ? previous.size : previous.root.block.size) +
      content.block.size +
      this.#valuesSize;
  }

  protected override buildRoot(): Content {
    const pending: AppendedState[] = [];
    let base: TemplateState = this;
    for (
      ;
      base instanceof AppendedState && base.#previous !== null && base.#target === this.#target;
      base = base.#previous
    ) {
      pending.push(base);
    }
    const all = new Content(null, createBlock(AppendedState.#partsOf(pending.reverse()), NO_MARKUP));
    const { root } = base.after(insert(this.#target.prefix, [new Map([[this.#target.name, all]])]));
    this.#previous = null;
    return root;
  }

  static #partsOf(pending: readonly AppendedState[]): Part[] {
    const parts: Part[] = [];
    for (let index = 0; index < pending.length; ) {
      const content = (pending[index] as AppendedState).#content;
      const rows: (readonly unknown[])[] = [];
      let size = 0;
      for (
        let next = pending[index];
        next !== undefined && next.#content === content && next.#values !== null;
        next = pending[++index]
      ) {
        rows.push(next.#values);
        size += next.#valuesSize;
      }
      if (rows.length === 0) index++;
      parts.push(
        rows.length === 0
          ? createPart(Kind.Group, NO_MARKUP, closed(content))
          : createRows(closed(content), rows, size),
      );
    }
    return parts;
  }
}

function closed({ block, closers }: Content): Block {
  return closers === NO_MARKUP ? block : createBlock([createPart(Kind.Group, NO_MARKUP, block)], closers);
}

// The rows of a run nearly always come from one template, so the last answer is kept.
function plannedContent(planned: TemplateState, target: SoleInsertion): Content | undefined {
  if (target.lastRow?.planned !== planned) target.lastRow = { planned, content: planned.binding(target.name) };
  return target.lastRow.content;
}

/** Whether inserting this can neither fail nor give the next `ins()` another tag to reach. */
export function isInert({ context, block }: Content): boolean {
  return context === "html" && (block.has & (Has.Insertion | Has.Failure)) === 0;
}

/** The template after `ins()` from another; `null` if that needs the evaluator now. */
export function append(state: TemplateState, target: SoleInsertion, source: TemplateState): TemplateState | null {
  const { limits } = state.lineage;
  const row = source instanceof RowState ? source : null;
  const content = row === null ? source.binding(target.name) : plannedContent(row.planned, target);
  if (content === undefined || !isInert(content) || target.depth + content.block.depth >= limits.spliceDepth)
    return null;
  const next = new AppendedState(state, target, content, isInPlan(content) ? row : null);
  if (next.size > limits.outputSize) throw outputTooLarge(limits);
  return next;
}
