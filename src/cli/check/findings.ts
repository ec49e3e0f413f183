// One run over a folder.
import { join } from "node:path";
import type { Library } from "../../builder/library.js";
import { liveElements } from "../../load/live-comments.js";
import type { Element } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import { templatesIn } from "../files.js";
import { inspect } from "../inspect.js";
import { type Problem, Report } from "../report.js";
import { isMissingAsset } from "./assets.js";
import { droppedAttributes, misspeltComponent } from "./components.js";
import { type Contract, contractOf } from "./contract.js";
import { unknownCurrencies } from "./currencies.js";
import { strayElse, voidBind } from "./idle-directives.js";
import { leftOutDirectives } from "./left-out-directives.js";
import { misspeltDirectives } from "./misspelt-directives.js";
import { checkSampleData } from "./sample-data.js";
import { type Finder, Surroundings } from "./surroundings.js";

const FINDERS: readonly Finder[] = [
  misspeltDirectives,
  misspeltComponent,
  droppedAttributes,
  voidBind,
  strayElse,
  leftOutDirectives,
  unknownCurrencies,
];

/** What a run found. */
export interface Findings {
  /** How many templates it read. */
  readonly count: number;
  readonly problems: readonly Problem[];
  readonly contracts: readonly Contract[];
}

/** Checks the templates below a folder, and the files that they use. */
export function findingsIn(folder: string, library: Library, wantsContracts: boolean): Findings {
  const report = new Report(library.roots);
  const surroundings = new Surroundings(library);
  const walked = new Set<string>();
  const names = templatesIn(folder);
  const contracts: Contract[] = [];
  for (const name of names) {
    const path = join(folder, name);
    const state = inspect(path, library, report, {
      link(url, site, place) {
        if (isMissingAsset(url, site, library.roots))
          report.warn(path, place, "missing-asset", `There is no file for the link "${url}".`);
      },
      sheet(sheet) {
        if (!walked.has(sheet.file.name)) warnOf(sheet, path, surroundings, report);
        walked.add(sheet.file.name);
      },
    });
    checkSampleData(path, state, library, report);
    if (wantsContracts && state !== undefined) contracts.push(contractOf(path, state));
  }
  return { count: names.length, problems: report.problems, contracts };
}

function warnOf(sheet: Sheet, path: string, surroundings: Surroundings, report: Report): void {
  for (const [element] of liveElements(sheet.root)) {
    if (element.origin === "copy" || isMockUp(element, sheet)) continue;
    for (const find of FINDERS) {
      for (const { code, message, offset } of find(element, sheet, surroundings))
        report.warn(path, element.file.place(offset), code, message);
    }
  }
}

// A bind in mock-up is still on offer.
function isMockUp(element: Element, sheet: Sheet): boolean {
  for (let outer: Element | null = element; outer !== null; outer = outer.parent) {
    const { bind, remove } = sheet.directivesOf(outer);
    if (bind !== undefined) return false;
    if (remove) return true;
  }
  return false;
}
