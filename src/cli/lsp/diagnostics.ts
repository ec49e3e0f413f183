import { setTimeout as sleep } from "node:timers/promises";
import { type Connection, type Diagnostic, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { messageOf } from "../../runtime/errors/errors.js";
import { BAD_CONFIG, type Finding } from "./questions.js";
import type { Workspace } from "./workspace.js";

/** An editor asks for completions straight after an edit. Those get this many milliseconds to come first. */
const HEAD_START = 10;
/** How many milliseconds the typing must rest before the users of a file are checked. */
const PAUSE = 300;
const MOST_CHECKED_AT_ONCE = 5;

/**
 * Keeps the editor's problems current. A changed file is checked first, and then the other open ones. Some faults of a
 * layout or a component show only with a page's data, so last come the templates that use the changed file.
 */
export class Diagnostics {
  readonly #connection: Connection;
  readonly #workspace: Workspace;
  /** What the last check of each template found, in any file. */
  readonly #found = new Map<string, readonly Finding[]>();
  /** The files that are due for a check, and those whose users are. */
  readonly #changed = new Set<string>();
  readonly #usersDue = new Set<string>();
  /** What the editor shows for each file that has problems, as JSON. */
  readonly #shown = new Map<string, string>();
  #round = new AbortController();
  #work = Promise.resolve();

  constructor(connection: Connection, workspace: Workspace) {
    this.#connection = connection;
    this.#workspace = workspace;
  }

  /** Notes that a document was opened, changed or closed. */
  recheck(uri: string): void {
    const path = this.#workspace.pathOf(uri);
    if (path === null) return;
    this.#changed.add(path);
    this.#startOver();
  }

  /** Notes that something has changed on disk. */
  recheckAll(): void {
    for (const path of this.#workspace.open.keys()) this.#changed.add(path);
    this.#startOver();
  }

  #startOver(): void {
    this.#round.abort();
    this.#round = new AbortController();
    const { signal } = this.#round;
    this.#work = this.#work
      .then(() => this.#checkAll(signal))
      .catch((error: unknown) => {
        if (!signal.aborted) this.#connection.console.error(messageOf(error));
      });
  }

  async #checkAll(signal: AbortSignal): Promise<void> {
    await sleep(HEAD_START, undefined, { signal });
    const others = [...this.#workspace.open.keys()].filter((path) => !this.#changed.has(path));
    for (const path of this.#changed) await this.#checkChanged(path, signal);
    await this.#checkEach(others, signal);
    await sleep(PAUSE, undefined, { signal });
    for (const path of this.#usersDue) {
      await this.#checkEach(await this.#workspace.ask("users", path), signal);
      this.#usersDue.delete(path);
    }
  }

  // The templates that last found a fault in the file are checked with it, so that the fault neither flickers nor lingers.
  async #checkChanged(path: string, signal: AbortSignal): Promise<void> {
    const finders = [...this.#found.keys()].filter(
      (template) => template !== path && this.#found.get(template)?.some((finding) => finding.path === path),
    );
    for (const template of [path, ...finders.slice(0, MOST_CHECKED_AT_ONCE)]) await this.#check(template, signal);
    for (const template of finders.slice(MOST_CHECKED_AT_ONCE)) this.#found.delete(template);
    this.#changed.delete(path);
    this.#usersDue.add(path);
    this.#publish(path);
  }

  async #checkEach(templates: readonly string[], signal: AbortSignal): Promise<void> {
    for (const template of templates) {
      await this.#check(template, signal);
      this.#publish();
    }
  }

  async #check(template: string, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const findings = await this.#workspace.problemsOf(template);
    signal.throwIfAborted();
    if (findings.length === 0) this.#found.delete(template);
    else this.#found.set(template, findings);
  }

  // The editor hears of a `changed` file even if its problems are the same, since it waits for those of the new version.
  #publish(changed?: string): void {
    const { open } = this.#workspace;
    const current = this.#byFile(new Set(open.keys()));
    for (const path of new Set([...this.#shown.keys(), ...current.keys(), ...(changed ? [changed] : [])])) {
      const diagnostics = current.get(path) ?? [];
      const json = JSON.stringify(diagnostics);
      if (path !== changed && (json === this.#shown.get(path) || this.#changed.has(path))) continue;
      if (json !== this.#shown.get(path)) this.#tellOfBadConfig(diagnostics);
      if (diagnostics.length === 0) this.#shown.delete(path);
      else this.#shown.set(path, json);
      const uri = this.#workspace.uriOf(path);
      void this.#connection.sendDiagnostics({ uri, version: open.get(path)?.version, diagnostics });
    }
  }

  // The problems in open files, and those that an open template has with a file that it draws on.
  #byFile(open: ReadonlySet<string>): Map<string, Diagnostic[]> {
    const files = new Map<string, Diagnostic[]>();
    for (const path of open) {
      const own = (this.#found.get(path) ?? []).filter((finding) => finding.path === path);
      if (own.length > 0)
        files.set(
          path,
          own.map(({ diagnostic }) => diagnostic),
        );
    }
    for (const [template, findings] of this.#found) {
      for (const { path, diagnostic } of findings) {
        const known = files.get(path) ?? [];
        const isWanted = open.has(template) || open.has(path);
        if (isWanted && !known.some((other) => isSameFault(other, diagnostic))) files.set(path, [...known, diagnostic]);
      }
    }
    return files;
  }

  // The config is seldom open, and with its fault unseen the templates would seem to have none.
  #tellOfBadConfig(diagnostics: readonly Diagnostic[]): void {
    const fault = diagnostics.find(({ code }) => code === BAD_CONFIG);
    if (fault === undefined) return;
    const message = `html-splicer checks no template until its config is mended. ${fault.message}`;
    void this.#connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
  }
}

// Each page that uses a file words the same fault with its own name.
function isSameFault({ code, range: { start } }: Diagnostic, other: Diagnostic): boolean {
  return (
    code === other.code && start.line === other.range.start.line && start.character === other.range.start.character
  );
}
