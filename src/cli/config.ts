import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { pathBelow } from "../builder/folder-root.js";
import { Library } from "../builder/library.js";
import type { BuilderOptions } from "../builder/options.js";
import { rootsOf } from "../builder/roots.js";
import { checkBuilderOptions } from "../builder/settings.js";
import { messageOf } from "../runtime/errors/errors.js";
import { type Call, UsageError } from "./command.js";
import { currentURLOf } from "./watch.js";

/** The name of the config file, unless a call gives another. */
export const DEFAULT_CONFIG = "html-splicer.config.js";

/** The builder options of a call, and the file that they come from. */
export interface Config {
  readonly path: string | null;
  readonly options: BuilderOptions;
  /** Its export of that name, which only `preview` reads and checks. */
  readonly preview?: unknown;
}

/** Where the config file of a call is, or would be. */
export function configPathOf({ options }: Call): string {
  return resolve(options.config ?? DEFAULT_CONFIG);
}

/** Imports the config file, if there is one. With `--watch`, it is read again once it has changed. */
export async function loadConfig(call: Call): Promise<Config> {
  const { config, watch } = call.options;
  const path = configPathOf(call);
  if (!existsSync(path)) {
    if (config !== undefined) throw new UsageError(`There is no config file ${config}.`);
    return { path: null, options: {} };
  }
  try {
    const { default: options, preview } = (await import(watch ? currentURLOf(path) : pathToFileURL(path).href)) as {
      default: BuilderOptions;
      preview?: unknown;
    };
    if (options === undefined) throw new TypeError("It must have the builder's options as its default export.");
    checkBuilderOptions(options);
    return { path, options, preview };
  } catch (cause) {
    throw new Error(`${config ?? DEFAULT_CONFIG}: ${messageOf(cause)}`, { cause });
  }
}

/** The options for the templates of a folder. Their roots stand if one holds the folder; else it goes before them. */
export function optionsFor(folder: string, options: BuilderOptions): BuilderOptions {
  const configured = options.roots === undefined ? [] : rootsOf(options);
  const isCovered = configured.some((root) => typeof root === "string" && pathBelow(root, folder) !== null);
  return { ...options, roots: isCovered ? configured : [folder, ...configured] };
}

/** The templates of a folder. */
export function libraryFor(folder: string, { options }: Config): Library {
  return new Library(optionsFor(folder, options));
}
