// DOM and domhandler nodes as source text. Both are copied first, since dom-serializer changes what it is given.

import { type ChildNode, Comment, Document, Element, type ParentNode, ProcessingInstruction, Text } from "domhandler";
import { domSerializer } from "../../platform/libraries.js";
import { badArgument, describeType, HTMLSplicerError } from "../../runtime/errors/errors.js";
import { type Limits, limitExceeded } from "../../runtime/errors/limits.js";
import { contextOf } from "../../runtime/escape/policy.js";
import { DROPS_FIRST_NEWLINE } from "../parse/html.js";

/** What is read of a node of either kind. */
interface ForeignNode {
  readonly nodeType?: number;
  readonly type?: string;
  readonly name?: string;
  readonly localName?: string;
  readonly namespace?: string;
  readonly prefix?: string | null;
  readonly data?: string;
  readonly publicId?: string;
  readonly systemId?: string;
  readonly innerHTML?: string;
  readonly attributes?: Iterable<{ readonly name: string; readonly value: string; readonly prefix?: string | null }>;
  readonly childNodes?: Iterable<ForeignNode>;
  readonly content?: ForeignNode;
}

const enum NodeType {
  Element = 1,
  Text = 3,
  CDATA = 4,
  Comment = 8,
  Document = 9,
  Doctype = 10,
  Fragment = 11,
}

// dom-serializer leaves text unescaped only under a parent that it knows to be raw.
const RAW_PARENT = new Element("script", {});
// Fragments and documents add levels that are no elements.
const LEVELS_PER_ELEMENT = 2;

/** The HTML of a node, or of a list of nodes. */
export function serializeNodes(input: unknown, name: string, limits: Limits): string {
  const root = new Document([]);
  const pending: { node: ForeignNode; from: ForeignNode | null; parent: ParentNode; depth: number }[] = [];
  const schedule = (nodes: Iterable<unknown>, from: ForeignNode | null, parent: ParentNode, depth: number): void => {
    if (depth > (limits.elementDepth + 1) * LEVELS_PER_ELEMENT)
      throw limitExceeded("Elements are nested too deeply", limits, "elementDepth");
    for (const node of Array.from(nodes, checkNode).reverse()) pending.push({ node, from, parent, depth });
  };

  schedule(isNode(input) || !isIterable(input) ? [input] : input, null, root, 0);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { node, from, parent, depth } = next;
    const copy = copyOf(node);
    if (copy !== null) attach(copy, parent, from, name);
    const children = (node.localName === "template" ? (node.content ?? node) : node).childNodes ?? [];
    schedule(children, copy === null ? from : node, copy instanceof Element ? copy : parent, depth + 1);
  }
  return domSerializer().render(root, { encodeEntities: "utf8", emptyAttrs: true });
}

function isNode(value: unknown): value is ForeignNode {
  return typeof value === "object" && value !== null && typeof (value as ForeignNode).nodeType === "number";
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function checkNode(value: unknown): ForeignNode {
  if (isNode(value)) return value;
  throw badArgument(`Expected DOM or domhandler nodes, but got ${describeType(value)}.`);
}

function copyOf(node: ForeignNode): ChildNode | null {
  if (node.type === "directive" && node.localName === undefined) return new ProcessingInstruction("", node.data ?? "");
  switch (node.nodeType) {
    case NodeType.Element:
      return copyElement(node);
    case NodeType.Text:
    case NodeType.CDATA:
      return node.data === undefined ? null : new Text(node.data);
    case NodeType.Comment:
      return new Comment(node.data ?? "");
    case NodeType.Doctype:
      return new ProcessingInstruction("", `!DOCTYPE ${node.name}${identifiersOf(node)}`);
    case NodeType.Document:
    case NodeType.Fragment:
      return null;
    default:
      throw badArgument(`A node of type ${node.nodeType} cannot be part of a template.`);
  }
}

function copyElement(node: ForeignNode): Element {
  const attributes: Record<string, string> = Object.create(null);
  for (const { name, value, prefix } of node.attributes ?? []) {
    // domhandler keeps the "xlink" of xlink:href apart.
    attributes[prefix && !name.includes(":") ? `${prefix}:${name}` : name] = value;
  }
  const name = node.localName ?? node.name ?? "";
  return new Element(node.prefix ? `${node.prefix}:${name}` : name, attributes);
}

function identifiersOf({ publicId, systemId }: ForeignNode): string {
  const system = systemId ? ` "${systemId}"` : "";
  if (publicId) return ` PUBLIC "${publicId}"${system}`;
  return system === "" ? "" : ` SYSTEM${system}`;
}

function attach(copy: ChildNode, parent: ParentNode, from: ForeignNode | null, template: string): void {
  const tag = parent instanceof Element ? parent.name : "";
  copy.parent = parent;
  if (copy instanceof Text) {
    // htmlparser2, whose nodes have no namespace, keeps the newline that other parsers have dropped.
    const isAsRead = from?.localName !== undefined || from?.namespace !== undefined;
    if (isAsRead && parent.children.length === 0 && DROPS_FIRST_NEWLINE.has(tag) && copy.data.startsWith("\n"))
      copy.data = `\n${copy.data}`;
    // A parser with scripting on keeps the markup of <noscript> as text.
    if (tag === "noscript" && (from?.innerHTML ?? copy.data) === copy.data) copy.parent = RAW_PARENT;
  }
  const endsEarly =
    copy instanceof Comment
      ? /^-?>|--!?>/.test(copy.data)
      : copy instanceof Text &&
        contextOf(tag, false, null).startsWith("raw:") &&
        copy.data.toLowerCase().includes(`</${tag}`);
  if (endsEarly) {
    const what = copy instanceof Comment ? "a comment" : `a <${tag}>`;
    throw new HTMLSplicerError("bad-template", `The text of ${what} would end it early when written as HTML.`, {
      template,
    });
  }
  parent.children.push(copy);
}
