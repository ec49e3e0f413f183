// Markup from a rule stands in a wrapper of its own, which would keep an `else` from the branch before it.
import { hasTrait } from "../directives/index.js";
import { REMOVE } from "../directives/remove.js";
import { Comment, Element, elementsBelow, LooseEndTag, type Node, nodesBelow, Text } from "../parse/tree.js";
import { spelledDirective } from "../reading/names.js";
import { type Environment, report } from "../settings.js";
import { badTemplate, SourceFile } from "../source-file.js";
import { parseAdded, setChildren } from "./nodes.js";

/** Takes the wrapper off added markup that starts with an `else`, or that ends with the branch before one. */
export function joinBranches(root: Element, environment: Environment): void {
  const { settings } = environment;
  const has = (node: Node | undefined, isWanted: (name: string | null) => boolean): boolean =>
    node instanceof Element &&
    node.attributes.some((attribute) => isWanted(spelledDirective(attribute, settings.attributePrefix)));
  const isSeen = (node: Node): boolean => !isBlank(node) && !has(node, (name) => name === REMOVE.name);
  const seenIn = (node: Node): Node[] => (isAddedMarkup(node) ? node.children : [node]).filter(isSeen);

  for (const parent of [root, ...elementsBelow(root)]) {
    if (!parent.children.some(isAddedMarkup)) continue;
    const siblings = parent.children.filter((node) => seenIn(node).length > 0);
    const joined = new Set<Node | undefined>();
    for (const [index, node] of siblings.entries()) {
      if (!has(seenIn(node)[0], (name) => hasTrait(name, "continuesChain"))) continue;
      joined.add(node);
      const previous = siblings[index - 1];
      if (previous !== undefined && has(seenIn(previous).at(-1), (name) => hasTrait(name, "opensChain")))
        joined.add(previous);
    }
    const unwrapped = (node: Node): readonly Node[] =>
      joined.has(node) && isAddedMarkup(node) ? closedNodesOf(node, environment) : [node];
    if (joined.size > 0) setChildren(parent, parent.children.flatMap(unwrapped));
  }
}

function isAddedMarkup(node: Node): node is Element {
  return node instanceof Element && node.name === "" && node.start === 0 && node.file !== node.parent?.file;
}

function isBlank(node: Node): boolean {
  return node instanceof Comment || (node instanceof Text && /^[\t\n\f\r ]*$/.test(node.written));
}

// With no wrapper, a stray end tag could close what is round the markup, and an open element take in what follows.
function closedNodesOf(markup: Element, environment: Environment): readonly Node[] {
  const stray = [...nodesBelow(markup)].find((node) => node instanceof LooseEndTag);
  if (stray !== undefined) {
    const reason = `${stray.written} does not end the element that it stands in. Nest the tags properly.`;
    report(environment, badTemplate(reason, stray.file.place(stray.start)));
  }
  let endTags = "";
  for (
    let last = markup.children.at(-1);
    last instanceof Element && last.ending === "omitted";
    last = last.children.at(-1)
  )
    endTags = `</${last.name}>${endTags}`;
  if (endTags === "") return markup.children;
  const { name, text, folder } = markup.file;
  return parseAdded(new SourceFile(name, text + endTags, folder), environment.settings).children;
}
