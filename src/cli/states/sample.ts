// From the files of a state to a template and its data.
import { ADAPT_LOADS, type LibraryOptions } from "../../builder/library.js";
import type { BuilderOptions } from "../../builder/options.js";
import { TemplateBuilder } from "../../builder/template-builder.js";
import type { Environment } from "../../load/settings.js";
import { isSource, type Source } from "../../runtime/data/sources.js";
import { describeType } from "../../runtime/errors/errors.js";
import { HTMLTemplate } from "../../runtime/template/template.js";
import { readData } from "../files.js";
import { type DataFile, MODULE_EXTENSION } from "./files.js";
import { badExport, importDefault, runningIn } from "./module.js";

/** What the files of a state hold. */
interface Sample {
  /** The first that has a name wins. */
  readonly sources: readonly Source[];
  /** If a file exports a function: makes the template to show in place of the state's own. */
  readonly splice: ((builder: TemplateBuilder) => Promise<HTMLTemplate>) | null;
}

/** A builder whose tags keep their samples where data is lacking. */
export function sampleBuilder(options: BuilderOptions, editTree?: Environment["editTree"]): TemplateBuilder {
  const adapted: LibraryOptions = {
    ...options,
    [ADAPT_LOADS]: (environment) => ({ ...environment, keepsSamples: true, editTree }),
  };
  return new TemplateBuilder(adapted);
}

/** Reads the files of a state, and those that lie under every state. */
export async function readSample(own: readonly DataFile[], shared: readonly DataFile[]): Promise<Sample> {
  const sources: Source[] = [];
  let splice: Sample["splice"] = null;
  for (const file of [...own, ...shared]) {
    const value = MODULE_EXTENSION.test(file.path) ? await importDefault(file) : readData(file.path, file.name);
    const mayBeFunction = own.includes(file);
    const members: unknown[] = [value].flat();
    if (typeof value === "function" && mayBeFunction) splice = (builder) => callSplice(file, () => value(builder));
    else if (members.every(isSource)) sources.push(...members);
    else {
      const expected = mayBeFunction
        ? "an object of names, or a function that returns a template"
        : "an object of names";
      throw badExport(file, `The default export must be ${expected}, but is ${describeType(value)}.`);
    }
  }
  return { sources, splice };
}

/** The template that a sample is for. */
export async function templateFor({ splice }: Sample, name: string, builder: TemplateBuilder): Promise<HTMLTemplate> {
  return splice === null ? builder.load(name, undefined) : splice(builder);
}

async function callSplice(file: DataFile, call: () => unknown): Promise<HTMLTemplate> {
  const result = await runningIn(file, call);
  if (result instanceof HTMLTemplate) return result;
  throw badExport(
    file,
    `The function must return a template of the builder that it is given, not ${describeType(result)}.`,
  );
}
