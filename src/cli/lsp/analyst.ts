import { type ChildProcess, fork } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import {
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  type MessageConnection,
} from "vscode-languageserver/node";
import { POLL_INTERVAL, versionOf } from "../watch.js";
import type { Answers, Dependency, Feature, Question, Setup } from "./questions.js";

const PROGRAM = new URL("../cli/lsp/analysis/main.js", import.meta.url);

// In a large folder, looking for changes takes at most one part in this many of the time.
const REST_FACTOR = 20;
// One look that a busy machine has held up must not leave changes unseen for long.
const LONGEST_REST = 5000;

/** The process has ended with a question open, though the server did not end it. */
export class AnalystEnded extends Error {}

/**
 * The process that reads one project's templates. It runs the project's own code, which may print, throw or exit, so
 * it is kept apart from the server and from the editor's standard output.
 */
export class Analyst {
  readonly #folder: string;
  readonly #setup: Setup;
  readonly #onChange: () => void;
  #running: { readonly child: ChildProcess; readonly connection: MessageConnection } | null = null;
  /** Each module that the process has imported, with its version at the time. */
  readonly #modules = new Map<string, string>();
  readonly #inputs = new Set<string>();

  /** `onChange` is called when a file that the answers depend on has changed on disk. */
  constructor(folder: string, setup: Setup, onChange: () => void) {
    this.#folder = folder;
    this.#setup = setup;
    this.#onChange = onChange;
    process.on("exit", () => this.#stop());
    void this.#watch();
  }

  /** Asks the process, which is started if need be. It rejects if the process is replaced in the meantime. */
  async ask<Asked extends Feature>(feature: Asked, question: Question): Promise<Answers[Asked]> {
    this.#stopIfOutdated();
    const { child, connection } = this.#running ?? this.#start();
    try {
      return await connection.sendRequest(feature, question);
    } catch (error) {
      if (child.connected || child.killed) throw error;
      throw new AnalystEnded("The config or a data file ended the process that loads it. Remove any process.exit().");
    }
  }

  #start(): { child: ChildProcess; connection: MessageConnection } {
    // Its standard output goes to standard error, which editors keep as the server's log.
    const child = fork(PROGRAM, [JSON.stringify(this.#setup)], { cwd: this.#folder, stdio: ["ignore", 2, 2, "ipc"] });
    const connection = createMessageConnection(new IPCMessageReader(child), new IPCMessageWriter(child));
    connection.onNotification("dependency", ({ kind, path }: Dependency) => {
      if (kind === "input") this.#inputs.add(path);
      else if (!this.#modules.has(path)) this.#modules.set(path, versionOf([path]));
    });
    child.on("close", () => {
      if (this.#running?.child === child) this.#running = null;
      connection.dispose();
    });
    connection.listen();
    this.#running = { child, connection };
    return this.#running;
  }

  #stop(): void {
    this.#running?.child.kill("SIGKILL");
    this.#running = null;
  }

  #stopIfOutdated(): void {
    if ([...this.#modules].every(([path, version]) => versionOf([path]) === version)) return;
    this.#stop();
    this.#modules.clear();
    this.#inputs.clear();
    this.#onChange();
  }

  async #watch(): Promise<never> {
    let seen = versionOf([]);
    for (let cost = 0; ; ) {
      await sleep(Math.max(POLL_INTERVAL, Math.min(cost * REST_FACTOR, LONGEST_REST)), undefined, { ref: false });
      this.#stopIfOutdated();
      const start = performance.now();
      const version = versionOf([...this.#inputs]);
      cost = performance.now() - start;
      if (version !== seen) this.#onChange();
      seen = version;
    }
  }
}
