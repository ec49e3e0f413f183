// Libraries that are slow to import and that many programs never need. Each is loaded on its first use.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

function onFirstUse<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => {
    library ??= require(name) as Library;
    return library;
  };
}

/** The DOM of `getDocument()`. */
export const jsdom = onFirstUse<{
  JSDOM: new (html: string, options: { virtualConsole: object }) => { window: { DOMParser: typeof DOMParser } };
  VirtualConsole: new () => object;
}>("jsdom");

/** The URL standard. */
export const whatwgURL = onFirstUse<{ URL: { parse(input: string): URL | null } }>("whatwg-url");

/** The encoding standard. Node's own TextDecoder reads windows-1252 as Latin-1. */
export const encodings = onFirstUse<typeof import("@exodus/bytes/encoding.js")>("@exodus/bytes/encoding.js");

/** Finds the encoding that a byte order mark or the first 1,024 bytes declare. */
export const encodingSniffer =
  onFirstUse<(bytes: Uint8Array, options: { defaultEncoding: string }) => string>("html-encoding-sniffer");

/** Selectors. */
export const cssSelect = onFirstUse<typeof import("css-select")>("css-select");

/** The formulas of `:nth-child()`. */
export const nthCheck = onFirstUse<typeof import("nth-check")>("nth-check");

/** Positions in JSON. */
export const jsoncParser = onFirstUse<typeof import("jsonc-parser")>("jsonc-parser");

/** Writes domhandler nodes. */
export const domSerializer = onFirstUse<typeof import("dom-serializer")>("dom-serializer");
