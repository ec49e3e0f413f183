// One run over a folder.
import { join } from "node:path";
import type { Library } from "../../builder/library.js";
import type { BuilderOptions } from "../../builder/options.js";
import { liveElements } from "../../load/reading/live-comments.js";
import type { Sheet } from "../../load/sheet.js";
import { nameInRoots, PAGE_EXTENSION, templatesIn } from "../files.js";
import { inspect } from "../inspect.js";
import { type Problem, Report } from "../report.js";
import { DataFiles } from "../states/files.js";
import { sampleBuilder } from "../states/sample.js";
import { isMockUp } from "../written.js";
import { companionsIn } from "./companions.js";
import { droppedAttributes, misspeltComponent, misspeltProps } from "./components.js";
import { type Contract, contractOf } from "./contract.js";
import { unknownCurrencies } from "./currencies.js";
import { strayElse, strayOnce, voidBind } from "./idle-directives.js";
import { leftOutDirectives } from "./left-out-directives.js";
import { deadLinkCode } from "./links.js";
import { misspeltBind } from "./misspelt-binds.js";
import { misspeltDirectives } from "./misspelt-directives.js";
import { operatorsInNames } from "./operators-in-names.js";
import { operatorsInPatterns } from "./operators-in-patterns.js";
import { dollarPieces, unfilledPieces } from "./pieces.js";
import { checkStates } from "./sample-data.js";
import { silencesIn } from "./silences.js";
import { type Finder, Surroundings } from "./surroundings.js";

const FINDERS: readonly Finder[] = [
  misspeltDirectives,
  misspeltComponent,
  misspeltBind,
  misspeltProps,
  droppedAttributes,
  voidBind,
  strayElse,
  leftOutDirectives,
  unknownCurrencies,
  operatorsInNames,
  operatorsInPatterns,
  strayOnce,
  unfilledPieces,
  dollarPieces,
];

/** A folder to check, the builder options for it, and its templates under those. */
export interface Project {
  readonly folder: string;
  readonly options: BuilderOptions;
  readonly library: Library;
  /** The name of the one state to check, if not all. */
  readonly state?: string;
}

/** What a run found. */
export interface Findings {
  /** How many templates it read. */
  readonly count: number;
  readonly problems: readonly Problem[];
  readonly contracts: readonly Contract[];
}

/** Checks the templates below a folder, or `only` those at some paths, and the files that they use. */
export async function findingsIn(
  project: Project,
  wantsContracts: boolean,
  only?: readonly string[],
): Promise<Findings> {
  const { folder, options, library } = project;
  const report = new Report(library.roots);
  const surroundings = new Surroundings(library);
  const dataFiles = new DataFiles(folder, library.roots);
  const builder = sampleBuilder(options);
  const walked = new Set<string>();
  const templates = only === undefined ? templatesToCheck(project, dataFiles, report) : byName(only, library);
  const contracts: Contract[] = [];
  for (const [name, path] of templates) {
    const loaded = inspect(path, library, report, {
      link(url, site, place) {
        const code = deadLinkCode(url, site, library.roots);
        if (code !== null) report.warn(path, place, code, `There is no file for the link "${url}".`);
      },
      sheet(sheet) {
        if (!walked.has(sheet.file.name)) warnOf(sheet, path, surroundings, report);
        walked.add(sheet.file.name);
      },
    });
    await checkStates({ name, path, loaded, state: project.state }, dataFiles, builder, report);
    if (wantsContracts && loaded !== undefined) contracts.push(contractOf(path, loaded));
  }
  return { count: templates.size, problems: report.problems, contracts };
}

// The path for each name: of the folder's templates, and of those in other roots that it has rules or data for.
function templatesToCheck({ folder, library }: Project, dataFiles: DataFiles, report: Report): Map<string, string> {
  const { roots } = library;
  const paths = templatesIn(folder).map((file) => join(folder, file));
  const templates = byName(paths, library);
  for (const { path, kind, template } of companionsIn(folder, roots, dataFiles)) {
    if (template === undefined) {
      const message = `No template has the name of this ${kind} file, so it is not used. Rename or delete it.`;
      report.warn(path, {}, "orphan-file", message);
      continue;
    }
    const elsewhere = templates.has(template) || !PAGE_EXTENSION.test(template) ? null : roots.pathOf(template);
    if (elsewhere !== null) templates.set(template, elsewhere);
  }
  return templates;
}

function byName(paths: readonly string[], { roots }: Library): Map<string, string> {
  return new Map(paths.map((path) => [nameInRoots(path, roots), path]));
}

function warnOf(sheet: Sheet, path: string, surroundings: Surroundings, report: Report): void {
  const prefix = surroundings.settings.attributePrefix;
  for (const [code, { file, start, end }] of silencesIn(sheet.root))
    report.silence(path, code, file.place(start), file.place(end));
  for (const [element] of liveElements(sheet.root)) {
    if (element.origin === "copy" || isMockUp(element, prefix)) continue;
    for (const find of FINDERS) {
      for (const { code, message, offset } of find(element, sheet, surroundings))
        report.warn(path, element.file.place(offset), code, message);
    }
  }
}
