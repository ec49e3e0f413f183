// A data file that is code, and the line of it where something goes wrong.
import { spawnSync } from "node:child_process";
import { readFileSync, realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { isTemplateError } from "../../adapters/error-page.js";
import { SourceFile } from "../../load/source-file.js";
import { HTMLSplicerError, isError, messageOf, type Place } from "../../runtime/errors/errors.js";
import { currentURLOf } from "../watch.js";
import type { DataFile } from "./files.js";

/** The default export of a data file, as it is now. */
export function importDefault(file: DataFile): Promise<unknown> {
  return runningIn(file, async () => ((await import(currentURLOf(file.path))) as { default?: unknown }).default);
}

/** Runs code of a data file. Whatever it throws becomes an error at a line of that file, unless it has a place already. */
export async function runningIn<Result>(file: DataFile, action: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (cause) {
    if (cause instanceof HTMLSplicerError && cause.line !== undefined) throw cause;
    const code = isTemplateError(cause) ? cause.code : "bad-value";
    throw new HTMLSplicerError(code, messageOf(cause), { place: placeOfFailure(file, cause), cause });
  }
}

/** An error about what a data file exports. */
export function badExport(file: DataFile, reason: string): HTMLSplicerError {
  const source = sourceOf(file);
  const offset = source.text.search(/\bexport\s+default\b|\bmodule\.exports\b/);
  return new HTMLSplicerError("bad-value", reason, { place: source.place(Math.max(0, offset)) });
}

/** Whether an error has passed through the code of a data file. */
export function isInStack(file: DataFile, { stack = "" }: Error): boolean {
  return positionInStack(stack, realpathSync(file.path)) !== null;
}

function placeOfFailure(file: DataFile, thrown: unknown): Place {
  const path = realpathSync(file.path);
  const inStack = isError(thrown) ? positionInStack(thrown.stack ?? "", path) : null;
  const [line, column] = inStack ?? positionOfSyntaxError(path) ?? [1, 1];
  const source = sourceOf(file);
  const linesBefore = source.text.split(/(?<=\n)/).slice(0, line - 1);
  return source.place(linesBefore.join("").length + column - 1);
}

function positionInStack(stack: string, path: string): [line: number, column: number] | null {
  const spellings = [`${pathToFileURL(path).href}?`, `${path}:`];
  for (const frame of stack.split("\n")) {
    const position = /^\s+at .*:(\d+):(\d+)\)?$/.exec(frame);
    if (position !== null && spellings.some((spelling) => frame.includes(spelling)))
      return [Number(position[1]), Number(position[2])];
  }
  return null;
}

// The error of a failed import does not say where the syntax is wrong. Node prints that only as it exits.
function positionOfSyntaxError(path: string): [line: number, column: number] | null {
  const { stderr } = spawnSync(process.execPath, ["--check", path], { encoding: "utf8" });
  const [, line, indent = ""] = /\.js:(\d+)\r?\n.*\r?\n([ \t]*)/i.exec(stderr ?? "") ?? [];
  return line === undefined ? null : [Number(line), indent.length + 1];
}

function sourceOf({ name, path }: DataFile): SourceFile {
  return new SourceFile(name, readFileSync(path, "utf8"));
}
