// The faults and warnings about a folder's files, and how they are printed.
import { relative } from "node:path";
import type { Roots } from "../builder/roots.js";
import { HTMLSplicerError, type Place } from "../runtime/errors/errors.js";
import { paint } from "./terminal.js";

/** A fault or a warning. `file` starts from the working folder. */
export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
}

type Position = Pick<Problem, "file" | "line" | "column">;

/** Gathers problems. Each comes with the path of the template at hand, which stands in where it names no file. */
export class Report {
  readonly #roots: Roots;
  readonly #problems = new Map<string, Problem>();
  readonly #silences: { readonly code: string; readonly from: Position; readonly to: Position }[] = [];

  constructor(roots: Roots) {
    this.#roots = roots;
  }

  /** Each problem once, in the order of files and lines. */
  get problems(): Problem[] {
    return [...this.#problems.values()].filter((problem) => !this.#isSilenced(problem)).sort(byPosition);
  }

  /** Leaves out the warnings with a code, from one place of a file up to another. */
  silence(path: string, code: string, from: Place, to: Place): void {
    this.#silences.push({ code, from: this.#positionOf(path, from), to: this.#positionOf(path, to) });
  }

  warn(path: string, at: Partial<Place>, code: string, message: string): void {
    this.#add(path, at, "warning", code, message);
  }

  error(path: string, at: Partial<Place>, code: string, message: string): void {
    this.#add(path, at, "error", code, message);
  }

  /** `note` is a sentence to follow the error's own. */
  fault(path: string, error: HTMLSplicerError, note = ""): void {
    this.#add(path, error as Partial<Place>, "error", error.code, `${reasonOf(error)} ${note}`.trimEnd());
  }

  /** The result of an action; `undefined` if it has a fault, which is then noted. */
  attempt<Result>(path: string, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      return this.#caught(path, error, "");
    }
  }

  /** The same for an action that takes a while. `note` is as for `fault()`. */
  attemptAsync<Result>(path: string, action: () => Promise<Result>, note = ""): Promise<Result | undefined> {
    return action().catch((error: unknown) => this.#caught(path, error, note));
  }

  #caught(path: string, error: unknown, note: string): undefined {
    if (!(error instanceof HTMLSplicerError)) throw error;
    this.fault(path, error, note);
    return undefined;
  }

  #add(path: string, at: Partial<Place>, severity: Problem["severity"], code: string, message: string): void {
    const problem = { ...this.#positionOf(path, at), severity, code, message };
    // A fault in a shared file is met once for each template that uses it.
    this.#problems.set(JSON.stringify(problem), problem);
  }

  #positionOf(path: string, at: Partial<Place>): Position {
    const file = relative(".", (at.template === undefined ? null : this.#roots.pathOf(at.template)) ?? path);
    return { file, line: at.line ?? 1, column: at.column ?? 1 };
  }

  #isSilenced(problem: Problem): boolean {
    if (problem.severity === "error") return false;
    return this.#silences.some(
      ({ code, from, to }) => code === problem.code && byPosition(from, problem) <= 0 && byPosition(problem, to) < 0,
    );
  }
}

// The message without its place and its source line.
function reasonOf({ message, template, line, column }: HTMLSplicerError): string {
  const place = template === undefined ? "" : line === undefined ? `${template}: ` : `${template}:${line}:${column}: `;
  const end = line === undefined ? message.length : message.lastIndexOf("\n\n");
  return message.slice(place.length, end).replace(/[\r\n]\s*/g, " ");
}

/** The order of files and lines. */
export function byPosition(a: Position, b: Position): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}

/** The problems that are not mere warnings. */
export function errorsIn(problems: readonly Problem[]): Problem[] {
  return problems.filter(({ severity }) => severity === "error");
}

/** Problems as lines of `file:line:column: message`, in colour if the stream wants it. */
export function describeProblems(problems: readonly Problem[], stream: NodeJS.WriteStream): string {
  const lines = problems.map(({ file, line, column, severity, code, message }) => {
    const label = paint(severity === "error" ? "red" : "yellow", severity, stream);
    return `${file}:${line}:${column}: ${label}: ${message} [${code}]\n`;
  });
  return lines.join("");
}

/** Prints those lines. */
export function printProblems(problems: readonly Problem[], stream: NodeJS.WriteStream): void {
  stream.write(describeProblems(problems, stream));
}
