import { relative } from "node:path";
import { Library } from "../builder/library.js";
import { messageOf } from "../runtime/errors/errors.js";
import { describeContract } from "./check/contract.js";
import { type Findings, findingsIn, type Project } from "./check/findings.js";
import { type Call, type Command, UsageError } from "./command.js";
import { configPathOf, loadConfig, optionsFor } from "./config.js";
import { Compiler } from "./declared/compiler.js";
import { checkDeclared } from "./declared/declared.js";
import { folderOf } from "./files.js";
import { byPosition, describeProblems, errorsIn } from "./report.js";
import { counted } from "./terminal.js";
import { inputsOf, watch } from "./watch.js";

/** `html-splicer check` */
export const check: Command = async (call) => {
  const folder = folderOf(call.path);
  const compiler = call.options.types === undefined ? null : new Compiler(call.options.types);
  if (call.options.watch) return keepChecking(call, folder, compiler);
  const project = await open(call, folder);
  if (project instanceof Error && !call.options.json) throw project;
  const findings = await findingsOf(call, project, compiler);
  process.stdout.write(describe(findings, call));
  return (call.options.strict ? findings.problems : errorsIn(findings.problems)).length === 0 ? 0 : 1;
};

async function keepChecking(call: Call, folder: string, compiler: Compiler | null): Promise<never> {
  let project = await open(call, folder);
  let printed = "";
  let inputs = [folder];
  const paths = (): string[] => {
    // While the options are broken, as by a fault in the file of messages, the save that mends them must be seen.
    if (!(project instanceof Error)) inputs = inputsOf(project.library);
    return [configPathOf(call), ...inputs, ...(compiler === null ? [] : [compiler.config, ...compiler.sources])];
  };
  return watch(paths, async () => {
    let findings: Findings;
    try {
      project = await open(call, folder);
      findings = await findingsOf(call, project, compiler);
    } catch (error) {
      // Files come and go during a run, as when git changes the branch.
      findings = failure(folder, "not-found", messageOf(error));
    }
    const text = describe(findings, call);
    // Were each report printed, one that is sent to a file in the folder would cause the next.
    if (text !== printed) process.stdout.write(call.options.json ? text : `Checking ${call.path}\n${text}`);
    printed = text;
  });
}

// The templates, or what is wrong with the config.
async function open(call: Call, folder: string): Promise<Project | Error> {
  try {
    const options = optionsFor(folder, (await loadConfig(call)).options);
    return { folder, options, library: new Library(options) };
  } catch (error) {
    if (error instanceof UsageError || !(error instanceof Error)) throw error;
    return error;
  }
}

async function findingsOf(call: Call, project: Project | Error, compiler: Compiler | null): Promise<Findings> {
  if (project instanceof Error) return failure(configPathOf(call), "bad-config", messageOf(project.cause ?? project));
  const findings = await findingsIn(project, call.options.variables === true);
  if (compiler === null) return findings;
  const undeclared = await checkDeclared(project.folder, project.library, compiler);
  return { ...findings, problems: [...findings.problems, ...undeclared].sort(byPosition) };
}

function failure(path: string, code: string, message: string): Findings {
  const place = { file: relative(".", path) || ".", line: 1, column: 1 };
  const problem = { ...place, severity: "error", code, message: message.replace(/\s*[\r\n]\s*/g, " ") } as const;
  return { count: 0, problems: [problem], contracts: [] };
}

function describe({ count, problems, contracts }: Findings, { options }: Call): string {
  if (options.json) {
    const report = options.variables ? { problems, templates: contracts } : { problems };
    return `${JSON.stringify(report, null, options.watch ? 0 : 2)}\n`;
  }
  const errors = errorsIn(problems).length;
  const totals = [counted(count, "template"), counted(errors, "error"), counted(problems.length - errors, "warning")];
  return `${contracts.map(describeContract).join("")}${describeProblems(problems, process.stdout)}${totals.join(", ")}\n`;
}
