// Bytes to text.
import { encodings } from "../../platform/libraries.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import type { Limits } from "../../runtime/errors/limits.js";
import { parseInside } from "../parse/parse.js";
import { elementsBelow } from "../parse/tree.js";
import type { Inspector } from "../settings.js";
import { SourceFile } from "../source-file.js";
import { labelOfMeta, labelOfXMLDeclaration } from "./charset.js";

// How far a tag may run on after the word "charset".
const TAG_REACH = 1024;

/** Text without its byte order mark. */
export function withoutBOM(text: string): string {
  return text.replace(/^\ufeff+/, "");
}

/** Decodes a page as a browser would, and refuses bytes that contradict what they declare. */
export function decodeHTML(
  bytes: Uint8Array,
  name: string,
  limits: Limits,
  inspector: Inspector | null = null,
): string {
  const marked = markedEncoding(bytes, name);
  if (marked !== null) return decodeStrictly(bytes, marked, name, "its byte order mark says");
  if (unmarkedUTF16(bytes) !== null)
    throw badEncoding(name, "The file seems to be UTF-16 with no byte order mark. Save it as UTF-8.");

  const utf8 = tryDecoding(bytes, "utf-8");
  const declared = declaredEncoding(bytes, name, limits);
  if (declared === null) return utf8 ?? decodeByGuess(bytes, name, inspector);
  if (declared === "utf-8" && utf8 !== null) return utf8;
  if (utf8 !== null && utf8.length < bytes.length) {
    const reason = `The file declares ${declared}, but its bytes are UTF-8. Declare utf-8 instead.`;
    const place = new SourceFile(name, utf8).place(utf8.search(/\P{ASCII}/u));
    throw new HTMLSplicerError("bad-encoding", reason, { place });
  }
  if (declared === "replacement")
    throw badEncoding(name, "The file declares an encoding that browsers refuse. Save it as UTF-8, and declare utf-8.");
  return decodeStrictly(bytes, declared, name, "it declares");
}

/** Decodes JSON, which is UTF-8 or UTF-16. It starts with ASCII, so UTF-16 shows even with no mark. */
export function decodeJSON(bytes: Uint8Array, name: string): string {
  return decodeStrictly(bytes, markedEncoding(bytes, name) ?? unmarkedUTF16(bytes) ?? "utf-8", name, "JSON must be");
}

/** Decodes a stylesheet by its byte order mark, or else by its `@charset`, or else as UTF-8. */
export function decodeCSS(bytes: Uint8Array, name: string): string {
  const marked = markedEncoding(bytes, name);
  if (marked !== null) return decodeStrictly(bytes, marked, name, "its byte order mark says");
  const label = /^@charset "([^"]*)";/.exec(encodings().isomorphicDecode(bytes.subarray(0, TAG_REACH)))?.[1];
  const declared = encodingOfLabel(label);
  if (declared === null || /^(?:utf-16|replacement)/.test(declared))
    return decodeStrictly(bytes, "utf-8", name, "a stylesheet with no other @charset must be");
  return decodeStrictly(bytes, declared, name, "it declares");
}

function markedEncoding(bytes: Uint8Array, name: string): string | null {
  const start = bytes.subarray(0, 4).join();
  if (start === "255,254,0,0" || start === "0,0,254,255") throw badEncoding(name, "The file is UTF-32.");
  return encodings().getBOMEncoding(bytes);
}

function unmarkedUTF16([first, second, third, fourth]: Uint8Array): string | null {
  if (first && second === 0 && third && fourth === 0) return "utf-16le";
  return first === 0 && second && third === 0 && fourth ? "utf-16be" : null;
}

function declaredEncoding(bytes: Uint8Array, name: string, limits: Limits): string | null {
  const file = new SourceFile(name, encodings().isomorphicDecode(bytes));
  const encoding = encodingOfMeta(file, limits) ?? encodingOfLabel(labelOfXMLDeclaration(file.text));
  if (encoding === "x-user-defined") return "windows-1252";
  // Bytes in which a declaration can be read as ASCII are not UTF-16.
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}

// The first <meta> with a known label counts wherever it stands, since a browser starts again at a late one.
function encodingOfMeta(file: SourceFile, limits: Limits): string | null {
  const lower = file.text.toLowerCase();
  const firstMeta = lower.indexOf("<meta");
  const firstMention = firstMeta === -1 ? -1 : lower.indexOf("charset", firstMeta);
  if (firstMention === -1) return null;
  // The first mention is nearly always the declaration, which saves parsing the rest.
  for (const mention of new Set([firstMention, lower.lastIndexOf("charset")])) {
    const stretch = { file, start: 0, end: Math.min(lower.length, mention + TAG_REACH) };
    for (const element of elementsBelow(parseInside(stretch, limits, () => false))) {
      const encoding = encodingOfLabel(labelOfMeta(element));
      if (encoding !== null) return encoding;
    }
  }
  return null;
}

function encodingOfLabel(label: string | undefined): string | null {
  return label === undefined ? null : encodings().normalizeEncoding(label);
}

function decodeByGuess(bytes: Uint8Array, name: string, inspector: Inspector | null): string {
  const text = new (encodings().TextDecoder)("windows-1252").decode(bytes);
  inspector?.warn?.(
    "guessed-encoding",
    "The file is not UTF-8 and declares no encoding, so it is read as windows-1252. Save it as UTF-8, or add <meta charset>.",
    new SourceFile(name, text).place(text.search(/\P{ASCII}/u)),
  );
  return text;
}

function tryDecoding(bytes: Uint8Array, encoding: string): string | null {
  try {
    return withoutBOM(new (encodings().TextDecoder)(encoding, { fatal: true }).decode(bytes));
  } catch {
    return null;
  }
}

function decodeStrictly(bytes: Uint8Array, encoding: string, name: string, why: string): string {
  const text = tryDecoding(bytes, encoding);
  if (text !== null) return text;
  const lossy = new (encodings().TextDecoder)(encoding).decode(bytes);
  const place = new SourceFile(name, lossy).place(Math.max(0, lossy.indexOf("\ufffd")));
  const reason = `These bytes are not valid ${encoding}, as ${why}. Save the file as UTF-8.`;
  throw new HTMLSplicerError("bad-encoding", reason, { place });
}

function badEncoding(name: string, reason: string): HTMLSplicerError {
  return new HTMLSplicerError("bad-encoding", `${reason} Save it as UTF-8.`, { template: name });
}
