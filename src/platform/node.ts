// What the runtime needs from its host, as Node provides it. The exports mirror ./web.ts.

import { types } from "node:util";
import { URL } from "whatwg-url";
import { loadJSDOM } from "./jsdom.js";
import type { ParsedURL } from "./web.js";

// As in an attribute, "&copy=2" stays: the text may be a URL.
export { decodeHTMLAttribute as decodeEntities } from "entities/decode";

let parser: DOMParser | undefined;

/** Parses a URL by the WHATWG standard; `null` if it is not one. */
export function parseURL(input: string): ParsedURL | null {
  return URL.parse(input);
}

/** Builds an inert jsdom `Document`. */
export function parseDocument(html: string, type: DOMParserSupportedType = "text/html"): unknown {
  parser ??= createParser();
  return parser.parseFromString(html, type);
}

/** Whether error pages may show a template's source. */
export function isDevelopment(): boolean {
  return process.env.NODE_ENV === "development";
}

function createParser(): DOMParser {
  const { JSDOM, VirtualConsole } = loadJSDOM();
  // A console with no listener: CSS that jsdom does not know is no fault of the page.
  const { window } = new JSDOM("", { virtualConsole: new VirtualConsole() });
  return new window.DOMParser();
}

/** A function that writes text into some memory as UTF-8, and returns the number of bytes. There must be room for it. */
export function encoderInto(memory: ArrayBuffer): (text: string, position: number) => number {
  const buffer = Buffer.from(memory);
  return (text, position) => buffer.write(text, position);
}

/** Whether an object is a `Proxy`. */
export function isProxy(value: object): boolean {
  return types.isProxy(value);
}
