// One process of `main.ts`, as the server sees it.
import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { UsageError } from "../../command.js";
import type { Answer, Job, Notice, Question } from "./messages.js";

// The build puts this module in dist/chunks.
const MAIN = fileURLToPath(new URL("../cli/preview/renderer/main.js", import.meta.url));

/** Code that keeps a process busy for longer is taken for an endless loop. */
const DEADLINE_SECONDS = 20;

/** Starts a process, which loads the library and then waits to be told its job. */
export function forkRenderer(): ChildProcess {
  // An error matters only once a `Child` has the process, and that listens for itself.
  return fork(MAIN).on("error", () => {});
}

/** A renderer's process, at work on a folder. */
export class Child {
  /** Rejects if the config cannot be used. */
  readonly ready: Promise<void>;
  /** Why it has ended; `null` while it runs. */
  ending: string | null = null;
  readonly #process: ChildProcess;
  /** Those who wait for an answer, by the id of their question. `null` says that none will come. */
  readonly #waiting = new Map<number, (answer: Answer | null) => void>();
  #lastId = 0;

  /** `listen` is told all that the process says. */
  constructor(forked: ChildProcess, job: Job, listen: (notice: Notice) => void) {
    this.#process = forked;
    this.#process.send(job);
    this.#process.on("message", listen).on("message", (notice: Notice) => {
      if (notice.kind === "answer") this.#waiting.get(notice.id)?.(notice.answer);
    });
    this.#process.on("error", ({ message }) => this.end(message));
    this.#process.on("exit", (status, signal) =>
      this.end(`The config or a data file has ended its process, with ${signal ?? `status ${status}`}.`),
    );
    const started = new Promise<void>((resolve, reject) => {
      for (const event of ["exit", "error"]) this.#process.on(event, () => reject(new Error(this.ending as string)));
      this.#process.on("message", (notice: Notice) => {
        if (notice.kind === "ready") resolve();
        if (notice.kind === "bad-config") reject(new (notice.isUsage ? UsageError : Error)(notice.reason));
      });
    });
    this.ready = this.#inTime(started);
    // The fault is for whoever asks next, which may be nobody.
    this.ready.catch(() => {});
  }

  /** The answer to a question; `null` if the process ends first. It must be ready. */
  async ask(question: Question): Promise<Answer | null> {
    if (this.ending !== null) return null;
    const id = ++this.#lastId;
    this.#process.send({ id, question });
    const answer = await this.#inTime(new Promise<Answer | null>((resolve) => this.#waiting.set(id, resolve)));
    this.#waiting.delete(id);
    return answer;
  }

  /** Ends the process, even if it is busy. */
  end(reason: string): void {
    this.ending ??= reason;
    this.#process.kill("SIGKILL");
    for (const resolve of this.#waiting.values()) resolve(null);
  }

  #inTime<Result>(work: Promise<Result>): Promise<Result> {
    const reason = `The config or a data file has not finished in ${DEADLINE_SECONDS} seconds. Look for an endless loop.`;
    const timer = setTimeout(() => this.end(reason), DEADLINE_SECONDS * 1000);
    return work.finally(() => clearTimeout(timer));
  }
}
