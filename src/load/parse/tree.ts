// The tree of a source. It nests as the browser's does, but its nodes keep the order of the text and cover all of it.

import { contextOf } from "../../runtime/escape/policy.js";
import type { Context } from "../../runtime/model/markup.js";
import type { SourceFile } from "../source-file.js";

/** Any node. */
export type Node = Element | Text | Comment | Doctype | LooseEndTag;

/** A stretch of a source file. */
export class Span {
  readonly file: SourceFile;
  readonly start: number;
  end: number;

  constructor(file: SourceFile, start: number, end: number) {
    this.file = file;
    this.start = start;
    this.end = end;
  }

  /** The stretch as it was written. */
  get written(): string {
    return this.file.text.slice(this.start, this.end);
  }
}

/** A run of text. */
export class Text extends Span {
  /** As a browser reads it. */
  readonly text: string;

  constructor(file: SourceFile, start: number, end: number, text: string) {
    super(file, start, end);
    this.text = text;
  }
}

/** The white space after `</body>`, as part of an element left open. A browser puts it there, so it moves with it. */
export class TrailingSpace extends Text {}

/** A comment, or something that HTML reads as one. */
export class Comment extends Span {
  /** Whether a browser puts it outside the element that it stands in. */
  isStray = false;
  /** The markup between the markers of a conditional comment, if it has directives. */
  inside: Element | null = null;
}

/** A doctype. */
export class Doctype extends Span {
  readonly isDoctype = true;
}

/** An end tag that does not end the element it stands in. */
export class LooseEndTag extends Span {
  readonly name: string;
  /** The misnested element that it ends. With none it is stray, and does not move with its neighbours. */
  closes: Element | null;

  constructor(file: SourceFile, start: number, end: number, name: string, closes: Element | null) {
    super(file, start, end);
    this.name = name;
    this.closes = closes;
  }
}

/** An attribute. Written out, it is `lead + writtenName + opening + writtenValue + quote`. */
export interface Attribute {
  /** As its element's `keyOf` gives it. */
  readonly name: string;
  readonly value: string;
  readonly offset: number;
  readonly lead: string;
  readonly writtenName: string;
  /** From the name to the value; "" for an attribute with no value. */
  readonly opening: string;
  readonly writtenValue: string;
  readonly quote: string;
  /** Whether it is a word of another system's tag, such as the `if` of `<li {% if a %}>`. */
  readonly isInPlaceholder: boolean;
  /** For a directive that a rule gives, a phrase that names the rule. */
  readonly rule: string | null;
}

/**
 * How an element came to be.
 * - `implied`: the parser or a rule supplied it, so it has no start tag.
 * - `copy`: the parser opened an unclosed `<b>` or the like once more.
 * - `dropped`: the parser ignored its start tag.
 */
type Origin = "written" | "implied" | "copy" | "dropped";

/**
 * How an element ends.
 * - `empty`: it is void, or self-closing in SVG or MathML.
 * - `omitted`: with its parent or the file.
 * - `displaced`: at a start tag that cannot stand inside it.
 * - `misnested`: at a {@link LooseEndTag}.
 */
export type Ending = "open" | "empty" | "tag" | "omitted" | "displaced" | "misnested";

/**
 * What parsing does to an element that its author cannot have meant. Or, in a conditional comment:
 * - `left-open`: the comment has no end tag for it, so it is only a start tag.
 * - `unbalanced`: it holds a start or end tag that has no partner in the comment.
 */
type Flaw = "self-closed" | "duplicated" | "cut-short" | "in-own-kind" | "left-open" | "unbalanced";

const NOTHING: readonly never[] = [];

/** An element. Its start tag runs to `contentStart`, and its end tag, if any, from `contentEnd`. */
export class Element extends Span {
  /** In lower case, except in XML. */
  readonly name: string;
  readonly origin: Origin;
  readonly isForeign: boolean;
  parent: Element | null = null;
  attributes: readonly Attribute[] = NOTHING;
  children: readonly Node[] = NOTHING;
  /** Where the attributes end. */
  tailStart: number;
  contentStart: number;
  contentEnd: number;
  ending: Ending = "empty";
  flaw: Flaw | null = null;

  constructor(file: SourceFile, start: number, end: number, name: string, origin: Origin, isForeign = false) {
    super(file, start, end);
    this.name = name;
    this.origin = origin;
    this.isForeign = isForeign;
    this.tailStart = end;
    this.contentStart = end;
    this.contentEnd = end;
  }

  /** Whether it was read as XML. */
  get isXML(): boolean {
    return false;
  }

  /** The name that the escaping policy knows it by. */
  get policyName(): string {
    return this.name;
  }

  /** The context of its content. `type` is that attribute, unless it is absent or comes from data. */
  contextWith(type: string | null): Context {
    return contextOf(this.name, this.isForeign, type);
  }

  /** The spelling by which a name is compared here. HTML ignores case. */
  keyOf(name: string): string {
    return name.toLowerCase();
  }

  /** Adds a last child. */
  append(node: Node): void {
    if (node instanceof Element) node.parent = this;
    // An array that starts empty reserves room for 17 items on the first push.
    if (this.children.length === 0) this.children = [node];
    else (this.children as Node[]).push(node);
  }

  /** The value of an attribute, by its name in lower case. */
  attribute(name: string): string | undefined {
    return this.attributes.find((attribute) => attribute.name === name && attribute.rule === null)?.value;
  }

  /** Whether it is the HTML element of that name. */
  is(name: string): boolean {
    return this.name === name && !this.isForeign;
  }
}

/** Every node below an element, in the order of the source. */
export function* nodesBelow(root: Element, enters?: (element: Element) => boolean): Generator<Node> {
  const pending = root.children.toReversed();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    yield node;
    if (!(node instanceof Element) || enters?.(node) === false) continue;
    for (let index = node.children.length - 1; index >= 0; index--) pending.push(node.children[index] as Node);
  }
}

/** Every element below an element, in the order of the source. `enters` can keep it out of an element. */
export function* elementsBelow(root: Element, enters?: (element: Element) => boolean): Generator<Element> {
  for (const node of nodesBelow(root, enters)) {
    if (node instanceof Element) yield node;
  }
}

/** The text content of an element. */
export function textOf(element: Element): string {
  let text = "";
  for (const node of nodesBelow(element)) {
    if (node instanceof Text) text += node.text;
  }
  return text;
}
