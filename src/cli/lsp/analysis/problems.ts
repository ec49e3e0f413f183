// What `check` finds in one template, as the protocol has it.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { DiagnosticSeverity } from "vscode-languageserver";
import { withoutBOM } from "../../../load/input/decode.js";
import { findingsIn } from "../../check/findings.js";
import { PAGE_EXTENSION } from "../../files.js";
import type { Problem } from "../../report.js";
import type { Finding } from "../questions.js";
import { positionOf, type Site } from "./site.js";

// A problem has only a start. What is marked from there is a tag's name, an attribute, a word or one character.
const MARKED = /^(?:<?[^\s<>="']+(?:="[^"]*"|='[^']*')?|.?)/u;

/** The problems of the site's file, and of those that it draws on. */
export async function problemsOf(site: Site): Promise<Finding[]> {
  if (!PAGE_EXTENSION.test(site.path)) return [];
  const { problems } = await findingsIn(site, false, [site.path]);
  const files = new Set(problems.map(({ file }) => file));
  return [...files].flatMap((file) => {
    const path = resolve(file);
    const lines = textOf(path, site).split(/\r\n?|\n/);
    return problems.filter((problem) => problem.file === file).map((problem) => findingOf(problem, path, lines));
  });
}

function textOf(path: string, { unsaved }: Site): string {
  return unsaved.get(path) ?? (existsSync(path) ? withoutBOM(readFileSync(path, "utf8")) : "");
}

function findingOf(problem: Problem, path: string, lines: readonly string[]): Finding {
  const { code, message } = problem;
  const start = positionOf(problem);
  const marked = MARKED.exec(lines[start.line]?.slice(start.character) ?? "")?.[0] ?? "";
  const range = { start, end: { line: start.line, character: start.character + marked.length } };
  const severity = problem.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return { path, diagnostic: { range, severity, source: "html-splicer", code, message } };
}
