export type { BuilderOptions } from "./builder/options.js";
export { TemplateBuilder } from "./builder/template-builder.js";
export { serialize } from "./load/input/nodes.js";
export type { RuleElement, RuleSets, Rules } from "./load/rules/types.js";
export * from "./runtime/template/api.js";
