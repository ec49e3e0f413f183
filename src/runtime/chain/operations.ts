// `sub()` and `ins()`: by a short way where the call is like an earlier one, else through the evaluator.
import { stateOf, TemplateHandle } from "../data/handle.js";
import { Evaluation } from "../evaluate/evaluation.js";
import { fill, insert } from "../evaluate/operation.js";
import { Content } from "../model/parts.js";
import type { TemplateState } from "../state.js";
import { append, isInert } from "./appended.js";
import { fillRow, planRow, type RowPlan } from "./row.js";

// A plan costs more than one call, and most templates in a chain get only one.
const CALLS_BEFORE_PLANNING = 3;

/** What a template remembers of the `sub()` calls on it. */
interface Habit {
  readonly prefix: string | null;
  calls: number;
  plan: RowPlan | null;
}

/** The state after `sub()`. */
export function afterSub(state: TemplateState, prefix: string | null, sources: readonly unknown[]): TemplateState {
  state.habit ??= { prefix, calls: 0, plan: null } satisfies Habit;
  const habit = state.habit as Habit;
  if (habit.prefix === prefix) {
    if (habit.calls < CALLS_BEFORE_PLANNING && ++habit.calls === CALLS_BEFORE_PLANNING)
      habit.plan = planRow(state, prefix);
    const row = habit.plan === null ? null : fillRow(habit.plan, sources);
    if (row !== null) return row;
    // Trying again would read such data twice each time.
    habit.plan = null;
  }
  return state.after(fill(prefix, sources, state.lineage.globals));
}

/** The state after `ins()`. */
export function afterIns(state: TemplateState, prefix: string, sources: readonly unknown[]): TemplateState {
  const target = state.soleInsertion;
  const source = sources[0];
  if (target !== null && target.prefix === prefix && sources.length === 1 && source instanceof TemplateHandle) {
    const appended = append(state, target, stateOf(source) as TemplateState);
    if (appended !== null) return appended;
  }

  const run = new Evaluation(state.lineage.limits, null);
  const next = state.after(insert(prefix, sources), run);
  const { covered, lastInsertion } = run;
  if (
    covered === 1 &&
    lastInsertion?.context === "html" &&
    lastInsertion.value instanceof Content &&
    isInert(lastInsertion.value)
  ) {
    next.soleInsertion = { prefix, name: lastInsertion.name, depth: lastInsertion.depth, lastRow: null };
    state.soleInsertion ??= next.soleInsertion;
  }
  return next;
}
