// html-splicer/runtime: all that compiled templates need, with no parser and nothing of Node.

export { fromCompiled } from "./module/load.js";
export * from "./template/api.js";
