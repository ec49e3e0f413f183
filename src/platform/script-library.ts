// Built like ./libraries.ts, and kept apart because compiled templates need it on every platform.
import { onFirstUse } from "./first-use.js";

/** A tokenizer for JavaScript. */
export const jsTokens = onFirstUse<typeof import("js-tokens")>(() => require("js-tokens"));
