// The small language of directive values. Each function throws a SyntaxError, to which the caller adds the place.
export { parseTest } from "./conditions.js";
export * from "./directives.js";
export * from "./nodes.js";
export { parsePattern, parseValue } from "./patterns.js";
export { parseName, parseReference } from "./references.js";
export { GrammarError } from "./scanner.js";
export * from "./snippets.js";
export { parseState } from "./states.js";
