// Names that stored modules import. The runtime has every feature, so the list that they pass is not read.
import type { HTMLTemplate } from "../template/template.js";
import { fromCompiled, type ModuleConfig } from "./load.js";

/** {@link fromCompiled}, for a module that lists its features first. */
export function fromCompiledWith(_features: readonly object[], compiled: unknown, config?: ModuleConfig): HTMLTemplate {
  return fromCompiled(compiled, config);
}

/** What such a module lists, under any of its names. */
export const feature: object = {};
