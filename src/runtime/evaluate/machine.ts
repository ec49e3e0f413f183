// What the code for each operation and each kind of expression can ask of the evaluator.
import { isReadable } from "../data/lookup.js";
import type { Place } from "../errors/errors.js";
import { nestedTooDeep } from "../errors/limits.js";
import { type Expression, isExpression } from "../model/expression.js";
import { NO_MARKUP } from "../model/markup.js";
import { type Instruction, type Operation, operationOf } from "../model/operation.js";
import type { Program } from "../model/program.js";
import { Special } from "../model/special.js";
import { Has } from "../model/summary.js";
import { variablesNeededBy } from "../model/walk.js";
import { Recorder } from "../sinks/recorder.js";
import type { Frame } from "./frame.js";
import type { Run } from "./run.js";

/** How deep the evaluator may call itself for content or conditions that data brings. */
export const MOST_NESTED = 256;

/** How a stream steers the machine that writes one stretch of its page. */
export interface Driver {
  /** Whether all that comes before has been written. What depends on the order of the page waits for that. */
  readonly isFirst: boolean;
  /** Whether the machine has to stop here, to let the reader or the event loop have a turn. */
  mustStop(): boolean;
}

/** A stack of frames. `Interpreter` adds the loop that runs them. */
export abstract class Machine {
  readonly run: Run;
  /** The innermost frame. It keeps its last value once all is done. */
  frame: Frame;
  driver: Driver | null = null;
  /** The last value that has been found to have data. */
  private lastHolder: unknown = this;
  /** What the last value that was not there yet waits for; `null` if it waits to be first. */
  until: Promise<unknown> | null = null;
  /** `blocked` means that the operation in hand has to wait, and `stopped` that the driver has called a halt. */
  state: "running" | "blocked" | "stopped" | "done" = "running";

  constructor(run: Run, frame: Frame) {
    this.run = run;
    this.frame = frame;
  }

  /** The value of an expression; or, if that depends on something open, what is left of the expression. */
  abstract evaluate(expression: Expression): unknown;

  /** Runs the frames until all are done, or in a stream until it has to wait or stop. */
  abstract resume(): void;

  /** Another machine for the same call. */
  abstract fresh(frame: Frame): Machine;

  /** Whether names that nothing fills stay open, as against being unbound. */
  get isRecording(): boolean {
    return this.frame.recorder !== null;
  }

  /** Whether the members of a value are data. A row is read many times in turn, and finding that out costs as much as a read. */
  hasData(holder: unknown): holder is object {
    return holder === this.lastHolder || this.findsData(holder);
  }

  private findsData(holder: unknown): boolean {
    if (holder instanceof Special || !isReadable(holder)) return false;
    this.lastHolder = holder;
    return true;
  }

  /** Whether it is this machine's turn for what depends on the order of the page. If not, it notes that it waits for that. */
  takesTurn(): boolean {
    if (this.driver === null || this.driver.isFirst) return true;
    this.until = null;
    return false;
  }

  /** Schedules a frame to run next. Frames that are scheduled together run from the last to the first. */
  enter(frame: Frame): Frame {
    frame.parent = this.frame;
    this.frame = frame;
    return frame;
  }

  /** Runs a frame on a machine of its own, before returning. Only in a stream may that be left unfinished. */
  runNow(frame: Frame, place: Place): Machine {
    const inner = this.fresh(frame);
    this.resumeNested(inner, place);
    return inner;
  }

  /** Lets such a machine go on. */
  resumeNested(inner: Machine, place: Place): void {
    const { run } = this;
    if (++run.nesting > MOST_NESTED) throw nestedTooDeep(run.limits, place);
    inner.driver = this.driver && { isFirst: this.driver.isFirst, mustStop: () => false };
    try {
      inner.resume();
    } finally {
      run.nesting--;
    }
    if (inner.state === "blocked") this.until = inner.until;
  }

  /** Schedules a frame with a recorder of its own, and gives `done` what that has recorded. */
  record(frame: Frame, done: (program: Program) => void): Frame {
    const recorder = new Recorder(this.run.limits, this.run.joinsMarkup);
    frame.recordIn(recorder).done = () => {
      const program = recorder.finish();
      if (program.operations.length > 0) this.run.countOpenProgram();
      done(program);
    };
    return this.enter(frame);
  }

  /** The same, but at once and with the program unchanged if the frame's action has nothing to do in it. */
  recordIfReached(frame: Frame, done: (program: Program) => void): void {
    if (isReached(frame)) this.record(frame, done);
    else done(frame.program);
  }

  /** In a stream, stops at the operation in hand, to try it again with another operand. Its markup is written already. */
  block(frame: Frame, instruction: Instruction): void {
    const { jump, length } = frame.program.operations[frame.current] as Operation;
    if (frame.retry === null) frame.waits++;
    frame.retry = Object.assign(operationOf(NO_MARKUP, instruction), { jump, length });
    frame.position = frame.current;
    this.state = "blocked";
  }
}

/** Whether the action of a frame, or the variables round it, can change its program. */
export function isReached({ program, action, variables, surroundings }: Frame): boolean {
  if ((program.has & action.reaches) !== 0) return true;
  if ((program.has & Has.Variable) === 0) return false;
  // A bind has to learn what has become of the `let`s that it takes along.
  if (surroundings !== null && (program.has & Has.Bind) !== 0) return true;
  for (const variable of variablesNeededBy(program)) if (!isExpression(variables[variable])) return true;
  return false;
}
