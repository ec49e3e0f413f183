// The config's export `preview`.
import { relative } from "node:path";
import type { BuilderOptions } from "../../builder/options.js";
import { TemplateBuilder } from "../../builder/template-builder.js";
import { isPlainObject } from "../../runtime/data/snapshot.js";
import { describeType, messageOf } from "../../runtime/errors/errors.js";
import { checkOptions } from "../../runtime/errors/suggest.js";
import { type Config, optionsFor } from "../config.js";

/** How a folder is previewed. */
export interface PreviewSettings {
  /** The name of the layout that shows components, if there is one. */
  readonly frame: string | null;
  /** By its name, the options in which each variant differs from the config. */
  readonly variants: ReadonlyMap<string, BuilderOptions>;
}

/** The checked settings of a config. */
export function previewSettingsOf(folder: string, { path, preview = {} }: Config): PreviewSettings {
  try {
    checkOptions(preview, ["frame", "variants"], "preview");
    const { frame, variants = {} } = preview as Record<string, unknown>;
    if (frame !== undefined && typeof frame !== "string")
      throw new TypeError(`preview.frame must be the name of a layout, not ${describeType(frame)}.`);
    if (!isPlainObject(variants))
      throw new TypeError(
        `preview.variants must be an object of builder options by name, not ${describeType(variants)}.`,
      );
    const entries = Object.entries(variants).map(
      ([name, options]) => [name, variantOf(name, options, folder)] as const,
    );
    return { frame: frame ?? null, variants: new Map(entries) };
  } catch (cause) {
    throw new Error(`${relative(".", path ?? ".")}: ${messageOf(cause)}`, { cause });
  }
}

function variantOf(name: string, given: unknown, folder: string): BuilderOptions {
  if (name === "") throw new TypeError("A variant of the preview needs a name.");
  const options = given as BuilderOptions;
  try {
    // Only a builder finds every fault, such as a locale that is none.
    new TemplateBuilder().withOptions(options);
  } catch (cause) {
    throw new TypeError(`The variant "${name}" cannot be used. ${messageOf(cause)}`, { cause });
  }
  return options.roots === undefined ? options : optionsFor(folder, options);
}
