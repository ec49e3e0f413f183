// The option `messages`.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { types } from "node:util";
import { type Catalogue, catalogueOf } from "../load/messages/catalogue.js";
import { badArgument, HTMLSplicerError, messageOf } from "../runtime/errors/errors.js";
import { parseCatalogue } from "./catalogue-json.js";
import type { BuilderOptions } from "./options.js";

type Given = NonNullable<BuilderOptions["messages"]>;

/** A catalogue that is built once, and shared by a builder and those that `withOptions` makes from it. */
export class Messages {
  /** The absolute path of its file, if it has one. */
  readonly path: string | null = null;
  #catalogue: Catalogue = new Map();
  #bytes: Uint8Array | null = null;

  constructor(given: Given) {
    if (typeof given === "string" || given instanceof URL) {
      this.path = pathOf(given);
      this.reread();
    } else {
      const entries = types.isMap(given) ? [...given] : Object.entries(given);
      this.#catalogue = catalogueOf(entries, (reason) => badArgument(`The option messages cannot be used. ${reason}`));
    }
  }

  /** The catalogue as it was last read. */
  get catalogue(): Catalogue {
    return this.#catalogue;
  }

  /** Reads the file again. `catalogue` stays the same object unless the bytes have changed. */
  reread(): void {
    if (this.path === null) return;
    const bytes = bytesOf(this.path);
    if (this.#bytes !== null && Buffer.compare(this.#bytes, bytes) === 0) return;
    this.#catalogue = parseCatalogue(bytes, this.path).catalogue;
    this.#bytes = bytes;
  }
}

/** The messages of the option, which may be built already. */
export function messagesOf(given: Given | Messages | undefined): Messages | undefined {
  return given === undefined || given instanceof Messages ? given : new Messages(given);
}

function pathOf(file: string | URL): string {
  if (typeof file === "string" && !/^[a-z]+:\/\//i.test(file)) return resolve(file);
  try {
    return fileURLToPath(file);
  } catch (cause) {
    throw badArgument(`The option messages cannot be ${file}. Give a path or a file: URL. ${messageOf(cause)}`);
  }
}

function bytesOf(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new HTMLSplicerError("bad-argument", `Cannot read the messages in ${path}: ${messageOf(cause)}`, { cause });
  }
}
