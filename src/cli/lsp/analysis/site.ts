import { existsSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Position, Range } from "vscode-languageserver";
import { pathBelow } from "../../../builder/folder-root.js";
import { Library, type LibraryOptions, UNSAVED } from "../../../builder/library.js";
import { asFile } from "../../../builder/map-root.js";
import type { BuilderOptions } from "../../../builder/options.js";
import { rootsOf, type Unsaved } from "../../../builder/roots.js";
import { pathFrom } from "../../../load/expand/compilation.js";
import { decodeHTML, withoutBOM } from "../../../load/input/decode.js";
import type { Environment, FoundFile, Settings } from "../../../load/settings.js";
import { type Sheet, type SheetInspector, sheetOfFile } from "../../../load/sheet.js";
import type { SourceFile } from "../../../load/source-file.js";
import type { Place } from "../../../runtime/errors/errors.js";
import { isXMLFile } from "../../../runtime/model/formats.js";
import type { Project } from "../../check/findings.js";
import { optionsFor } from "../../config.js";
import { templatesIn } from "../../files.js";
import { unlessFaulty } from "../../inspect.js";
import type { Question, Setup } from "../questions.js";

const USUAL_ROOTS = ["templates", "views"];

// With an inspector the loader goes on past a fault, and with `sheet` it keeps every element.
const LENIENT: SheetInspector = { fault() {}, link() {}, sheet() {} };

// The loader refuses a file that ends inside something, as a half-typed one may. One of these closes it.
const ENDINGS = [">", '">', "'>", "-->", "]]>", "</script></style></textarea></title>"];

// XML that is half typed is not well-formed. With this after its name it is read as HTML, which has the same directives.
const AS_HTML = " (as HTML)";

/** A project's templates as they are for one question, with the editor's texts in the place of the saved ones. */
export class Site implements Project {
  /** The file and the position that the question is about. */
  readonly path: string;
  readonly position: Position;
  readonly takesSnippets: boolean;
  /** The root that holds that file. */
  readonly folder: string;
  readonly options: LibraryOptions;
  readonly library: Library;
  readonly unsaved: Unsaved;
  /** What a load works with here. It goes on past each fault that it can. */
  readonly environment: Environment;

  /** The site for a question; `null` if its file is in none of the roots. It throws if the options have a fault. */
  static of(question: Question, setup: Setup, given: BuilderOptions): Site | null {
    const roots = rootsFor(question.path, setup, given);
    const folder = roots
      .filter((root) => typeof root === "string")
      .find((root) => pathBelow(root, question.path) !== null);
    return folder === undefined ? null : new Site(question, folder, { ...given, roots });
  }

  private constructor({ path, position, takesSnippets, texts }: Question, folder: string, options: BuilderOptions) {
    this.path = path;
    this.position = position;
    this.takesSnippets = takesSnippets;
    this.folder = folder;
    this.unsaved = new Map(
      texts.filter(([file, text]) => !isSaved(file, text)).map(([file, text]) => [file, withoutBOM(text)]),
    );
    this.options = { ...options, [UNSAVED]: this.unsaved };
    this.library = new Library(this.options);
    this.environment = this.library.environment({ inspector: LENIENT });
  }

  get settings(): Settings {
    return this.library.settings;
  }

  /** The path of each template in the roots, with its name. */
  templates(): Map<string, string> {
    const folders = this.library.roots.folders.filter((folder) => existsSync(folder));
    return new Map(folders.flatMap((folder) => templatesIn(folder).map((name) => [join(folder, name), name] as const)));
  }

  /** The template at a path, even if an earlier root overrides it. */
  sheetAt(path: string): Sheet | undefined {
    const { all } = this.library.roots;
    const index = all.findIndex((root) => typeof root === "string" && pathBelow(root, path) !== null);
    return this.sheetOf(unlessFaulty(() => this.environment.find(path, undefined, index)));
  }

  /** The file that another one means by a name. */
  find(name: string, from: SourceFile | null, meansItself = false): FoundFile | undefined {
    const { find, firstRootFor } = this.environment;
    const path = pathFrom(from, name);
    return unlessFaulty(() => find(path, undefined, from === null ? 0 : firstRootFor(path, nameOf(from), meansItself)));
  }

  /** The file of a tag, if that is a component's. */
  componentOf(tag: string): FoundFile | undefined {
    const name = this.settings.components.get(tag);
    return name === undefined ? undefined : this.find(name, null);
  }

  /** As much as the loader can read of a file. */
  sheetOf(file: FoundFile | undefined): Sheet | undefined {
    if (file === undefined) return undefined;
    const read = (given: FoundFile): Sheet => sheetOfFile(given, [], this.environment, "called");
    const name = isXMLFile(file.name) ? file.name + AS_HTML : file.name;
    let sheet = unlessFaulty(() => read(file));
    for (const ending of ENDINGS)
      sheet ??= unlessFaulty(() => read({ ...file, name, bytes: asFile(decodeHTML(file.bytes, name) + ending) }));
    return sheet;
  }

  /** Where a stretch of a file is. None, for a file that is not on disk. */
  locate(file: SourceFile, start = 0, end = start): Location[] {
    return this.locateRange(nameOf(file), rangeIn(file, start, end));
  }

  /** The same for a range, in the file with that name. */
  locateRange(name: string, range: Range): Location[] {
    const path = this.library.roots.pathOf(name);
    return path === null ? [] : [{ uri: pathToFileURL(path).href, range }];
  }
}

/** The folders and files, besides modules, that the answers about a file depend on. */
export function inputsFor(path: string, setup: Setup, options: BuilderOptions): string[] {
  const { messages } = options;
  const folders = rootsFor(path, setup, options).filter((root) => typeof root === "string");
  if (messages instanceof URL) return [...folders, fileURLToPath(messages)];
  return typeof messages === "string" ? [...folders, resolve(messages)] : folders;
}

/** The name that the roots have for the file of one of a site's sheets. */
export function nameOf({ name }: SourceFile): string {
  return name.endsWith(AS_HTML) ? name.slice(0, -AS_HTML.length) : name;
}

/** The loader's place as the protocol counts it: from 0, and in UTF-16 units as the loader does. */
export function positionOf({ line, column }: Pick<Place, "line" | "column">): Position {
  return { line: line - 1, character: column - 1 };
}

/** The range between two offsets. */
export function rangeIn(file: SourceFile, start: number, end: number): Range {
  return { start: positionOf(file.place(start)), end: positionOf(file.place(end)) };
}

function rootsFor(path: string, { folder }: Setup, options: BuilderOptions): ReturnType<typeof rootsOf> {
  const given = folder ?? (options.roots === undefined ? likelyRootOf(path) : undefined);
  const roots = rootsOf(given === undefined ? options : optionsFor(given, options));
  return roots.map((root) => (typeof root === "string" && existsSync(root) ? realpathSync.native(root) : root));
}

function likelyRootOf(path: string): string {
  const project = process.cwd();
  for (let folder = dirname(path); pathBelow(project, folder); folder = dirname(folder)) {
    if (USUAL_ROOTS.includes(basename(folder))) return folder;
  }
  return project;
}

// A file that is as it was saved is read from disk, so that the faults of its encoding are found.
function isSaved(path: string, text: string): boolean {
  if (!existsSync(path)) return false;
  const bytes = readFileSync(path);
  return bytes.toString("utf8") === text || bytes.toString("latin1") === text;
}
