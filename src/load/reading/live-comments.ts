// Conditional comments with directives in them, or words for a catalogue. Any other comment stays mere text.

import { isXMLFile } from "../../runtime/model/formats.js";
import { isTranslatable } from "../messages/attributes.js";
import { hasWords } from "../messages/keys.js";
import { hidesMarkup, readConditional } from "../parse/conditional.js";
import { Comment, Element, elementsBelow, nodesBelow, Text } from "../parse/tree.js";
import { checkTreeSize } from "../parse/tree-builder.js";
import type { Settings } from "../settings.js";
import { directiveOf } from "./names.js";

/** Parses the markup of each live comment into its `inside`, and returns those roots. */
export function openLiveComments(root: Element, settings: Settings): Element[] {
  const { limits, attributePrefix, components } = settings;
  const isLive = ({ name, attributes }: Element): boolean =>
    components.has(name) || attributes.some((attribute) => directiveOf(attribute, attributePrefix) !== null);

  const insides: Element[] = [];
  if (isXMLFile(root.file.name)) return insides;
  let total = 0;
  for (const parent of [root, ...elementsBelow(root)]) {
    for (const comment of parent.children) {
      if (!(comment instanceof Comment) || !hidesMarkup(comment)) continue;
      const { root: inside, size } = readConditional(comment, limits);
      if (![...elementsBelow(inside)].some(isLive) && !(settings.messages !== null && showsWords(inside, settings)))
        continue;
      total += size;
      checkTreeSize(total, limits, comment.file, comment.start);
      inside.parent = parent;
      comment.inside = inside;
      insides.push(inside);
    }
  }
  return insides;
}

// Office keeps its settings in <xml>.
function showsWords(inside: Element, settings: Settings): boolean {
  const isShown = ({ name }: Element): boolean => !["script", "style", "xml"].includes(name);
  return [...nodesBelow(inside, isShown)].some((node) =>
    node instanceof Element
      ? node.attributes.some(({ name, value }) => isTranslatable(node, name, settings) && hasWords(value))
      : node instanceof Text && hasWords(node.text),
  );
}

/** Every element that may have directives, in the order of the source, with whether it stands in a comment. */
export function* liveElements(root: Element): Generator<[element: Element, isInComment: boolean]> {
  for (const node of nodesBelow(root)) {
    if (node instanceof Element) yield [node, false];
    if (!(node instanceof Comment) || node.inside === null) continue;
    for (const element of elementsBelow(node.inside)) yield [element, true];
  }
}
