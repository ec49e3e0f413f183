// How a message is spelled in a catalogue.
import { splitEdges } from "../parse/html.js";

/** What stands for an element: `<0>`, `</0>` or `<0/>`. Splitting text at it keeps the tags, at the odd positions. */
export const TAG = /(<\/\d+>|<\d+ ?\/?>)/;

/** Text with each run of HTML's white space as one space, and none at its ends. A no-break space is not white space. */
export function collapsed(text: string): string {
  return splitEdges(text)[1].replace(/[ \t\n\f\r]+/g, " ");
}

/** The key of a message. It is the same whether an accent is one character or two. */
export function messageKeyOf(text: string): string {
  return evenlySpaced(text).normalize("NFC");
}

/** A message on one line. A space inside a tag is left out where there is one outside it, as a browser leaves it out. */
export function evenlySpaced(text: string): string {
  const tightened = (tags: string, neighbour = " "): string => (neighbour === " " ? tags.replaceAll(" ", "") : tags);
  return collapsed(text)
    .replace(/(?:<\d+> ?)+/g, (tags, at: number, all: string) => tightened(tags, all[at - 1]))
    .replace(/(?: ?<\/\d+>)+/g, (tags, at: number, all: string) => tightened(tags, all[at + tags.length]));
}

/** The tags in a message. */
export function tagsIn(text: string): string[] {
  return text.split(TAG).filter((_, index) => index % 2 === 1);
}

/** Whether text has a letter, of any script. */
export function hasWords(text: string): boolean {
  return /\p{L}/u.test(text);
}
