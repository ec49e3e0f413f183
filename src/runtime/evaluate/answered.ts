// A condition round a bind is waived only if the data has no key for any of its names. With `user: {}` the data has
// answered `user.isAdmin`, though nothing is bound to that name.
import { TemplateHandle } from "../data/handle.js";
import { isThenable } from "../data/kinds.js";
import { hasFirstStep } from "../data/lookup.js";
import { Origin, type Term } from "../model/terms.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { Action } from "./operation.js";
import { Fault } from "./outcomes.js";
import { coveredPath, loopOf } from "./read.js";

/** The settled values of a condition's terms, where each that the data has answered counts as bound. */
export function withAnswers(run: Evaluation, frame: Frame, terms: readonly Term[], values: unknown[]): unknown[] {
  return values.map((value, index) => {
    const isUnbound = value === undefined || value instanceof Fault;
    if (!isUnbound || !isAnswered(run, frame, terms[index] as Term)) return value;
    return value instanceof Fault ? new Fault(value.error, true) : null;
  });
}

function isAnswered(run: Evaluation, frame: Frame, term: Term): boolean {
  if (term.origin === Origin.Local) return Boolean(loopOf(frame, term.loop)?.items);
  const { action, prefix, sources, globals } = frame.operation;
  const isCovered = action === Action.Fill || frame.recorder === null;
  const path = term.origin === Origin.Free && isCovered ? coveredPath(frame, term) : null;
  if (path === null) return false;
  // In sub("user", record), the prefix is the first step.
  if (prefix !== null) return sources.some((source) => !(source instanceof TemplateHandle));
  return [...sources, ...(globals?.sources ?? [])].some((given) => {
    const source = isThenable(given) ? run.waits?.host.arrivals.resultOf(given, term) : given;
    return typeof source === "object" && source !== null && hasFirstStep(source, path);
  });
}
