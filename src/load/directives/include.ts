import type { Place } from "../../runtime/errors/errors.js";
import { type Expression, Kind } from "../expression/expression.js";
import { parseName } from "../syntax/names.js";
import { GrammarError, type Writing } from "../syntax/scanner.js";
import { parsePattern } from "../syntax/values.js";
import { type Directive, refuseVoid } from "./directive.js";

/** A file, or a binding in it. */
export interface FileTarget {
  readonly file: string;
  /** The name as a pattern, if data picks the file. */
  readonly pattern: Expression | null;
  readonly binding: string | null;
  readonly place: Place;
}

/** Reads `file` or `file#binding`. */
export function parseFileTarget(text: string, writing: Writing): FileTarget {
  const hash = text.indexOf("#", text.lastIndexOf("}") + 1);
  const file = (hash === -1 ? text : text.slice(0, hash)).trim();
  if (file === "") throw new GrammarError("A file name is missing.", 0);
  const pattern = /[{}]/.test(file) ? parsePattern(file, writing) : null;
  if (pattern?.kind === Kind.Pattern && pattern.detail.literals.slice(1).some((literal) => /[/\\]/.test(literal))) {
    throw new GrammarError("A piece stands for part of one file name, so no folder can follow it.", text.indexOf("{"));
  }
  return {
    file,
    pattern,
    binding: hash === -1 ? null : parseName(text.slice(hash + 1), hash + 1),
    place: writing.place,
  };
}

/** `include="file"`. `../expand/include.ts` puts the file in its place. */
export const INCLUDE: Directive<FileTarget> = {
  name: "include",
  form: 'include="parts/nav", include="parts/nav#menu" or include="blocks/{block.type}"',
  explanation: "Puts another file, or one `bind` of it, in the place of the sample content.",
  traits: ["fills", "replaces"],
  parse: parseFileTarget,
  refusal: (element, _, others) =>
    refuseVoid("include", element, others.isComponent) ??
    (others.has("sub") ? "include and sub both replace the content. Keep one." : null),
};
