import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { pathBelow } from "../builder/folder-root.js";
import { Library } from "../builder/library.js";
import type { BuilderOptions } from "../builder/options.js";
import { rootsOf } from "../builder/roots.js";
import { checkBuilderOptions } from "../builder/settings.js";
import { messageOf } from "../runtime/errors/errors.js";
import { type Call, UsageError } from "./command.js";
import { versionOf } from "./watch.js";

const DEFAULT_CONFIG = "html-splicer.config.js";

/** The builder options of a call, and the file that they come from. */
export interface Config {
  readonly path: string | null;
  readonly options: BuilderOptions;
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
    const { default: options } = (await import(watch ? currentURLOf(path) : pathToFileURL(path).href)) as {
      default: BuilderOptions;
    };
    if (options === undefined) throw new TypeError("It must have the builder's options as its default export.");
    checkBuilderOptions(options);
    return { path, options };
  } catch (cause) {
    throw new Error(`${config ?? DEFAULT_CONFIG}: ${messageOf(cause)}`, { cause });
  }
}

// Node keeps an ES module under its URL, and a CommonJS one under its path as well.
function currentURLOf(path: string): string {
  delete createRequire(path).cache[realpathSync(path)];
  return `${pathToFileURL(path).href}?${versionOf([path])}`;
}

/** The templates of a folder. The config's roots stand if one holds the folder; else it goes before them. */
export function libraryFor(folder: string, { options }: Config): Library {
  const configured = options.roots === undefined ? [] : rootsOf(options);
  const isCovered = configured.some((root) => typeof root === "string" && pathBelow(root, folder) !== null);
  return new Library({ ...options, roots: isCovered ? configured : [folder, ...configured] });
}
