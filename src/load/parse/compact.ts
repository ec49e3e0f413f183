// A tree takes tens of times the memory of its source, so markup that nothing can depend on is kept as mere text.
import { DOCUMENT_STRUCTURE, KEPT_IN_MIND } from "./html.js";
import { Element, type Node, Text } from "./tree.js";

/** Whether elements of a name matter to the caller even with no attributes. */
export type IsWatched = (name: string) => boolean;

const MATTERS: ReadonlySet<string> = new Set([
  ...DOCUMENT_STRUCTURE,
  "form",
  "option",
  "table",
  "template",
  "slot",
  "noscript",
  "script",
  "style",
  "title",
  "textarea",
  "iframe",
  "noembed",
  "noframes",
]);

/** Merges the last child but one into the text before it, if it is plain. Returns how many nodes that saved. */
export function compact(parent: Element, isWatched: IsWatched): number {
  const children = parent.children as Node[];
  const last = children.at(-1);
  const node = children.at(-2);
  if (node === undefined || last === undefined || isWatched(parent.name) || parent.name === "style") return 0;
  // An element with no end tag, or text that ends in "<", depends on what follows it.
  const isSteady =
    last instanceof Text || (last instanceof Element && isBare(last, isWatched) && last.name !== "table");
  const plain = isSteady ? plainTextOf(node, isWatched) : null;
  if (plain === null) return 0;

  const before = children.at(-3);
  const joins = before instanceof Text && before.end === node.start;
  const run = new Text(
    node.file,
    joins ? before.start : node.start,
    node.end,
    joins ? before.text + plain.text : plain.text,
  );
  children.splice(joins ? -3 : -2, 3, run, last);
  return plain.nodes - (joins ? 0 : 1);
}

function isBare({ origin, attributes, name }: Element, isWatched: IsWatched): boolean {
  return origin === "written" && attributes.length === 0 && !isWatched(name);
}

// Deeper markup is left alone, so that no node is looked at more than a few times.
function plainTextOf(node: Node, isWatched: IsWatched, levels = 4): { text: string; nodes: number } | null {
  if (node instanceof Text) return { text: node.text, nodes: 1 };
  if (!(node instanceof Element) || levels === 0 || !isBare(node, isWatched) || MATTERS.has(node.name)) return null;
  if (node.ending === "misnested" || (node.ending !== "tag" && KEPT_IN_MIND.has(node.name))) return null;
  const sum = { text: "", nodes: 1 };
  for (const child of node.children) {
    const plain = plainTextOf(child, isWatched, levels - 1);
    if (plain === null) return null;
    sum.text += plain.text;
    sum.nodes += plain.nodes;
  }
  return sum;
}
