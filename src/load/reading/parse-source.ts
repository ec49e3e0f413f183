import { type Parsed, type ParseOptions, parse } from "../parse/parse.js";
import type { Settings } from "../settings.js";
import type { SourceFile } from "../source-file.js";
import { spelledDirective } from "./names.js";

/** Parses a source by a builder's settings. By default it may be a part of another, and every element is kept. */
export function parseSource(
  file: SourceFile,
  { limits, components, attributePrefix }: Settings,
  options: Partial<ParseOptions> = {},
): Parsed {
  return parse(file, {
    limits,
    isWatched: null,
    isFragment: false,
    isPart: true,
    isComponent: (name) => components.has(name),
    isDirective: (attribute) => spelledDirective(attribute, attributePrefix) !== null,
    ...options,
  });
}
