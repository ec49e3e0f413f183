// A catalogue as a JSON file.
import { existsSync, readFileSync } from "node:fs";
import { type Entry, type ParsedCatalogue, parseCatalogue } from "../builder/catalogue-json.js";
import { messageOf } from "../runtime/errors/errors.js";

/** What a file holds, and how it is laid out. */
interface CatalogueFile extends ParsedCatalogue {
  readonly indent: string;
  readonly lineBreak: string;
}

/** Reads a file, which may not be there yet. */
export function readCatalogueFile(path: string): CatalogueFile {
  const parsed = parseCatalogue(bytesOf(path), path);
  return {
    ...parsed,
    indent: /\n([ \t]+)"/.exec(parsed.text)?.[1] ?? "  ",
    lineBreak: parsed.text.includes("\r\n") ? "\r\n" : "\n",
  };
}

/** The JSON of some entries, laid out like a file. */
export function catalogueText(entries: readonly Entry[], { indent, lineBreak }: CatalogueFile): string {
  const lines = entries.map((entry) => lineBreak + indent + entry.map((text) => JSON.stringify(text)).join(": "));
  return `{${lines.join(",")}${lineBreak}}${lineBreak}`;
}

function bytesOf(path: string): Uint8Array {
  try {
    return existsSync(path) ? readFileSync(path) : new Uint8Array();
  } catch (cause) {
    throw new Error(`Cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}
