// Bytes to text. Node's own TextDecoder reads windows-1252 as Latin-1, so the standard's comes from a library.
import { getBOMEncoding, normalizeEncoding, TextDecoder } from "@exodus/bytes/encoding.js";
import { ResultType, Sniffer } from "encoding-sniffer/sniffer";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { isXMLFile } from "../../runtime/model/formats.js";
import type { Inspector } from "../settings.js";
import { SourceFile } from "../source-file.js";

/** How many bytes a browser searches for a declaration before it starts to parse. */
const PRESCAN = 1024;
const GREATER_THAN = 0x3e;
const NON_ASCII = /\P{ASCII}/u;
// UTF-32, and UTF-16 with no mark, decode without a fault, but with zeros between the letters.
const STARTS_WITH_WIDE_LETTERS = /^.?\0.?\0/s;

/** Text without its byte order mark. */
export function withoutBOM(text: string): string {
  return text.replace(/^\ufeff+/, "");
}

/** Decodes a template as a browser would, and refuses bytes that contradict what they declare. */
export function decodeHTML(bytes: Uint8Array, name: string, inspector: Inspector | null = null): string {
  const utf8 = tryDecoding(bytes, "utf-8");
  // XML is UTF-8 unless it starts by saying otherwise, and a <meta> in it says nothing.
  const declarationEnd = isXMLFile(name) ? bytes.indexOf(GREATER_THAN) + 1 : -1;
  const sniffer = new Sniffer(
    utf8 === null && declarationEnd === -1
      ? { defaultEncoding: "windows-1252", maxBytes: bytes.length }
      : { defaultEncoding: "utf-8", maxBytes: PRESCAN },
  );
  sniffer.write(declarationEnd === -1 ? bytes : bytes.subarray(0, declarationEnd));
  const encoding = sniffer.encoding.toLowerCase();
  if (encoding === "replacement")
    throw badEncoding("The file declares an encoding that browsers refuse. Save it as UTF-8, and declare utf-8.", name);
  if (encoding !== "utf-8" && utf8 !== null && NON_ASCII.test(utf8))
    throw badEncoding(`The file declares ${encoding}, but its bytes are UTF-8. Declare utf-8 instead.`, name, utf8);

  const text = encoding === "utf-8" && utf8 !== null ? utf8 : decode(bytes, encoding, name);
  if (STARTS_WITH_WIDE_LETTERS.test(text))
    throw badEncoding("The file seems to be UTF-32, or UTF-16 with no byte order mark. Save it as UTF-8.", name);
  if (utf8 === null && sniffer.resultType === ResultType.DEFAULT) {
    inspector?.warn?.(
      "guessed-encoding",
      "The file is not UTF-8 and declares no encoding, so it is read as windows-1252. Save it as UTF-8, or add <meta charset>.",
      new SourceFile(name, text).place(text.search(NON_ASCII)),
    );
  }
  return text;
}

/** Decodes JSON, which is UTF-8 or UTF-16. It starts with ASCII, so a zero byte shows UTF-16 even with no mark. */
export function decodeJSON(bytes: Uint8Array, name: string): string {
  const unmarked = bytes[0] === 0 ? "utf-16be" : bytes[1] === 0 ? "utf-16le" : "utf-8";
  const text = decode(bytes, getBOMEncoding(bytes) ?? unmarked, name);
  if (text.startsWith("\0")) throw badEncoding("The file seems to be UTF-32. Save it as UTF-8.", name);
  return text;
}

/** Decodes a stylesheet by its byte order mark, or else by its `@charset`, or else as UTF-8. */
export function decodeCSS(bytes: Uint8Array, name: string): string {
  // A rule that can be read as ASCII is not in UTF-16, whatever it says.
  const label = /^@charset "(?!utf-16)([^"]*)";/i.exec(String.fromCharCode(...bytes.subarray(0, PRESCAN)))?.[1];
  return decode(bytes, getBOMEncoding(bytes) ?? normalizeEncoding(label ?? "") ?? "utf-8", name);
}

function tryDecoding(bytes: Uint8Array, encoding: string): string | null {
  try {
    return withoutBOM(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    return null;
  }
}

function decode(bytes: Uint8Array, encoding: string, name: string): string {
  const text = tryDecoding(bytes, encoding);
  if (text !== null) return text;
  const lossy = encoding === "replacement" ? "\ufffd" : new TextDecoder(encoding).decode(bytes);
  throw badEncoding(`These bytes are not valid ${encoding}. Save the file as UTF-8.`, name, lossy, /\ufffd/);
}

// The error's place is the first character of the text that looks wrong.
function badEncoding(reason: string, name: string, text = "", wrong = NON_ASCII): HTMLSplicerError {
  const where = text === "" ? { template: name } : { place: new SourceFile(name, text).place(text.search(wrong)) };
  return new HTMLSplicerError("bad-encoding", reason, where);
}
