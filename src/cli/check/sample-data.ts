// The sample data beside a template: whether it spells the names as the template does, and whether it renders.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Library } from "../../builder/library.js";
import type { Source } from "../../runtime/data/sources.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { createPath } from "../../runtime/model/path.js";
import type { TemplateState } from "../../runtime/template/state.js";
import { publish } from "../../runtime/template/template.js";
import { readData, sampleDataOf } from "../files.js";
import type { Report } from "../report.js";
import { misspeltNames } from "./misspelt-names.js";

/** Reports on the sample data beside a template. `state` is left out if the template does not load. */
export function checkSampleData(
  path: string,
  state: TemplateState | undefined,
  library: Library,
  report: Report,
): void {
  const sample = sampleDataOf(path);
  const data = existsSync(sample) ? report.attempt(path, () => readData(sample)) : undefined;
  if (data === undefined || state === undefined) return;

  const sources = [data].flat();
  for (const [{ name, place }, near] of misspeltNames(state, sources))
    report.warn(path, place, "missing-binding", `The sample data has no "${name}". Did you mean "${near}"?`);
  // Sample data may be partial, so the page is made as the preview makes it.
  const preview = report.attempt(path, () => library.compile(path, { keepsSamples: true }));
  if (preview === undefined) return;
  for (const fault of faultsOfRendering(preview, sources))
    report.fault(path, fault, `The data is that of ${basename(sample)}.`);
}

// A render stops at its first fault, so it is tried again without the value at fault, while that can be told.
function* faultsOfRendering(preview: TemplateState, sources: readonly Source[]): Generator<HTMLSplicerError> {
  for (;;) {
    try {
      publish(preview).render(sources);
      return;
    } catch (error) {
      if (!(error instanceof HTMLSplicerError)) throw error;
      yield error;
      const { variable } = error;
      if (variable === undefined || !sources.some((source) => removeValue(source, variable))) return;
    }
  }
}

function removeValue(holder: unknown, name: string): boolean {
  if (typeof holder !== "object" || holder === null || Array.isArray(holder)) return false;
  if (Object.hasOwn(holder, name)) return Reflect.deleteProperty(holder, name);
  const { head, rest } = createPath(name);
  return rest !== null && Object.hasOwn(holder, head) && removeValue(Reflect.get(holder, head), rest.whole);
}
