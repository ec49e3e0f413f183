// Loads every template of a folder, and gathers all that is wrong with them.
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import type { Library } from "../builder/library.js";
import type { Inspector } from "../load/settings.js";
import { lookupFirst, nearestOnOffer } from "../runtime/data/lookup.js";
import { createPath } from "../runtime/data/path.js";
import { HTMLSplicerError, type Place } from "../runtime/errors.js";
import { baseFor, isRelativeLink } from "../runtime/links/base.js";
import type { TemplateState } from "../runtime/state.js";
import { variablesOf } from "../runtime/variables.js";
import { PAGE_EXTENSION, readData, templatesIn } from "./files.js";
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

/** The templates that load, by their names below the folder, and the problems in order. */
export interface Inspection {
  readonly templates: ReadonlyMap<string, TemplateState>;
  readonly problems: readonly Problem[];
  readonly count: number;
}

const PLACEHOLDER = /\{[{%]|\$\{|\*\||\[\[/;

/** Inspects the templates below a folder, with their rules and sample data. */
export function inspect(folder: string, library: Library): Inspection {
  const templates = new Map<string, TemplateState>();
  const problems = new Map<string, Problem>();
  const names = templatesIn(folder);
  for (const name of names) {
    const path = join(folder, name);
    let isSound = true;
    const add = (at: Partial<Place>, severity: Problem["severity"], code: string, message: string): void => {
      const file = relative(".", (at.template === undefined ? null : library.roots.pathOf(at.template)) ?? path);
      const problem = { file, line: at.line ?? 1, column: at.column ?? 1, severity, code, message };
      // A fault in a shared file is met once for each template that uses it.
      problems.set(JSON.stringify(problem), problem);
    };
    const inspector: Inspector = {
      fault(error) {
        isSound = false;
        add(error as Partial<Place>, "error", error.code, reasonOf(error));
      },
      link(url, { role, folder: from, attribute }, place) {
        if (role !== "asset" || attribute === "cite" || !isRelativeLink(url) || PLACEHOLDER.test(url)) return;
        // Where a path from the host's root leads is the server's business.
        if (url.trim().startsWith("/") || library.roots.asset(baseFor(".").resolve(url, from)) !== null) return;
        add(place, "warning", "missing-asset", `There is no file for the link "${url}".`);
      },
    };
    const attempt = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        if (!(error instanceof HTMLSplicerError)) throw error;
        inspector.fault(error);
      }
    };

    attempt(() => {
      const state = library.compile(path, { inspector });
      if (isSound) templates.set(name, state);
    });
    const sample = path.replace(PAGE_EXTENSION, ".data.json");
    if (!existsSync(sample)) continue;
    attempt(() => {
      for (const { position, message } of typosIn(templates.get(name), readData(sample)))
        add(position, "warning", "missing-binding", message);
    });
  }
  return { templates, problems: [...problems.values()].sort(byPosition), count: names.length };
}

// Sample data may be partial, so a name that it lacks counts only if it has one that is nearly the same.
function typosIn(state: TemplateState | undefined, data: object): { position: Partial<Place>; message: string }[] {
  const sources = [data].flat();
  const variables = state === undefined ? [] : variablesOf(state.root.block);
  return variables.flatMap(({ name, position }) => {
    const path = createPath(name);
    const near = lookupFirst(sources, path) === undefined ? nearestOnOffer(sources, path) : undefined;
    if (near === undefined || variables.some((other) => other.name === near)) return [];
    return [{ position, message: `The sample data has no "${name}". Did you mean "${near}"?` }];
  });
}

// The message without its place and its source line.
function reasonOf({ message, template, line, column }: HTMLSplicerError): string {
  const place = template === undefined ? "" : line === undefined ? `${template}: ` : `${template}:${line}:${column}: `;
  const end = line === undefined ? message.length : message.lastIndexOf("\n\n");
  return message.slice(place.length, end).replace(/[\r\n]\s*/g, " ");
}

function byPosition(a: Problem, b: Problem): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}

/** Prints problems as `file:line:column: message`. */
export function printProblems(problems: readonly Problem[], stream: NodeJS.WriteStream): void {
  for (const { file, line, column, severity, code, message } of problems) {
    const label = paint(severity === "error" ? "red" : "yellow", severity, stream);
    stream.write(`${file}:${line}:${column}: ${label}: ${message} [${code}]\n`);
  }
}
