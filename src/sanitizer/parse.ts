// A visitor's HTML as the tree that the sanitiser takes.
import type { ElementContent, Properties, Root } from "hast";
import { type DefaultTreeAdapterTypes, defaultTreeAdapter, html, parseFragment, type Token } from "parse5";
import { type Limits, limitExceeded } from "../runtime/errors/limits.js";

const DEEPEST = 256;
// The parser copies a formatting element into each block that it was left open for, so a short text can make a huge tree.
const MOST_GROWTH = 8;
// An element takes about as much memory as this many items of a list.
const ITEMS_PER_ELEMENT = 8;

/** What the text in hand may still use up. All texts share one adapter, since a new one for each is slow. */
let left: { depth: number; elements: number; size: number; readonly limits: Limits };

const treeAdapter: typeof defaultTreeAdapter = {
  ...defaultTreeAdapter,
  createElement(name, namespace, attributes) {
    if (--left.elements < 0) throw limitExceeded("The text has too many elements", left.limits, "items");
    left.size -= attributes.reduce((sum, { name: key, value }) => sum + key.length + value.length, 1);
    if (left.size < 0) throw new RangeError("The elements multiply.");
    return defaultTreeAdapter.createElement(name, namespace, attributes);
  },
  onItemPush() {
    if (--left.depth < 0) throw new RangeError("The elements nest too deeply.");
  },
  onItemPop() {
    left.depth++;
  },
};

/** The name that an element has in the tree. */
type Renaming = (name: string) => string;

/** Reads HTML as the content of a `<div>`. Throws a `RangeError` if it nests or multiplies as no real text does. */
export function parseRichText(source: string, limits: Limits, renamed: Renaming): Root {
  if (source.length > limits.sourceSize) throw limitExceeded("The text is too long", limits, "sourceSize");
  left = {
    depth: DEEPEST,
    elements: limits.items / ITEMS_PER_ELEMENT,
    size: (source.length + 1) * MOST_GROWTH,
    limits,
  };
  const container = defaultTreeAdapter.createElement("div", html.NS.HTML, []);
  return {
    type: "root",
    children: childrenOf(parseFragment(container, source, { treeAdapter, scriptingEnabled: false }), renamed),
  };
}

function childrenOf(parent: DefaultTreeAdapterTypes.ParentNode, renamed: Renaming): ElementContent[] {
  const children: ElementContent[] = [];
  for (const node of parent.childNodes) {
    if (defaultTreeAdapter.isTextNode(node)) children.push({ type: "text", value: node.value });
    if (!defaultTreeAdapter.isElementNode(node)) continue;
    const { tagName, attrs } = node;
    children.push({
      type: "element",
      tagName: renamed(tagName),
      properties: propertiesOf(attrs),
      children: childrenOf(node, renamed),
    });
  }
  return children;
}

// The sanitiser judges the items of a list one by one, which is what classes need.
function propertiesOf(attributes: readonly Token.Attribute[]): Properties {
  return Object.fromEntries(attributes.map(({ name, value }) => [name, name === "class" ? value.split(/\s+/) : value]));
}
