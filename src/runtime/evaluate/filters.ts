// The filters of a term, and their arguments.
import { TemplateHandle } from "../data/handle.js";
import { isThenable } from "../data/kinds.js";
import { isAsyncList } from "../data/lists.js";
import { adviceFor } from "../data/text.js";
import { HTMLSplicerError, messageOf, variableError } from "../errors/errors.js";
import { Content } from "../model/parts.js";
import { createTerm, type FilterCall, knownTerm, type Term } from "../model/terms.js";
import { rebuildNow, textOrContent } from "./as-text.js";
import type { Evaluation } from "./evaluation.js";
import { keepsSample } from "./expression.js";
import type { Frame } from "./frame.js";
import { Fault, StillOpen } from "./outcomes.js";
import { anyOpen, holdAll, keptCopy, readAll } from "./settle.js";

const NO_ARGUMENTS: readonly unknown[] = [];

/** A value after the filters of its term, or a {@link StillOpen} for those that must wait. */
export function applyFilters(run: Evaluation, frame: Frame, term: Term, input: unknown): unknown {
  let value = input;
  for (let index = 0; index < term.filters.length; index++) {
    const filter = term.filters[index] as FilterCall;
    if (value === undefined && filter.takes !== "unbound") continue;
    const isMarkup = value instanceof Content || value instanceof TemplateHandle;
    const text = isMarkup && filter.takes === "plain" ? textOrContent(run, frame, term, value as Content) : null;
    const args = filter.args === null ? NO_ARGUMENTS : argumentsOf(run, frame, filter);
    if (text instanceof Content || anyOpen(frame, args)) {
      const kept =
        text ??
        (value instanceof Content && value === term.value ? rebuildNow(run, frame, term, value) : keptCopy(run, value));
      const later = withArguments(run, frame, knownTerm(term, kept, term.filters.slice(index + 1))).filters;
      return new StillOpen(knownTerm(term, kept, [holding(run, filter, args), ...later]));
    }
    if (lacksArgument(filter, args) && (filter.takes !== "unbound" || value === undefined)) {
      value = undefined;
      continue;
    }
    const readsAll = filter.takes === "plain" || (filter.takes === "any" && isAsyncList(value));
    const given = text ?? (readsAll ? run.whole(value, term) : value);
    value =
      run.waits === null
        ? apply(filter, term, given, args)
        : run.waits.once(term, () => apply(filter, term, given, args));
  }
  return value;
}

// Only in a preview, where the tag then shows its sample.
function lacksArgument({ args }: FilterCall, values: readonly unknown[]): boolean {
  return args !== null && keepsSample(args, values);
}

/** A term that stays open, with what this call has for the arguments of its filters. */
export function withArguments(run: Evaluation, frame: Frame, term: Term): Term {
  if (term.filters.every(({ args }) => args === null)) return term;
  const filters = term.filters.map((filter) => holding(run, filter, argumentsOf(run, frame, filter)));
  return createTerm({ ...term, filters });
}

function holding(run: Evaluation, filter: FilterCall, values: readonly unknown[]): FilterCall {
  return filter.args === null ? filter : { ...filter, args: holdAll(run, filter.args, values) };
}

function argumentsOf(run: Evaluation, frame: Frame, { args, takes }: FilterCall): unknown[] {
  return readAll(run, frame, args ?? []).map((value, index) => {
    const term = args?.[index] as Term;
    if (takes === "unbound") return value;
    if (!(value instanceof Content || value instanceof TemplateHandle)) return run.whole(value, term);
    const text = textOrContent(run, frame, term, value);
    return text instanceof Content ? new StillOpen(knownTerm(term, text)) : text;
  });
}

// The faults of a filter get the place of the term.
function apply(filter: FilterCall, term: Term, value: unknown, args: readonly unknown[]): unknown {
  for (const argument of args) {
    if (argument instanceof Fault) throw argument.error;
  }
  let result: unknown;
  try {
    result = filter.apply(value, args);
  } catch (cause) {
    const code = cause instanceof HTMLSplicerError && cause.code === "limit-exceeded" ? cause.code : "bad-value";
    const unready = [value, ...args].find((given) => typeof given === "function" || isThenable(given));
    const subject = filter.name.endsWith("?") ? "This plural or choice" : `The filter "${filter.name}"`;
    const reason = `${subject} cannot take "${term.name}": ${messageOf(cause)}${unready ? ` ${adviceFor(unready)}` : ""}`;
    throw variableError(code, reason, term, { cause });
  }
  if (result === undefined || Number.isNaN(result)) {
    throw variableError("bad-value", `The filter "${filter.name}" returned ${result} for "${term.name}".`, term);
  }
  return result;
}
