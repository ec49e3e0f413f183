// The translation of a run of text, and of a pattern.

import { type Place, shortened } from "../../runtime/errors/errors.js";
import type { Expression } from "../expression/expression.js";
import { splitEdges } from "../parse/html.js";
import { badTemplate } from "../source-file.js";
import { GrammarError, orFault } from "../syntax/scanner.js";
import { parsePattern } from "../syntax/values.js";
import { hasWords, tagsIn } from "./keys.js";
import { patternFrom, patternHasWords } from "./patterns.js";
import type { Voice } from "./voice.js";

/** The translation of trimmed text, or `undefined` to keep it. `isPiece` says that it is part of a longer message. */
export function translated(text: string, where: () => Place, voice: Voice, isPiece = false): string | undefined {
  if (!voice.translates || text.trim() === "") return undefined;
  const { translator } = voice.compilation;
  const message = {
    text: splitEdges(text)[1],
    context: voice.messageContext,
    where,
    isWanted: !isPiece && hasWords(text),
  };
  return translator.lookUp(message, (entry) => withSameTags(entry, text)) ?? translator.ask(message);
}

/** The translation of a pattern, or else the pattern itself. */
export function translatedPattern(pattern: Expression, voice: Voice): Expression {
  if (!voice.translates) return pattern;
  const { translator, settings } = voice.compilation;
  const { place } = pattern;
  const [before, text, after] = splitEdges(pattern.name);
  const message = { text, context: voice.messageContext, where: () => place, isWanted: patternHasWords(pattern) };
  const listed = translator.lookUp(message, (entry) =>
    patternFrom(before + withSameTags(entry, text) + after, pattern, settings),
  );
  const translation = listed === undefined ? translator.ask(message) : undefined;
  if (translation === undefined) return listed ?? pattern;
  const parsed = orFault(() => parsePattern(before + translation + after, { settings, place }));
  if (parsed instanceof GrammarError)
    throw badTemplate(
      `Cannot read the translation "${shortened(translation)}" of this pattern. ${parsed.message}`,
      place,
    );
  return parsed;
}

// Where there is no element, a tag would show on the page as it is.
function withSameTags(translation: string, source: string): string {
  const own = tagsIn(source);
  const added = tagsIn(translation).find((tag) => !own.includes(tag));
  if (added !== undefined) throw new SyntaxError(`The message has no ${added}.`);
  return translation;
}
