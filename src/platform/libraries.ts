// Libraries that are slow to import and that many programs never need. Each runs on its first use.
// The build puts their code in place of each require(): see rollup.config.js.
import { onFirstUse } from "./first-use.js";

/** The encoding standard. Node's own TextDecoder reads windows-1252 as Latin-1. */
export const encodings = onFirstUse<typeof import("@exodus/bytes/encoding.js")>(() =>
  require("@exodus/bytes/encoding.js"),
);

/** The formulas of `:nth-child()`. */
export const nthCheck = onFirstUse<typeof import("nth-check")>(() => require("nth-check"));

/** Positions in JSON. */
export const jsoncParser = onFirstUse<typeof import("jsonc-parser")>(() => require("jsonc-parser"));

/** Writes domhandler nodes. */
export const domSerializer = onFirstUse<typeof import("dom-serializer")>(() => require("dom-serializer"));
