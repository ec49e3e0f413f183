// An entry of its own, so that a compiled module brings the parser only if it uses the filter.

import type { Root } from "hast";
import { sanitize } from "hast-util-sanitize";
import type { Limits } from "../runtime/errors/limits.js";
import { markupOfText } from "../runtime/escape/html.js";
import type { Allowance } from "../runtime/filters/sanitize.js";
import { BLOCKS, textOfHTML } from "../runtime/model/html-text.js";
import type { Markup } from "../runtime/model/markup.js";
import { prefixIds } from "./ids.js";
import { parseRichText } from "./parse.js";
import { schemaFor } from "./schema.js";
import { RichTextWriter } from "./write.js";

const MOST_ROUNDS = 5;

/** The function that reduces HTML to ordinary content. */
export function sanitizerFor(allowance: Allowance, limits: Limits): (html: string) => Markup {
  const schema = schemaFor(allowance);
  const writer = new RichTextWriter(allowance);
  // With no element round it, the text of a block would run into its neighbours'.
  const renamed = (name: string): string => (BLOCKS.has(name) && !schema.tagNames?.includes(name) ? "div" : name);

  // A browser may read a tree back as another, and an end tag that is then left over would close an element of the page.
  // So the result counts only once it reads back as itself.
  const settled = (html: string): Markup | null => {
    for (let round = 0, source = html; round < MOST_ROUNDS; round++) {
      const tree = sanitize(parseRichText(source, limits, renamed), schema) as Root;
      prefixIds(tree);
      const markup = writer.write(tree);
      if (markup.html === source) return markup;
      source = markup.html;
    }
    return null;
  };

  // One visitor's monstrous markup must not take the page from all others, so it is shown as plain text.
  return (html) => {
    try {
      return settled(html) ?? markupOfText(textOfHTML(html));
    } catch (error) {
      if (error instanceof RangeError) return markupOfText(textOfHTML(html));
      throw error;
    }
  };
}
