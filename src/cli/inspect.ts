import type { Library } from "../builder/library.js";
import type { Inspector } from "../load/settings.js";
import type { TemplateState } from "../runtime/template/state.js";
import type { Report } from "./report.js";

/** Loads a template and reports all its faults, not only the first. `undefined` if it has any. */
export function inspect(
  path: string,
  library: Library,
  report: Report,
  link: Inspector["link"] = () => {},
): TemplateState | undefined {
  let isSound = true;
  const fault: Inspector["fault"] = (error) => {
    isSound = false;
    report.fault(path, error);
  };
  const state = report.attempt(path, () => library.compile(path, { inspector: { fault, link } }));
  return isSound ? state : undefined;
}
