// What the runtime needs from its host, as browsers and workers provide it. Node gets ./node.ts.

export { decodeEntities } from "./common-entities.js";

/** The pieces of a parsed URL that link resolution reads. */
export interface ParsedURL {
  readonly href: string;
  readonly protocol: string;
  readonly pathname: string;
}

/** Parses a URL by the WHATWG standard; `null` if it is not one. */
export function parseURL(input: string): ParsedURL | null {
  try {
    return new URL(input);
  } catch {
    return null;
  }
}

/** Builds an inert `Document`; `null` where the host has no DOM. */
export function parseDocument(html: string, type: DOMParserSupportedType = "text/html"): unknown {
  if (typeof DOMParser === "undefined") return null;
  return new DOMParser().parseFromString(html, type);
}

/** Whether error pages may show a template's source. A worker may have a `process`, but that says nothing about it. */
export function isDevelopment(): boolean {
  return false;
}

/** A function that writes text into some memory as UTF-8, and returns the number of bytes. There must be room for it. */
export function encoderInto(memory: ArrayBuffer): (text: string, position: number) => number {
  const encoder = new TextEncoder();
  return (text, position) => encoder.encodeInto(text, new Uint8Array(memory, position)).written;
}

/** Whether an object is a `Proxy`. The web has no way to tell. */
export function isProxy(_value: object): boolean {
  return false;
}
