// What a lookup may find in place of a finished value: a promise, a path through one, or binds under conditions.
import { stateOf, TemplateHandle } from "../../data/handle.js";
import { isThenable } from "../../data/kinds.js";
import { Blocked, lookupInside } from "../../data/lookup.js";
import { nestedTooDeep } from "../../errors/limits.js";
import { type Expression, expressionOf, Kind, type Subject } from "../../model/expression.js";
import { Conditional } from "../../model/program.js";
import { type Machine, MOST_NESTED } from "../machine.js";
import { hold, isObject, orFailure } from "../values/hold.js";
import { test } from "../values/truth.js";
import { afterPromise, cursorOf, notReady, pending } from "../values/waiting.js";

/** What stands in when a lookup comes to nothing. `isWithheld` says that it found binds, none of which is on offer. */
export type Otherwise = (machine: Machine, isWithheld: boolean) => unknown;

/** Whether a value that a lookup has found has to go through {@link arrive}. */
export function needsCare(machine: Machine, value: unknown): boolean {
  if (!isObject(value) || Array.isArray(value)) return false;
  if (value instanceof Blocked || value instanceof Conditional || value instanceof TemplateHandle) return true;
  return machine.run.arrivals !== null && isThenable(value);
}

/** The value that a lookup has led to, or what is left to wait for. */
export function arrive(machine: Machine, found: unknown, subject: Subject, otherwise: Otherwise): unknown {
  const again = (later: Machine, value: unknown): unknown => arrive(later, value, subject, otherwise);
  if (found === undefined) return otherwise(machine, false);
  if (found instanceof Blocked) return goPast(machine, found, subject, again);
  if (machine.run.arrivals !== null && isThenable(found)) return afterPromise(machine, found, subject, again);
  const offered = found instanceof TemplateHandle ? stateOf(found).whole() : found;
  return offered instanceof Conditional ? firstOnOffer(machine, offered, subject, otherwise) : found;
}

function goPast(
  machine: Machine,
  blocked: Blocked,
  subject: Subject,
  next: (machine: Machine, value: unknown) => unknown,
): unknown {
  const { holder, rest } = blocked;
  const inside = (later: Machine, value: unknown): unknown => next(later, lookupInside(value, rest));
  if (machine.run.arrivals !== null && isThenable(holder)) return afterPromise(machine, holder, subject, inside);
  const cursor = cursorOf(machine, holder);
  if (cursor === null) throw notReady(subject, holder, subject.name.slice(0, -rest.whole.length - 1));
  const items = machine.takesTurn() ? cursor.all(subject) : null;
  if (Array.isArray(items)) return inside(machine, items);
  if (items instanceof Promise) machine.until = items;
  return pending(subject, (later) => goPast(later, blocked, subject, next));
}

function firstOnOffer(
  machine: Machine,
  { alternatives }: Conditional,
  subject: Subject,
  otherwise: Otherwise,
): unknown {
  const open: Expression[] = [];
  const orLast = (last: unknown): unknown =>
    open.length === 0 ? last : expressionOf(Kind.Choose, null, subject, [...open, hold(machine, last, subject)]);
  const unlessNeeded = (work: () => unknown): unknown => (open.length === 0 ? work() : orFailure(subject, work));
  for (const { condition, content } of alternatives) {
    const holds = condition === null || unlessNeeded(() => testBrought(machine, condition));
    if (holds === true) return orLast(content);
    if (holds !== false) open.push(holds as Expression, hold(machine, content, subject));
  }
  return orLast(unlessNeeded(() => otherwise(machine, true)));
}

// The call that brings a binding can decide on it, but what that call lacks is left to later ones.
function testBrought(machine: Machine, condition: Expression): unknown {
  const { frame, run } = machine;
  const { action } = frame;
  frame.action = action.leavingUnbound();
  try {
    // The condition of a bind may read that same bind.
    if (++run.nesting > MOST_NESTED) throw nestedTooDeep(run.limits, condition.place);
    return machine.isRecording ? orFailure(condition, () => test(machine, condition)) : test(machine, condition);
  } finally {
    run.nesting--;
    frame.action = action;
  }
}
