// Operations that hold whole programs: binds, content from elsewhere, and earlier insertions.
import type { Place } from "../../errors/errors.js";
import { nestedTooDeep } from "../../errors/limits.js";
import { NO_MARKUP } from "../../model/markup.js";
import { type BindSpec, Code } from "../../model/operation.js";
import type { Content, Program } from "../../model/program.js";
import { Has } from "../../model/summary.js";
import type { Action } from "../action.js";
import { type Frame, variablesFor } from "../frame.js";
import type { Machine } from "../machine.js";
import { postponeTest } from "../values/truth.js";

const MOST_KEYS_REMEMBERED = 16;
const LEAST_DEPTH_SHARED = 2;

/** Offered content, in its own place. */
export function performBind(machine: Machine, bind: BindSpec): void {
  const { frame, run } = machine;
  const { recorder, surroundings } = frame;
  const child = frame.childFor(bind.content.program);
  if (recorder === null || frame.isSpliced) {
    if (!bind.isAside) machine.enter(child);
    return;
  }
  const condition = frame.isUndecided && bind.condition !== null ? postponeTest(machine, bind.condition) : null;
  child.isUndecided ||= bind.isAside;
  machine.recordIfReached(child, (program) => {
    const content = bind.content.with(program);
    recorder.keep({ code: Code.Bind, payload: { ...bind, content, condition } });
    run.binds?.meet(bind.key, content, frame.isUndecided ? (condition ?? undefined) : null, surroundings);
  });
}

/** Content from elsewhere, with an action applied to its open tags. */
export function splice(machine: Machine, content: Content, action: Action, place?: Place): void {
  const { frame, run } = machine;
  const { recorder } = frame;
  const { program, closers } = content;
  if (frame.depth + program.depth >= run.limits.spliceDepth) throw nestedTooDeep(run.limits, place);
  if (recorder !== null && (program.has & action.reaches) === 0) {
    recorder.splice(content);
    return;
  }
  const child = frame.childFor(program);
  child.variables = variablesFor(program);
  child.action = action;
  child.isMoved = true;
  child.isSpliced = true;
  child.depth++;
  if (recorder !== null) recordSpliced(machine, child, (recorded) => recorder.splice(content.with(recorded)));
  else machine.enter(child).done = closers === NO_MARKUP ? null : () => child.sink.markup(closers);
}

// Content that stands in many places is recorded once, so that templates that double stay small until they are refused.
function recordSpliced(machine: Machine, frame: Frame, done: (program: Program) => void): void {
  const { run } = machine;
  const { program, action } = frame;
  if (frame.isUndecided || action.startsSnippets || program.depth < LEAST_DEPTH_SHARED) {
    machine.record(frame, done);
    return;
  }
  const known = run.recorded?.get(program);
  if (known?.action === action) {
    run.covered += known.covered;
    done(known.result);
    return;
  }
  const coveredBefore = run.covered;
  machine.record(frame, (result) => {
    run.recorded ??= new Map();
    run.recorded.set(program, { action, result, covered: run.covered - coveredBefore });
    done(result);
  });
}

/** Operations that several places share. */
export function performGroup(machine: Machine, program: Program): void {
  const { recorder } = machine.frame;
  if (recorder === null) machine.enter(machine.frame.childFor(program));
  else recordGroup(machine, program, (recorded) => recorder.keep({ code: Code.Group, payload: recorded }));
}

/**
 * Records such a program, and remembers when a prefix covers nothing in it.
 * Without that, each of n calls would go through all the earlier rows that keep an open tag.
 */
export function recordGroup(machine: Machine, program: Program, done: (program: Program) => void): void {
  const { frame, run } = machine;
  const { prefix, sources } = frame.action;
  const key =
    prefix === null || (program.has & Has.Variable) !== 0 ? null : `${sources === null ? "ins" : "sub"} ${prefix}`;
  if (key !== null && program.untouchedBy?.includes(key)) {
    done(program);
    return;
  }
  const coveredBefore = run.covered;
  machine.recordIfReached(frame.childFor(program), (recorded) => {
    const isUntouched = key !== null && recorded !== program && run.covered === coveredBefore;
    if (isUntouched) program.untouchedBy = [key, ...(program.untouchedBy ?? [])].slice(0, MOST_KEYS_REMEMBERED);
    done(isUntouched ? program : recorded);
  });
}
