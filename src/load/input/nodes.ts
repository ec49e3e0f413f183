// DOM and domhandler nodes as source text. Both are copied first, since dom-serializer changes what it is given.

import { render as renderNodes } from "dom-serializer";
import { type ChildNode, Comment, Document, Element, type ParentNode, ProcessingInstruction, Text } from "domhandler";
import { isForeignNamespace, NodeType } from "../../runtime/data/dom.js";
import type { DOMNode } from "../../runtime/data/value.js";
import { badArgument, describeType, HTMLSplicerError } from "../../runtime/errors/errors.js";
import { type Limits, limitExceeded } from "../../runtime/errors/limits.js";
import { raisedBy } from "../../runtime/errors/stacks.js";
import { DROPS_FIRST_NEWLINE, fitsInComment, fitsInRawText, keepingReturns } from "../../runtime/escape/elements.js";
import { contextOf } from "../../runtime/escape/policy.js";

/** What is read of a node of either kind. */
interface ForeignNode {
  readonly nodeType?: number;
  readonly type?: string;
  readonly name?: string;
  readonly localName?: string;
  readonly namespace?: string;
  readonly namespaceURI?: string | null;
  readonly prefix?: string | null;
  readonly data?: string;
  readonly publicId?: string;
  readonly systemId?: string;
  readonly innerHTML?: string;
  readonly attributes?: Iterable<{ readonly name: string; readonly value: string; readonly prefix?: string | null }>;
  readonly childNodes?: Iterable<ForeignNode>;
  /** Only the DOM's nodes have it. */
  readonly nodeName?: string;
  readonly firstChild?: ForeignNode | null;
  readonly nextSibling?: ForeignNode | null;
  hasAttributes?(): boolean;
  readonly content?: ForeignNode;
}

// dom-serializer leaves text unescaped only under a parent that it knows to be raw.
const RAW_PARENT = new Element("script", {});
// Fragments and documents add levels that are no elements.
const LEVELS_PER_ELEMENT = 2;

/** A node, or a list of nodes, as the source of the template `name`. */
export function serializeNodes(input: unknown, name: string, limits: Limits): string {
  const { root, copies } = copyTree(input, limits);
  checkEnds(copies, (reason) => new HTMLSplicerError("bad-template", reason, { template: name }));
  return render(root);
}

/** The HTML of a DOM node, or of a list of them, from which a parser builds an equal tree. A document keeps its doctype. */
export function serialize(node: DOMNode | Iterable<DOMNode>): string {
  try {
    const { root, copies } = copyTree(node, null);
    checkEnds(copies, badArgument);
    // Where entities are not read, a carriage return can only be written as the newline that a parser makes of it.
    for (const copy of copies) {
      if (copy instanceof Comment || (copy instanceof Text && isRawElement(copy.parent)))
        copy.data = copy.data.replace(/\r\n?/g, "\n");
    }
    return keepingReturns(render(root));
  } catch (error) {
    throw raisedBy(serialize, error);
  }
}

function checkEnds(copies: readonly ChildNode[], refusal: (reason: string) => Error): void {
  for (const copy of copies) {
    const what = misfit(copy);
    if (what !== undefined) throw refusal(`The text of ${what} would end it early, or never, when written as HTML.`);
  }
}

function copyTree(input: unknown, limits: Limits | null): { root: Document; copies: ChildNode[] } {
  const root = new Document([]);
  const copies: ChildNode[] = [];
  const pending: { node: ForeignNode; from: ForeignNode | null; parent: ParentNode; depth: number }[] = [];
  const schedule = (nodes: Iterable<unknown>, from: ForeignNode | null, parent: ParentNode, depth: number): void => {
    if (limits !== null && depth > (limits.elementDepth + 1) * LEVELS_PER_ELEMENT)
      throw limitExceeded("Elements are nested too deeply", limits, "elementDepth");
    for (const node of Array.from(nodes, checkNode).reverse()) pending.push({ node, from, parent, depth });
  };

  schedule(isNode(input) || !isIterable(input) ? [input] : input, null, root, 0);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { node, from, parent, depth } = next;
    const copy = copyOf(node);
    if (copy !== null) {
      attach(copy, parent, from);
      copies.push(copy);
    }
    const children = childrenOf(node.localName === "template" ? (node.content ?? node) : node);
    schedule(children, copy === null ? from : node, copy instanceof Element ? copy : parent, depth + 1);
  }
  return { root, copies };
}

// jsdom's lists are proxies, which are slow to read. A domhandler node that was made by hand has only its list.
function childrenOf(node: ForeignNode): Iterable<ForeignNode> {
  if (node.nodeName === undefined) return node.childNodes ?? [];
  const children: ForeignNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

function isNode(value: unknown): value is ForeignNode {
  return typeof value === "object" && value !== null && typeof (value as ForeignNode).nodeType === "number";
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function checkNode(value: unknown): ForeignNode {
  if (isNode(value)) return value;
  throw badArgument(`This takes a DOM node, a domhandler node or a list of them, not ${describeType(value)}.`);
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
      throw badArgument(`A node of type ${node.nodeType} cannot be written as HTML.`);
  }
}

function copyElement(node: ForeignNode): Element {
  const attributes: Record<string, string> = Object.create(null);
  for (const { name, value, prefix } of node.hasAttributes?.() === false ? [] : (node.attributes ?? [])) {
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

function attach(copy: ChildNode, parent: ParentNode, from: ForeignNode | null): void {
  const tag = parent instanceof Element ? parent.name : "";
  copy.parent = parent;
  if (copy instanceof Text) {
    if (copy.data === "" && DROPS_FIRST_NEWLINE.has(tag)) return;
    // htmlparser2, whose nodes have no namespace, keeps the newline that other parsers have dropped.
    const isAsRead = from?.localName !== undefined || from?.namespace !== undefined;
    const dropsNewline = DROPS_FIRST_NEWLINE.has(tag) && !isForeignNamespace(from?.namespaceURI ?? from?.namespace);
    if (isAsRead && dropsNewline && parent.children.length === 0 && copy.data.startsWith("\n"))
      copy.data = `\n${copy.data}`;
    // A parser with scripting on keeps the markup of <noscript> as text.
    if (tag === "noscript" && (from?.innerHTML ?? copy.data) === copy.data) copy.parent = RAW_PARENT;
  }
  parent.children.push(copy);
}

function isRawElement(node: ParentNode | ChildNode | null): node is Element {
  return node instanceof Element && contextOf(node.name, false, null).startsWith("raw:");
}

/** What a copy is, if its text would move its end. */
function misfit(copy: ChildNode): string | undefined {
  if (copy instanceof Comment) return fitsInComment(copy.data) ? undefined : "a comment";
  return isRawElement(copy) && !fitsInRawText(copy.name, render(copy.children)) ? `a <${copy.name}>` : undefined;
}

function render(nodes: Document | ChildNode[]): string {
  return renderNodes(nodes, { encodeEntities: "utf8", emptyAttrs: true });
}
