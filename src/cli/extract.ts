import { join, relative } from "node:path";
import type { Entry } from "../builder/catalogue-json.js";
import type { Library } from "../builder/library.js";
import { isEmpty } from "../load/messages/catalogue.js";
import { messageKeyOf } from "../load/messages/keys.js";
import type { Inspector } from "../load/settings.js";
import { catalogueText, readCatalogueFile } from "./catalogue-file.js";
import { type Command, UsageError } from "./command.js";
import { libraryFor, loadConfig } from "./config.js";
import { folderOf, templatesIn } from "./files.js";
import { writeAtomically } from "./output.js";
import { printProblems, Report } from "./report.js";
import { counted } from "./terminal.js";

/** The keys that loading the templates looks up. */
interface Survey {
  readonly asked: ReadonlySet<string>;
  /** Those that a translator should see, each with where it is first used. */
  readonly wanted: ReadonlyMap<string, string>;
}

/** `html-splicer extract` */
export const extract: Command = async (call) => {
  const { out } = call.options;
  if (!out) throw new UsageError("extract needs --out FILE.");
  const folder = folderOf(call.path);
  const file = readCatalogueFile(out);
  const config = await loadConfig(call);
  const options = { ...config.options, messages: file.catalogue, translate: undefined };
  const library = libraryFor(folder, { ...config, options });
  const report = new Report(library.roots);
  const { asked, wanted } = survey(folder, library, report);
  const { problems } = report;
  printProblems(problems, process.stderr);
  if (problems.length > 0) return 1;

  const kept = file.entries.filter(([source, translation]) => !isEmpty(translation) || asked.has(messageKeyOf(source)));
  const known = new Set(kept.map(([source]) => messageKeyOf(source)));
  const added = [...wanted.keys()].filter((key) => !known.has(key)).map((key): Entry => [key, ""]);
  if (added.length > 0 || kept.length < file.entries.length || kept.length === 0)
    writeAtomically(new Map([[out, catalogueText([...kept, ...added], file)]]));

  const missing = [...wanted].filter(([key]) => !file.catalogue.has(key));
  const unused = [...file.catalogue.keys()].filter((key) => !asked.has(key));
  const lines = [
    ...missing.map(([key, place]) => `${place}: missing: ${key}`),
    ...unused.map((key) => `${out}: unused: ${key}`),
    `${counted(wanted.size, "message")} in ${out}, ${missing.length} missing, ${unused.length} unused`,
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
  return 0;
};

// The templates are loaded as an application loads them, so the keys are the ones that it will look up.
function survey(folder: string, library: Library, report: Report): Survey {
  const asked = new Set<string>();
  const wanted = new Map<string, string>();
  for (const name of templatesIn(folder)) {
    const path = join(folder, name);
    const inspector: Inspector = {
      fault: (error) => report.fault(path, error),
      link: () => {},
      message: (key, { template, line, column }, isWanted) => {
        asked.add(key);
        if (!isWanted || wanted.has(key)) return;
        const source = library.roots.pathOf(template);
        // Text that a rule gives has no place in a file.
        wanted.set(key, source === null ? relative(".", path) : `${relative(".", source)}:${line}:${column}`);
      },
    };
    report.attempt(path, () => library.compile(path, { inspector }));
  }
  return { asked, wanted };
}
