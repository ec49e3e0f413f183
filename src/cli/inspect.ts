import type { Library } from "../builder/library.js";
import type { SheetInspector } from "../load/sheet.js";
import { HTMLSplicerError } from "../runtime/errors/errors.js";
import type { TemplateState } from "../runtime/template/state.js";
import type { Report } from "./report.js";

/** Loads a template and reports all its faults, not only the first, and its warnings. `undefined` if it has a fault. */
export function inspect(
  path: string,
  library: Library,
  report: Report,
  listeners: Partial<Pick<SheetInspector, "link" | "sheet">> = {},
): TemplateState | undefined {
  let isSound = true;
  const inspector: SheetInspector = {
    link() {},
    ...listeners,
    warn: (code, message, place) => report.warn(path, place, code, message),
    fault(error) {
      isSound = false;
      report.fault(path, error);
    },
  };
  const state = report.attempt(path, () => library.compile(path, { inspector }));
  return isSound ? state : undefined;
}

/** The result of an action; `undefined` if a template is at fault. It is for a fault that is reported elsewhere. */
export function unlessFaulty<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof HTMLSplicerError) return undefined;
    throw error;
  }
}
