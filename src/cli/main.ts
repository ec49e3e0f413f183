#!/usr/bin/env node
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { messageOf } from "../runtime/errors/errors.js";
import { didYouMean } from "../runtime/errors/suggest.js";
import { type Call, type Command, UsageError } from "./command.js";
import { paint } from "./terminal.js";

const HELP = `Usage: html-splicer COMMAND [options]

  render FILE    Write one page to standard output.
    --data FILE    JSON to fill it from; - reads standard input
    --base URL     where the template root is served
    --out FILE     write to this file instead
  check DIR      Report the faults and likely mistakes of every template.
    --types FILE   check names against the PageData of this tsconfig.json
    --variables    list what each template needs and offers
    --json         report as JSON
    --strict       fail on warnings too
    --watch        check again on each save
  preview DIR    Serve a workbench for the templates and their states, which reloads on save.
    --port N       default 4000; 0 picks a free one
  compile DIR    Write a module and its types for each template.
    --out DIR      where to (required)
  types DIR      Write the types that load() and the adapters check data against.
    --out FILE     the declaration file, such as templates.d.ts (required)
    --watch        write it again on each save
  extract DIR    Add every message to a catalogue, and list the missing and unused.
    --out FILE     the catalogue, as JSON (required)
  lsp [DIR]      Run the language server, for an editor, on standard input and output.

  --config FILE  builder options; default html-splicer.config.js, if there is one
  -h, --help     show this help
  -v, --version  show the version

Exit status: 0 for success, 1 for a fault in the files, 2 for a wrong call.
`;

const OPTIONS = {
  data: { type: "string" },
  base: { type: "string" },
  out: { type: "string" },
  port: { type: "string" },
  config: { type: "string" },
  types: { type: "string" },
  variables: { type: "boolean" },
  json: { type: "boolean" },
  strict: { type: "boolean" },
  watch: { type: "boolean" },
  // Editors pass this to every language server.
  stdio: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const COMMANDS = new Map<string, { takes: string; options: readonly string[]; load: () => Promise<Command> }>([
  [
    "render",
    { takes: "FILE", options: ["data", "base", "out"], load: async () => (await import("./render.js")).render },
  ],
  [
    "check",
    {
      takes: "DIR",
      options: ["types", "variables", "json", "strict", "watch"],
      load: async () => (await import("./check.js")).check,
    },
  ],
  ["preview", { takes: "DIR", options: ["port"], load: async () => (await import("./preview/server.js")).preview }],
  ["compile", { takes: "DIR", options: ["out"], load: async () => (await import("./compile/compile.js")).compile }],
  ["types", { takes: "DIR", options: ["out", "watch"], load: async () => (await import("./types/types.js")).types }],
  ["extract", { takes: "DIR", options: ["out"], load: async () => (await import("./extract.js")).extract }],
  ["lsp", { takes: "DIR", options: ["stdio"], load: async () => (await import("./lsp/lsp.js")).lsp }],
]);

function parse(args: string[]): {
  values: Call["options"] & { help?: boolean; version?: boolean };
  positionals: string[];
} {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/\. To specify a positional.*/s, "."));
  }
}

async function main(args: string[]): Promise<number> {
  const { values: options, positionals } = parse(args);
  if (options.help || options.version) {
    const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
    process.stdout.write(options.help ? HELP : `${version}\n`);
    return 0;
  }
  // Only the language server can find the templates by itself.
  const [name, path = name === "lsp" ? "" : undefined, ...more] = positionals;
  if (name === undefined) throw new UsageError("A command is missing.");
  const command = COMMANDS.get(name);
  if (command === undefined) throw new UsageError(`There is no command "${name}".${didYouMean(name, COMMANDS.keys())}`);
  if (path === undefined || more.length > 0) throw new UsageError(`${name} takes one ${command.takes}.`);
  const foreign = Object.keys(options).find((option) => option !== "config" && !command.options.includes(option));
  if (foreign !== undefined) throw new UsageError(`${name} has no option --${foreign}.`);
  return (await command.load())({ path, options });
}

// A reader such as `head` may leave before the page has ended.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  const isUsage = error instanceof UsageError;
  process.stderr.write(`${paint("red", "error", process.stderr)}: ${messageOf(error)}\n`);
  if (isUsage) process.stderr.write("See html-splicer --help.\n");
  process.exitCode = isUsage ? 2 : 1;
}
