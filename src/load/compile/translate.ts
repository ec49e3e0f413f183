import type { Place } from "../../runtime/errors/errors.js";
import type { Placed } from "../directives/read.js";
import { parsePattern, type Value } from "../directives/syntax.js";
import { splitEdges } from "../parse/html.js";
import type { Element } from "../parse/tree.js";
import { badTemplate } from "../source-file.js";
import type { Scope } from "./scope.js";

const READ_BY_PEOPLE: readonly string[] = ["placeholder", "title", "alt", "aria-label"];

/** Whether an attribute holds text for people. */
export function isTranslatable(element: Element, name: string): boolean {
  if (name !== "value") return READ_BY_PEOPLE.includes(name);
  return element.is("input") && /^(submit|reset|button)$/i.test(element.attribute("type") ?? "");
}

/** The scope of an element and its content, as its `translate` attribute has it. */
export function withTranslateMode(element: Element, scope: Scope): Scope {
  if (scope.compilation.settings.translate === null) return scope;
  const mode = element.attribute("translate")?.toLowerCase();
  if (mode === "no") return { ...scope, translates: false };
  return mode === "yes" || mode === "" ? { ...scope, translates: true } : scope;
}

/** The translation of trimmed text, or `undefined` to keep it. */
export function translated(
  text: string,
  where: () => Place,
  { translates, live, compilation }: Scope,
): string | undefined {
  if (!translates || !live || text.trim() === "") return undefined;
  return compilation.translate(splitEdges(text)[1], where);
}

/** A value, with its pattern translated if it has one. */
export function translatedValue(value: Placed<Value>, scope: Scope): Placed<Value> {
  const { place, written } = value;
  const translation = value.literals === null ? undefined : translated(written, () => place, scope);
  if (translation === undefined) return value;
  const [before, , after] = splitEdges(written);
  try {
    return { ...parsePattern(before + translation + after, scope.compilation.settings), place };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw badTemplate(`Cannot read the translation "${translation}" of this pattern. ${error.message}`, place);
  }
}
