// `each`.
import type { Cursor } from "../../data/cursor.js";
import { entriesOf, isList, isOneByOne, itemsOf } from "../../data/lists.js";
import { isPlainObject } from "../../data/snapshot.js";
import { adviceFor, describeValue } from "../../data/text.js";
import { type HTMLSplicerError, variableError } from "../../errors/errors.js";
import { constant } from "../../model/compose.js";
import { type Expression, LoopVariable, type Subject } from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { NO_MARKUP } from "../../model/markup.js";
import { type Code, type OperationOf, withOperand } from "../../model/operation.js";
import { loopOfPairs } from "../expressions/patterns.js";
import { NOWHERE } from "../faults.js";
import type { Frame } from "../frame.js";
import { Loop } from "../loop.js";
import type { Machine } from "../machine.js";
import { NOT_YET } from "../values/hold.js";
import { asWhole, cursorOf, hasItem, isUnready } from "../values/waiting.js";

const NO_ITEMS: readonly unknown[] = [];

/** The list of a loop, or `NOT_YET`. */
export function asItems(machine: Machine, given: unknown, isKeyed: boolean, subject: Subject): Loop | typeof NOT_YET {
  if (!isKeyed && Array.isArray(given)) return new Loop(given);
  if (given instanceof Loop) return new Loop(given.items, given.keys);
  const { limits } = machine.run;
  const cursor = isKeyed ? null : cursorOf(machine, given);
  if (cursor !== null) {
    // A recording inside a stream keeps the loop, so that its rows are read only as they are sent.
    const has = machine.isRecording ? NOT_YET : hasItem(machine, cursor, 0, subject);
    return has === NOT_YET ? has : new Loop(NO_ITEMS, null, has ? cursor : null);
  }
  const list = isOneByOne(given) ? asWhole(machine, given, subject) : given;
  if (list === NOT_YET) return list;
  if (!isKeyed) {
    if (!isList(list)) throw notAList(subject, list, "an array or another iterable");
    return new Loop(itemsOf(list, limits, subject.place));
  }
  const entries = list instanceof FilledPattern ? undefined : entriesOf(list, limits, subject.place);
  if (entries === undefined) throw notAList(subject, list, "an object or a Map");
  return loopOfPairs(entries);
}

function notAList(subject: Subject, value: unknown, wanted: string): HTMLSplicerError {
  const hint = isPlainObject(value) ? ' For its keys and values, write each="key, value in …".' : "";
  const type = describeValue(value instanceof FilledPattern ? "" : value);
  const reason = `"${subject.name}" is ${type}, but each needs ${wanted}.${isUnready(value) ? ` ${adviceFor(value)}` : hint}`;
  return variableError("bad-value", reason, subject);
}

/** Starts the first turn, and returns how far on the next operation is. `value` has been through {@link asItems}. */
export function startLoop(machine: Machine, each: OperationOf<Code.Each>, value: unknown): number {
  const { frame, run } = machine;
  const subject = each.operand as Expression;
  if (value === undefined || value === null) return each.jump;
  const loop = value instanceof Loop ? value : (asItems(machine, value, each.payload.isKeyed, subject) as Loop);
  if (loop.count === 0 && loop.cursor === null) return each.jump;
  run.countTurns(loop.count, subject.place);
  if (run.binds !== null && !frame.isSpliced) run.binds.withhold(each.payload.binds, subject);
  if (loop.cursor !== null && each.payload.isQuestion) loop.cursor.isReadAhead = true;
  loop.start = frame.current + 1;
  loop.subject = subject;
  frame.variables[each.variable + LoopVariable.Loop] = loop;
  setTurn(frame.variables, each.variable, loop, 0);
  return 1;
}

function setTurn(variables: unknown[], variable: number, loop: Loop, index: number): void {
  variables[variable] = loop.cursor === null ? loop.items[index] : loop.cursor.at(index, loop.subject as Subject);
  variables[variable + LoopVariable.Index] = index;
  if (loop.keys !== null) variables[variable + LoopVariable.Key] = loop.keys[index];
}

/** Goes on to the next item if there is one, and returns the position of the next operation. */
export function nextTurn(machine: Machine, next: OperationOf<Code.Next>): number {
  const { frame } = machine;
  const { variables, current } = frame;
  const loop = variables[next.variable + LoopVariable.Loop];
  if (!(loop instanceof Loop)) {
    frame.recorder?.keep(withOperand(next, null));
    return current + 1;
  }
  const index = (variables[next.variable + LoopVariable.Index] as number) + 1;
  if (loop.cursor === null ? index === loop.count : !hasNextRow(machine, next, loop, index)) return current + 1;
  setTurn(variables, next.variable, loop, index);
  if (next.payload !== NO_MARKUP) frame.sink.markup(next.payload);
  if (machine.driver?.mustStop()) machine.state = "stopped";
  return loop.start;
}

function hasNextRow(machine: Machine, next: OperationOf<Code.Next>, loop: Loop, index: number): boolean {
  if (loop.isCutShort) return false;
  const subject = loop.subject as Subject;
  const has = hasItem(machine, loop.cursor as Cursor, index, subject);
  if (has === NOT_YET) machine.block(machine.frame, withOperand(next, null));
  else machine.run.countTurns(1, subject.place);
  return has === true;
}

/** Leaves the other rows of a cursor unread, for the loop that writes them. A recording call reads no cursor. */
export function endWithTurn({ variables, recorder }: Frame, operation: OperationOf<Code.LastTurn>): void {
  const loop = variables[operation.variable + LoopVariable.Loop];
  if (!(loop instanceof Loop)) {
    recorder?.keep(withOperand(operation, null));
  } else if (loop.cursor !== null) {
    loop.isCutShort = true;
    loop.cursor.isReadAhead = false;
  }
}

/** Marks the variables of a loop as open, since its list is. */
export function leaveLoopOpen({ variables }: Frame, variable: number, list: Expression): void {
  for (let offset = 0; offset < LoopVariable.Count; offset++) variables[variable + offset] = list;
}

/** Notes whether a loop with `if` has shown an item. A note under an open condition has to be made again later. */
export function performMark(frame: Frame, mark: OperationOf<Code.Mark>): void {
  const { variables, recorder } = frame;
  const { variable, payload: isShown } = mark;
  const isCertain = !isShown || !frame.isUndecided;
  if (recorder !== null && (!isShown || !isCertain)) recorder.keep(withOperand(mark, null));
  if (isCertain) variables[variable] = isShown;
  else if (variables[variable] !== true) variables[variable] = constant(false, NOWHERE);
}
