import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Position, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { pathBelow } from "../../builder/folder-root.js";
import { DEFAULT_CONFIG } from "../config.js";
import { Analyst, AnalystEnded } from "./analyst.js";
import { type Answers, badConfig, type Feature, type Finding, type Setup } from "./questions.js";

const START: Position = { line: 0, character: 0 };

/** The editor's folders and open files, and the project that each file belongs to. */
export class Workspace {
  /** Whether the editor takes completions as snippets. */
  takesSnippets = false;
  readonly #setup: Setup;
  readonly #documents: TextDocuments<TextDocument>;
  readonly #onChange: () => void;
  /** Each folder by its real path, with the path that the editor has for it. */
  #folders = new Map<string, string>();
  readonly #analysts = new Map<string, Analyst>();

  /** `onChange` is called when a project has changed on disk. */
  constructor(setup: Setup, documents: TextDocuments<TextDocument>, onChange: () => void) {
    this.#setup = setup;
    this.#documents = documents;
    this.#onChange = onChange;
  }

  /** Takes the folders that the editor has open. */
  setFolders(uris: readonly string[]): void {
    const paths = uris.filter(isFile).map((uri) => resolve(fileURLToPath(uri)));
    this.#folders = new Map(paths.map((path) => [realFolder(path), path]));
  }

  /** The open documents that are files, by path. */
  get open(): Map<string, TextDocument> {
    const files = this.#documents.all().filter(({ uri }) => isFile(uri));
    return new Map(files.map((document) => [this.pathOf(document.uri) as string, document]));
  }

  /** The path for a URI; `null` if it is not a file's. Node gives a config real paths, so links are followed here too. */
  pathOf(uri: string): string | null {
    if (!isFile(uri)) return null;
    const path = fileURLToPath(uri);
    return join(realFolder(dirname(path)), basename(path));
  }

  /** The URI that the editor has for a path. */
  uriOf(path: string): string {
    const folder = this.#folderWith(path);
    const spelled = folder && join(this.#folders.get(folder) as string, pathBelow(folder, path) as string);
    return this.open.get(path)?.uri ?? pathToFileURL(spelled ?? path).href;
  }

  /** Asks the project of a file about it. */
  ask<Asked extends Feature>(feature: Asked, path: string, position = START): Promise<Answers[Asked]> {
    const project = this.#projectOf(path);
    const analyst = this.#analysts.get(project) ?? new Analyst(project, this.#setup, this.#onChange);
    this.#analysts.set(project, analyst);
    const texts = [...this.open].map(([file, document]) => [file, document.getText()] as const);
    return analyst.ask(feature, { path, position, takesSnippets: this.takesSnippets, texts });
  }

  /** The problems of a template. That its project's code ends the process is one of them. */
  problemsOf(path: string): Promise<Finding[]> {
    return this.ask("problems", path).catch((error: unknown) => {
      if (!(error instanceof AnalystEnded)) throw error;
      return [badConfig(resolve(this.#projectOf(path), this.#setup.config ?? DEFAULT_CONFIG), error.message)];
    });
  }

  // A config is code, so only one inside the editor's folders is run.
  #projectOf(path: string): string {
    if (this.#setup.config !== undefined || this.#setup.folder !== undefined) return process.cwd();
    const top = this.#folderWith(path);
    if (top === undefined) return [...this.#folders.keys()][0] ?? process.cwd();
    let folder = dirname(path);
    while (folder !== top && !existsSync(join(folder, DEFAULT_CONFIG))) folder = dirname(folder);
    return folder;
  }

  #folderWith(path: string): string | undefined {
    return [...this.#folders.keys()].find((folder) => pathBelow(folder, dirname(path)) !== null);
  }
}

function isFile(uri: string): boolean {
  return uri.startsWith("file:");
}

// The folder of a new file may not exist yet.
function realFolder(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realFolder(dirname(path)), basename(path));
}
