// The driver of generated code. That code is made of generators, which yield whatever they cannot do in line.
import { type Sink, useSink } from "../output/pen.js";

/** Work that may have to wait, or to go deep. Yielding a task runs it, and gives its result or throws its error. */
export type Task<Result = unknown> = Generator<Request, Result, unknown>;

/** What a task can ask of the driver. A promise is waited for, and never rejects. `undefined` asks for nothing. */
type Request = Task | Promise<unknown> | Rest | Branch | undefined;

/** A halt that lets the reader of a stream, or the event loop, have a turn. */
export class Rest {
  /** `null` if the work may go on as soon as it is asked to. */
  readonly until: Promise<unknown> | null;

  constructor(until: Promise<unknown> | null) {
    this.until = until;
  }
}

/** A task of a scout whose result nobody needs. If it has to wait or fails, the scout goes on without it. */
export class Branch {
  readonly task: Task;

  constructor(task: Task) {
    this.task = task;
  }
}

// Each generator function gives its tasks a shape of their own, so looking `next` up on a task would be slow.
const resume: (task: Task, value: unknown) => IteratorResult<Request> = Function.prototype.call.bind(
  (diverted.prototype as Task).next,
);

/** Tasks inside one another. The stack is on the heap, so no nesting overflows that of the engine. */
export class Fiber {
  protected readonly tasks: Task[];
  /** Where it wrote when it stopped. */
  protected sink: Sink;
  /** What the outermost task has returned. */
  result: unknown = undefined;

  constructor(tasks: Task[], sink: Sink) {
    this.tasks = tasks;
    this.sink = sink;
  }

  /** Runs until all is done and returns `null`, or until a task has to stop and returns why. */
  advance(): Promise<unknown> | Rest | null {
    const outer = useSink(this.sink);
    try {
      return this.runTasks();
    } finally {
      this.sink = useSink(outer);
    }
  }

  private runTasks(): Promise<unknown> | Rest | null {
    const { tasks } = this;
    let value: unknown;
    let hasFailed = false;
    while (tasks.length > 0) {
      const task = tasks[tasks.length - 1] as Task;
      let step: IteratorResult<Request>;
      try {
        step = hasFailed ? task.throw(value) : resume(task, value);
      } catch (error) {
        tasks.pop();
        if (tasks.length === 0) throw error;
        value = error;
        hasFailed = true;
        continue;
      }
      hasFailed = false;
      value = step.done ? step.value : undefined;
      if (step.done) tasks.pop();
      else if (step.value instanceof Promise || step.value instanceof Rest) return step.value;
      else if (step.value instanceof Branch) this.branch(step.value.task);
      else if (step.value !== undefined) tasks.push(step.value);
    }
    this.result = value;
    return null;
  }

  protected branch(task: Task): void {
    this.tasks.push(task);
  }
}

/** Runs a task with its output sent to a sink. */
export function* diverted(sink: Sink, task: Task | undefined): Task<void> {
  const outer = useSink(sink);
  try {
    yield task;
  } finally {
    useSink(outer);
  }
}
