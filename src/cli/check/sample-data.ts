// The states of a template: whether their data spells the names as the template does, and whether each renders.
import { basename } from "node:path";
import type { TemplateBuilder } from "../../builder/template-builder.js";
import { isPlainObject } from "../../runtime/data/snapshot.js";
import type { Source } from "../../runtime/data/sources.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import type { TemplateState } from "../../runtime/template/state.js";
import type { HTMLTemplate } from "../../runtime/template/template.js";
import type { Report } from "../report.js";
import type { DataFiles } from "../states/files.js";
import { readSample, templateFor } from "../states/sample.js";
import { misspeltNames } from "./misspelt-names.js";

/** A template to check. `loaded` is left out if it has a fault. */
interface Subject {
  readonly name: string;
  readonly path: string;
  readonly loaded: TemplateState | undefined;
  /** The name of the one state to check, if not all. */
  readonly state: string | undefined;
}

/** Reports on each state of a template. Sample data may be partial, so the builder is one that keeps samples. */
export async function checkStates(
  { name, path, loaded, state }: Subject,
  dataFiles: DataFiles,
  builder: TemplateBuilder,
  report: Report,
): Promise<void> {
  for (const { files } of dataFiles.statesOf(name).filter((each) => state === undefined || each.name === state)) {
    const [first] = [...files, ...dataFiles.shared];
    if (first === undefined) continue;
    const note = `The data is that of ${basename(first.path)}.`;
    const sample = await report.attemptAsync(path, () => readSample(files, dataFiles.shared));
    if (sample === undefined || loaded === undefined) continue;

    for (const [tag, near] of sample.splice === null ? misspeltNames(loaded, sample.sources) : [])
      report.warn(path, tag.place, "missing-binding", `The sample data has no "${tag.name}". Did you mean "${near}"?`);
    const template = await report.attemptAsync(path, () => templateFor(sample, name, builder), note);
    if (template === undefined) continue;
    for (const fault of faultsOfRendering(template, sample.sources)) report.fault(path, fault, note);
  }
}

// A render stops at its first fault, so it is tried again without the value at fault, while that can be told.
function* faultsOfRendering(template: HTMLTemplate, given: readonly Source[]): Generator<HTMLSplicerError> {
  for (let sources = given; ; ) {
    try {
      template.render(sources);
      return;
    } catch (error) {
      if (!(error instanceof HTMLSplicerError)) throw error;
      yield error;
      const { variable } = error;
      if (variable === undefined) return;
      const rest = sources.map((source) => without(source, variable) as Source);
      if (rest.every((source, index) => source === sources[index])) return;
      sources = rest;
    }
  }
}

// Data that a module exports is used again, so the value is left out of a copy. With no such value, nothing is copied.
function without(holder: unknown, name: string): unknown {
  if (!isPlainObject(holder)) return holder;
  if (Object.hasOwn(holder, name)) return Object.fromEntries(Object.entries(holder).filter(([key]) => key !== name));
  const [, head = "", rest] = /^([^.]+)\.(.+)$/s.exec(name) ?? [];
  if (rest === undefined || !Object.hasOwn(holder, head)) return holder;
  const inner = holder[head];
  const smaller = without(inner, rest);
  return Object.is(smaller, inner) ? holder : { ...holder, [head]: smaller };
}
