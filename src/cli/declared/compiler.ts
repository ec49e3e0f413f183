// Running the project's own `tsc`. Its command line is the same in every version, and its API is not.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join, parse, relative, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { UsageError } from "../command.js";
import { type Answers, answersIn, type Questions } from "./questions.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

// Nothing may be written, no answer may be cut short, and no rule about the project's output may stop the check.
const OPTIONS = {
  noEmit: true,
  incremental: false,
  composite: false,
  tsBuildInfoFile: null,
  declaration: false,
  declarationDir: null,
  declarationMap: false,
  emitDeclarationOnly: false,
  isolatedDeclarations: false,
  noCheck: false,
  noErrorTruncation: true,
  skipLibCheck: true,
  strictNullChecks: true,
};

/** The compiler of the project that a `tsconfig.json` describes. */
export class Compiler {
  /** The absolute path of that file. */
  readonly config: string;
  /** The paths of the program's own files, as of the last run. */
  sources: readonly string[] = [];
  readonly #command: string;

  /** `path` is the file or its folder. */
  constructor(path: string) {
    this.config = resolve(path, statSync(path, { throwIfNoEntry: false })?.isDirectory() ? "tsconfig.json" : "");
    if (!existsSync(this.config))
      throw new UsageError(`--types needs the project's tsconfig.json, and there is no ${relative(".", this.config)}.`);
    this.#command = commandFor(this.config);
  }

  /** Compiles the project with the file of questions. If the compiler stops before those, it gives the reason. */
  async answer(questions: Questions): Promise<Answers | string> {
    const shown = await this.#run(this.config, "--showConfig");
    if (!shown.startsWith("{")) return firstErrorIn(shown);
    // The files of a config replace those of the one that it extends, and its references are not inherited.
    const { files = [], references } = JSON.parse(shown) as { files?: string[]; references?: unknown };
    // Only beside the project's config do its packages, its paths and its global types resolve as they do there.
    const stem = join(dirname(this.config), `.html-splicer-${randomUUID()}`);
    const [source, config] = [`${stem}.mts`, `${stem}.json`];
    const compilerOptions = { ...OPTIONS, rootDir: parse(stem).root };
    const settings = { extends: this.config, compilerOptions, files: [...files, source], include: [], references };
    const output = await withFiles({ [source]: questions.text, [config]: JSON.stringify(settings) }, () =>
      this.#run(config, "--listFiles"),
    );
    this.sources = output.split(/\r?\n/).filter(isOwnFile);
    const answers = answersIn(output, basename(source));
    return answers.has(questions.pages)
      ? answers
      : firstErrorIn(output.replaceAll(basename(config), basename(this.config)));
  }

  // The status is of no use, since each answer is an error.
  async #run(config: string, option: string): Promise<string> {
    const child = spawn(process.execPath, [this.#command, "--project", config, "--pretty", "false", option]);
    const [output, errors] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
    return output + errors;
  }
}

function isOwnFile(line: string): boolean {
  return isAbsolute(line) && !/[\\/]node_modules[\\/]/.test(line) && existsSync(line);
}

function firstErrorIn(output: string): string {
  return /^.*error TS\d+.*/m.exec(output)?.[0] ?? output.trim().replace(/\s+/g, " ");
}

function commandFor(config: string): string {
  try {
    const manifest = createRequire(config).resolve("typescript/package.json");
    const { bin } = JSON.parse(readFileSync(manifest, "utf8")) as { bin: { tsc: string } };
    return resolve(dirname(manifest), bin.tsc);
  } catch {
    throw new UsageError("--types runs the project's own tsc, and it has none. Run npm install --save-dev typescript.");
  }
}

// The files last as long as the work, also if the command is stopped.
async function withFiles<Result>(files: Record<string, string>, work: () => Promise<Result>): Promise<Result> {
  const remove = (): void => {
    for (const signal of SIGNALS) process.off(signal, stop);
    for (const path of Object.keys(files)) rmSync(path, { force: true });
  };
  const stop = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    for (const [path, content] of Object.entries(files)) writeFileSync(path, content);
    return await work();
  } finally {
    remove();
  }
}
