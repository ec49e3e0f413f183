// A root that is a Map of names to sources. It is read on each use, as a folder is.
import { Buffer } from "node:buffer";
import { types } from "node:util";
import { withoutBOM } from "../load/input/decode.js";
import { describeType, HTMLSplicerError, type Place } from "../runtime/errors/errors.js";
import { TEMPLATE_EXTENSION } from "../runtime/model/formats.js";
import type { MapRoot } from "./options.js";

// Such a key is the name of a whole file, so ".html" is never implied after it.
function isComplete(key: string): boolean {
  return TEMPLATE_EXTENSION.test(key) || /\.rules\.json$/i.test(key);
}

/** The bytes of a source that is bytes. */
export function bytesOf(source: unknown): Uint8Array | null {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return types.isAnyArrayBuffer(source) ? new Uint8Array(source) : null;
}

/** The key under which a Map has a file, if it has. */
export function keyIn(root: MapRoot, name: string): string | undefined {
  const stem = name.replace(/\.html$/, "");
  const spellings = isComplete(stem) ? [name] : [name, stem];
  return spellings.flatMap((spelling) => [spelling, `./${spelling}`]).find((key) => root.has(key));
}

/** The names of a Map's files, were each a template. */
export function namesIn(root: MapRoot): string[] {
  const keys = [...root.keys()].filter((key) => typeof key === "string").map((key) => key.replace(/^\.\//, ""));
  return keys.map((key) => (isComplete(key) ? key : `${key}.html`));
}

/** A copy of the source under a key. */
export function sourceIn(root: MapRoot, key: string, place?: Place): string | Uint8Array {
  const source: unknown = root.get(key);
  if (typeof source === "string") return withoutBOM(source);
  const bytes = bytesOf(source);
  if (bytes !== null) return Buffer.from(bytes);
  const reason = `A root's Map holds strings or bytes, but "${key}" is ${describeType(source)}.`;
  throw new HTMLSplicerError("bad-argument", reason, { place });
}

/** A source as the bytes of a file. A string gets a BOM, which overrules any charset that it declares. */
export function asFile(source: string | Uint8Array): Uint8Array {
  return typeof source === "string" ? Buffer.from(`\ufeff${source}`) : source;
}
