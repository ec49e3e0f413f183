// The translation of a sentence: new text round the source's own elements.
import { TAG } from "./keys.js";
import { type NumberedTag, type Sentence, spelled } from "./sentence.js";

/** What stands in each element whose content is translated, and under `null` in the sentence itself. */
export type Arrangement = ReadonlyMap<NumberedTag | null, readonly (string | NumberedTag)[]>;

/** Reads a translation. Throws a `SyntaxError` unless it has each tag of the sentence once. */
export function arrangementOf(translation: string, { tags }: Sentence): Arrangement {
  const contents = new Map<NumberedTag | null, (string | NumberedTag)[]>([[null, []]]);
  const unplaced = new Set(tags);
  const open: NumberedTag[] = [];
  for (const [index, token] of translation.split(TAG).entries()) {
    const holder = open.at(-1) ?? null;
    if (index % 2 === 0) {
      if (token !== "") contentOf(holder, contents).push(token);
      continue;
    }
    const tag = tags[Number(token.replace(/\D/g, ""))];
    if (tag === undefined) throw new SyntaxError(`The message has no ${token}.`);
    if (token.startsWith("</")) {
      if (open.pop() !== tag) throw new SyntaxError(`${token} does not end the last tag that was opened.`);
      continue;
    }
    if (!unplaced.delete(tag)) throw new SyntaxError(`It has ${token} twice. Keep one.`);
    contentOf(holder, contents).push(tag);
    if (tag.kind === "words") contents.set(tag, []);
    if (!token.endsWith("/>")) open.push(tag);
    else if (tag.kind === "words") throw new SyntaxError(`${token} holds text, so write it ${spelled(tag)}.`);
  }

  const [unclosed] = open;
  const [missing] = unplaced;
  if (unclosed !== undefined) throw new SyntaxError(`<${unclosed.number}> is not closed.`);
  if (missing !== undefined) throw new SyntaxError(`It lacks ${spelled(missing)}.`);
  return contents;
}

function contentOf(
  holder: NumberedTag | null,
  contents: ReadonlyMap<NumberedTag | null, (string | NumberedTag)[]>,
): (string | NumberedTag)[] {
  const content = contents.get(holder);
  if (content === undefined) throw new SyntaxError(`Nothing can go in ${spelled(holder as NumberedTag)}.`);
  return content;
}
