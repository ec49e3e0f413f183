// Keeps a renderer's process that has read the files as they are now.
import type { ChildProcess } from "node:child_process";
import { randomUUID } from "node:crypto";
import { pathBelow } from "../../../builder/folder-root.js";
import type { Call } from "../../command.js";
import { versionOf } from "../../watch.js";
import { Child, forkRenderer } from "./child.js";
import type { Answer, Notice, Question } from "./messages.js";

const OUTDATED = "The renderer is outdated.";

/** The renderer of a folder. */
export class Renderer {
  /** Changes whenever the open pages are outdated. No other run of the command has the same. */
  version: string = randomUUID();
  readonly #call: Call;
  readonly #folder: string;
  /** The version of each folder and file that any of its processes has read. */
  readonly #inputs = new Map<string, string>();
  #child: Child;
  #spare: ChildProcess | null = null;

  constructor(call: Call, folder: string) {
    this.#call = call;
    this.#folder = folder;
    this.#addInput(folder);
    this.#child = this.#start();
  }

  /** Rejects if the config cannot be used. */
  get ready(): Promise<void> {
    return this.#child.ready;
  }

  /** Starts afresh if a file has changed. */
  followSaves(): void {
    const before = [...this.#inputs.values()].join();
    for (const path of this.#inputs.keys()) this.#inputs.set(path, versionOf([path]));
    if ([...this.#inputs.values()].join() === before) return;
    this.version = randomUUID();
    this.#child.end(OUTDATED);
    this.#child = this.#start();
  }

  /** Starts the process for the next save ahead of time, since loading the library takes longer than a page does. */
  prepareForSave(): void {
    this.#spare ??= forkRenderer();
  }

  /** Answers a request. It throws if the config cannot be used. */
  async ask(request: Pick<Question, "url" | "isHurried">, fault: string | null = null): Promise<Answer> {
    if (this.#child.ending !== null) this.#child = this.#start();
    const { version } = this;
    const child = this.#child;
    const isOutdated = (): boolean => child.ending === OUTDATED;
    await child.ready.catch((error: unknown) => {
      if (!isOutdated()) throw error;
    });
    const answer = await child.ask({ ...request, version, fault });
    if (answer !== null) return answer;
    if (isOutdated()) return this.ask(request);
    if (fault !== null) throw new Error(fault);
    return this.ask(request, child.ending);
  }

  /** Ends its processes. */
  stop(): void {
    this.#spare?.kill("SIGKILL");
    this.#child.end(OUTDATED);
  }

  #start(): Child {
    const forked = this.#spare?.connected ? this.#spare : forkRenderer();
    this.#spare = null;
    return new Child(forked, { call: this.#call, folder: this.#folder }, (notice: Notice) => {
      if (notice.kind === "input") this.#addInput(notice.path);
      if (notice.kind === "late-fault") this.version = randomUUID();
    });
  }

  #addInput(path: string): void {
    // The version of the folder covers its files, except the hidden ones.
    const below = pathBelow(this.#folder, path);
    const isCovered = below !== null && below !== "" && !/(?:^|\/)\./.test(below);
    if (!isCovered && !this.#inputs.has(path)) this.#inputs.set(path, versionOf([path]));
  }
}
