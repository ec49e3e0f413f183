// html-splicer/runtime: all that compiled templates need, with no parser and nothing of Node.

export {
  feature as filtersFeature,
  feature as formsFeature,
  feature as snippetsFeature,
  feature as srcsetFeature,
  feature as styleFeature,
  fromCompiledWith,
} from "./module/aliases.js";
export { fromCompiled } from "./module/load.js";
export * from "./template/api.js";
