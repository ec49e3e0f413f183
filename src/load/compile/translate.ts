import type { Place } from "../../runtime/errors/errors.js";
import type { Placed } from "../directives/read.js";
import { parsePattern, type Value } from "../grammar/index.js";
import { splitEdges } from "../parse/html.js";
import type { Element } from "../parse/tree.js";
import { badTemplate } from "../source-file.js";
import { hasWords, tagsIn } from "./messages/keys.js";
import { patternFrom, patternHasWords } from "./messages/patterns.js";
import type { Scope } from "./scope.js";

const READ_BY_PEOPLE: readonly string[] = ["placeholder", "title", "alt", "aria-label"];
const META_FOR_PEOPLE = /^(?:description|og:(?:title|description|site_name|image:alt))$/i;

/** Whether an attribute holds text for people. */
export function isTranslatable(element: Element, name: string): boolean {
  if (name === "label") return element.is("optgroup");
  if (name === "content")
    return element.is("meta") && ["name", "property"].some((key) => META_FOR_PEOPLE.test(element.attribute(key) ?? ""));
  if (name !== "value") return READ_BY_PEOPLE.includes(name);
  return element.is("input") && /^(submit|reset|button)$/i.test(element.attribute("type") ?? "");
}

/** The scope of an element and its content, as its `translate` attribute has it. */
export function withTranslateMode(element: Element, scope: Scope): Scope {
  if (!scope.compilation.settings.translates) return scope;
  const mode = element.attribute("translate")?.toLowerCase();
  if (mode === "no") return { ...scope, translates: false };
  return mode === "yes" || mode === "" ? { ...scope, translates: true } : scope;
}

/** The translation of trimmed text, or `undefined` to keep it. `isPiece` says that it is part of a longer message. */
export function translated(text: string, where: () => Place, scope: Scope, isPiece = false): string | undefined {
  if (!scope.translates || !scope.live || text.trim() === "") return undefined;
  const { translator } = scope.compilation;
  const message = { text: splitEdges(text)[1], where, isWanted: !isPiece && hasWords(text) };
  return translator.lookUp(message, (entry) => withSameTags(entry, text)) ?? translator.ask(message);
}

/** A value, with its pattern translated if it has one. */
export function translatedValue(value: Placed<Value>, scope: Scope): Placed<Value> {
  if (!scope.translates || !scope.live || value.literals === null || value.written === "") return value;
  const { translator, settings } = scope.compilation;
  const { place, written } = value;
  const [before, text, after] = splitEdges(written);
  const message = { text, where: () => place, isWanted: patternHasWords(value) };
  const read = (entry: string): Value => patternFrom(before + withSameTags(entry, text) + after, value, settings);
  const listed = translator.lookUp(message, read);
  if (listed !== undefined) return { ...listed, place };

  const translation = translator.ask(message);
  if (translation === undefined) return value;
  try {
    return { ...parsePattern(before + translation + after, settings), place };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw badTemplate(`Cannot read the translation "${translation}" of this pattern. ${error.message}`, place);
  }
}

// Where there is no element, a tag would show on the page as it is.
function withSameTags(translation: string, source: string): string {
  const own = tagsIn(source);
  const added = tagsIn(translation).find((tag) => !own.includes(tag));
  if (added !== undefined) throw new SyntaxError(`The message has no ${added}.`);
  return translation;
}
