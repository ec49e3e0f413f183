// What the runtime needs from its host, as Node provides it. The exports mirror ./web.ts.
import { createRequire } from "node:module";
import type { ParsedURL } from "./web.js";

interface WhatwgURL {
  URL: { parse(input: string, base?: string): ParsedURL | null };
}

interface JSDOMModule {
  JSDOM: new (html: string, options: { virtualConsole: object }) => { window: { DOMParser: typeof DOMParser } };
  VirtualConsole: new () => object;
}

// Both libraries are slow to import, and many programs never need them.
const require = createRequire(import.meta.url);
let whatwgURL: WhatwgURL | undefined;
let parser: DOMParser | undefined;

/** Parses a URL by the WHATWG standard; `null` if it is not one. */
export function parseURL(input: string, base?: string): ParsedURL | null {
  whatwgURL ??= require("whatwg-url") as WhatwgURL;
  return whatwgURL.URL.parse(input, base);
}

/** Builds an inert jsdom `Document`. */
export function parseDocument(html: string): unknown {
  parser ??= createParser();
  return parser.parseFromString(html, "text/html");
}

function createParser(): DOMParser {
  const { JSDOM, VirtualConsole } = require("jsdom") as JSDOMModule;
  // A console with no listener: CSS that jsdom does not know is no fault of the page.
  const { window } = new JSDOM("", { virtualConsole: new VirtualConsole() });
  return new window.DOMParser();
}
