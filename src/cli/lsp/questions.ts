// What the server and its analysing processes say to each other. Paths are absolute, with no links in them.
import type { CompletionItem, Diagnostic, Hover, Location, Position } from "vscode-languageserver";

/** Where the templates and the config of a project are, if the command names them. */
export interface Setup {
  readonly folder?: string | undefined;
  readonly config?: string | undefined;
}

/** A question about a file. It brings every open text along, so that a process can be replaced at any time. */
export interface Question {
  readonly path: string;
  readonly position: Position;
  /** Whether the editor can put the cursor inside a completion. */
  readonly takesSnippets: boolean;
  readonly texts: readonly (readonly [path: string, text: string])[];
}

/** A problem, and the file that has it. */
export interface Finding {
  readonly path: string;
  readonly diagnostic: Diagnostic;
}

/** The answer to each kind of question. */
export interface Answers {
  /** What `check` finds in a template and in the files that it draws on. */
  problems: Finding[];
  /** The templates that use a file, directly or through others. */
  users: string[];
  completion: CompletionItem[];
  hover: Hover | null;
  definition: Location[];
  references: Location[];
}

/** A kind of question. */
export type Feature = keyof Answers;

/** What a process tells the server to watch. Node never loads a module twice, so a change to one needs a new process. */
export interface Dependency {
  readonly kind: "module" | "input";
  readonly path: string;
}

/** The code of the problem that a config cannot be used. */
export const BAD_CONFIG = "bad-config";

/** That problem, at the start of the config file. */
export function badConfig(path: string, message: string): Finding {
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  return { path, diagnostic: { range, severity: 1, source: "html-splicer", code: BAD_CONFIG, message } };
}
