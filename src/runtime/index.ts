// html-splicer/runtime: all that compiled templates need, with no parser and nothing of Node.
export * from "./api.js";
export type { Value } from "./data/value.js";
export { filtersFeature, formsFeature, snippetsFeature, srcsetFeature, styleFeature } from "./features/all.js";
export { fromCompiled, fromCompiledWith } from "./module/load.js";
