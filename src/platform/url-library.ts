// Built like ./libraries.ts, and kept apart so that a bundle of compiled templates holds none of those.
import { onFirstUse } from "./first-use.js";

/** The URL standard. */
export const whatwgURL = onFirstUse<{ URL: { parse(input: string): URL | null } }>(() => require("whatwg-url"));
