// What check looks at beside the templates: the assets that they link to, and their sample data.
import { existsSync } from "node:fs";
import type { Roots } from "../builder/roots.js";
import { lookupFirst, nearestOnOffer } from "../runtime/data/lookup.js";
import { baseFor, hasPlaceholder, isRelativeLink } from "../runtime/links/base.js";
import type { LinkSite } from "../runtime/model/markup.js";
import { createPath } from "../runtime/model/path.js";
import type { TemplateState } from "../runtime/template/state.js";
import { variablesOf } from "../runtime/template/variables.js";
import { readData, sampleDataOf } from "./files.js";
import type { Report } from "./report.js";

/** Whether a link is to an asset that should be among the roots, and is not. */
export function isMissingAsset(url: string, { role, folder, attribute }: LinkSite, roots: Roots): boolean {
  if (role !== "asset" || attribute === "cite" || !isRelativeLink(url) || hasPlaceholder(url)) return false;
  // Where a path from the host's root leads is the server's business.
  return !url.trim().startsWith("/") && roots.asset(baseFor(".").resolve(url, folder)) === null;
}

/** Reports on the sample data beside a template. `state` is left out if the template does not load. */
export function checkSampleData(path: string, state: TemplateState | undefined, report: Report): void {
  const sample = sampleDataOf(path);
  const data = existsSync(sample) ? report.attempt(path, () => readData(sample)) : undefined;
  if (data === undefined || state === undefined) return;

  const sources = [data].flat();
  const variables = variablesOf(state.root.block);
  for (const { name, position } of variables) {
    const wanted = createPath(name);
    // Sample data may be partial, so a name that it lacks counts only if it has one that is nearly the same.
    const near = lookupFirst(sources, wanted) === undefined ? nearestOnOffer(sources, wanted) : undefined;
    if (near === undefined || variables.some((other) => other.name === near)) continue;
    report.warn(path, position, "missing-binding", `The sample data has no "${name}". Did you mean "${near}"?`);
  }
}
