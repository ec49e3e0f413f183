// The text of HTML that was never parsed. It is escaped again wherever it lands, so odd markup can do no harm.
import { decodeEntities } from "#platform";

// Each of these also ends where the HTML does, so that no search fails and starts over.
const COMMENT = "<!--[^]*?(?:-->|$)|<[!?][^>]*>?";
const UNSEEN_ELEMENT = String.raw`<(script|style|template|iframe|noscript)[\s/>][^]*?(?:<\/\1\s*>|$)`;
// The count is bounded because each turn takes room on the stack.
const TAG = String.raw`<\/?([a-z][^\s/>]*)(?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=){0,999}[^>]*>?`;
const NOT_TEXT = new RegExp(`${COMMENT}|${UNSEEN_ELEMENT}|${TAG}`, "gi");

/** The elements whose tags stand between two words. */
export const BLOCKS: ReadonlySet<string> = new Set(
  `address article aside blockquote br caption center dd details dialog div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol option p pre search section summary table td th tr
  ul`.split(/\s+/),
);

/** What a reader sees of some HTML, with one space between its blocks. */
export function textOfHTML(html: string): string {
  const blocks: string[] = [];
  let block = "";
  let copied = 0;
  for (const { 0: match, 2: tag, index } of html.matchAll(NOT_TEXT)) {
    block += decodeEntities(html.slice(copied, index));
    copied = index + match.length;
    if (tag === undefined || !BLOCKS.has(tag.toLowerCase())) continue;
    blocks.push(block.trim());
    block = "";
  }
  block += decodeEntities(html.slice(copied));
  // Text with no block keeps the spaces at its ends, since it may be one part of a sentence.
  return blocks.length === 0 ? block : [...blocks, block.trim()].filter((text) => text !== "").join(" ");
}
