// What a build of Vite has made of each source file.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { readJSON } from "../load/input/json.js";
import { isRecord } from "../load/rules/sources.js";
import { HTMLSplicerError, messageOf } from "../runtime/errors/errors.js";
import { didYouMean } from "../runtime/errors/suggest.js";

/** With `build.cssCodeSplit` off, all of the CSS is listed under this name, and no entry mentions it. */
const SINGLE_STYLESHEET = "style.css";

interface Chunk {
  readonly file: string;
  readonly isEntry?: boolean;
  readonly css?: readonly string[];
  readonly imports?: readonly string[];
  readonly assets?: readonly string[];
}

/** A built file and those that it needs at once, each as a path below Vite's `outDir`. */
interface BuiltFiles {
  readonly file: string;
  readonly stylesheets: readonly string[];
  readonly modules: readonly string[];
}

/** The `manifest.json` of a build. */
export class Manifest {
  readonly #path: string;
  readonly #chunks: ReadonlyMap<string, Chunk>;

  constructor(path: string) {
    const { file, value } = readJSON(bytesOf(path), path, "bad-value");
    if (!isRecord(value) || !Object.values(value).every(isChunk)) {
      const reason = 'This is not a manifest of Vite, which has an object with a "file" for each source.';
      throw new HTMLSplicerError("bad-value", reason, { place: file.place(0) });
    }
    this.#path = path;
    this.#chunks = new Map(Object.entries(value as Record<string, Chunk>));
  }

  /** The built copy of an image or the like. For an input that a script also imports, `file` is a module with its URL. */
  assetOf(source: string): string {
    const { file, assets = [] } = this.#chunk(source);
    return [file, ...assets].find((path) => extname(path) === extname(source)) ?? file;
  }

  /** The files of a source. A module's stylesheets come after those of its imports, as in Vite's own pages. */
  filesOf(source: string): BuiltFiles {
    const { file } = this.#chunk(source);
    const chunks = this.#withImports(source, new Set());
    const single = this.#chunks.get(SINGLE_STYLESHEET);
    const shared = single === undefined || single.isEntry ? [] : [single.file];
    return {
      file,
      stylesheets: [...new Set([...chunks.flatMap(({ css }) => css ?? []), ...shared])],
      modules: chunks.slice(0, -1).map((chunk) => chunk.file),
    };
  }

  #withImports(name: string, seen: Set<string>): Chunk[] {
    if (seen.has(name)) return [];
    seen.add(name);
    const chunk = this.#chunk(name);
    return [...(chunk.imports ?? []).flatMap((imported) => this.#withImports(imported, seen)), chunk];
  }

  #chunk(name: string): Chunk {
    const chunk = this.#chunks.get(name);
    if (chunk !== undefined) return chunk;
    const advice = didYouMean(name, this.#chunks.keys()) || " Add it to the input of Vite's build, and build again.";
    throw new Error(`${this.#path} has no entry "${name}".${advice}`);
  }
}

function isChunk(value: unknown): boolean {
  const isList = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === "string");
  return (
    isRecord(value) &&
    typeof value.file === "string" &&
    [value.css, value.imports, value.assets].every((list) => isList(list ?? []))
  );
}

function bytesOf(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (cause) {
    const advice = 'Run "vite build" with build.manifest on, or give the option server.';
    throw new HTMLSplicerError("not-found", `Cannot read Vite's manifest: ${messageOf(cause)}. ${advice}`, { cause });
  }
}
