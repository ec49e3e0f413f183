import { NO_MARKUP } from "../model/markup.js";
import type { Surrounding } from "../model/offer.js";
import type { Operation } from "../model/operation.js";
import type { Program } from "../model/program.js";
import type { Settled } from "../model/recording.js";
import type { Recorder } from "../sinks/recorder.js";
import type { Sink } from "../sinks/sink.js";
import type { Action } from "./action.js";

/** A program, or a region of one, that is being run. Frames form a stack on the heap, so no nesting overflows the call stack. */
export class Frame {
  parent: Frame | null = null;
  readonly program: Program;
  /** The positions of its first operation, of the one in hand, of the next, and of the one after its last. */
  start = 0;
  current = -1;
  position = 0;
  end: number;
  /** The markup to write at its end. */
  after: Settled;
  /** A variable that is still open holds an expression. */
  variables: unknown[];
  action: Action;
  sink: Sink;
  /** The sink again, when it keeps open tags; `null` at output, where everything must settle. */
  recorder: Recorder | null = null;
  /** Whether the markup stands somewhere other than where it was written. */
  isMoved = false;
  /** Whether it came from another template, whose binds are not on offer here. */
  isSpliced = false;
  /** Whether it may never be shown, so that its faults do not count yet. */
  isUndecided = false;
  /** How many templates and lists enclose it. */
  depth = 0;
  surroundings: Surrounding | null = null;
  /** In a stream, what is left of the operation that had to wait. */
  retry: Operation | null = null;
  /** How many of its operations have had to wait. */
  waits = 0;
  /** The key under which a waiting operation keeps what it has begun. It goes along when a stream splits that off. */
  owner: object = this;
  /** Runs once the frame has left the stack. */
  done: (() => void) | null = null;

  constructor(program: Program, variables: unknown[], action: Action, sink: Sink) {
    this.program = program;
    this.end = program.operations.length;
    this.after = program.after;
    this.variables = variables;
    this.action = action;
    this.sink = sink;
  }

  /** A frame for another program, in the same circumstances. */
  childFor(program: Program): Frame {
    const child = new Frame(program, this.variables, this.action, this.sink);
    child.recorder = this.recorder;
    child.isMoved = this.isMoved;
    child.isSpliced = this.isSpliced;
    child.isUndecided = this.isUndecided;
    child.depth = this.depth;
    child.surroundings = this.surroundings;
    return child;
  }

  /** A frame for some of its own operations. The positions count from the one in hand. */
  region(from: number, to: number): Frame {
    const child = this.childFor(this.program);
    child.start = this.current + from;
    child.position = child.start;
    child.end = this.current + to;
    child.after = NO_MARKUP;
    return child;
  }

  /** Sends what it writes to a sink, where everything must settle. */
  writeTo(sink: Sink): this {
    this.sink = sink;
    this.recorder = null;
    this.isUndecided = false;
    return this;
  }

  /** Sends what it writes to a recorder. */
  recordIn(recorder: Recorder): this {
    this.sink = recorder;
    this.recorder = recorder;
    return this;
  }
}

/** Room for the variables of a program that stands alone. */
export function variablesFor({ variableCount }: Program): unknown[] {
  return new Array<unknown>(variableCount);
}
