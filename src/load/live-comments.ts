// Conditional comments with directives in them. Any other comment stays mere text.
import { directiveOf } from "./directives/names.js";
import { hidesMarkup, readConditional } from "./parse/conditional.js";
import { Comment, Element, elementsBelow, nodesBelow } from "./parse/tree.js";
import { checkTreeSize } from "./parse/tree-builder.js";
import type { Settings } from "./settings.js";

/** Gives each such comment its `inside`, and returns those. */
export function openLiveComments(root: Element, settings: Settings): Element[] {
  const { limits, attributePrefix, components } = settings;
  const isLive = ({ name, attributes }: Element): boolean =>
    components.has(name) || attributes.some((attribute) => directiveOf(attribute, attributePrefix) !== null);

  const insides: Element[] = [];
  let total = 0;
  for (const parent of [root, ...elementsBelow(root)]) {
    for (const comment of parent.children) {
      if (!(comment instanceof Comment) || !hidesMarkup(comment)) continue;
      const { root: inside, size } = readConditional(comment, limits);
      if (![...elementsBelow(inside)].some(isLive)) continue;
      total += size;
      checkTreeSize(total, limits, comment.file, comment.start);
      inside.parent = parent;
      comment.inside = inside;
      insides.push(inside);
    }
  }
  return insides;
}

/** Every element that may have directives, in the order of the source, with whether it stands in a comment. */
export function* liveElements(root: Element): Generator<[element: Element, isInComment: boolean]> {
  for (const node of nodesBelow(root)) {
    if (node instanceof Element) yield [node, false];
    if (!(node instanceof Comment) || node.inside === null) continue;
    for (const element of elementsBelow(node.inside)) yield [element, true];
  }
}
