import { type Limits, limitExceeded } from "../../runtime/errors/limits.js";
import type { SourceFile } from "../source-file.js";
import { compact, type IsWatched } from "./compact.js";
import { DOCUMENT_STRUCTURE } from "./html.js";
import { Comment, Element, type Ending, LooseEndTag, type Node, Text, TrailingSpace } from "./tree.js";

const HEADING = /^h[1-6]$/;
const NODES_PER_ITEM = 1.5;
const STRAY_TAG_NODES = 3;

/** Builds the tree of a source, as the parser opens and closes elements. */
export class TreeBuilder {
  readonly root: Element;
  /** How many nodes and attributes the tree has. */
  size = 0;
  readonly #limits: Limits;
  readonly #isWatched: IsWatched | null;
  #current: Element;
  #depth: number;
  /** The elements that the token in hand has closed, and the one that it closed out of turn. */
  #closed: Element[] = [];
  #misnested: Element | null = null;
  /** For each name, the last element that ended with no end tag. */
  readonly #unended = new Map<string, Element>();
  /** What stands from `</body>` on. It belongs to the body after all if content follows. */
  #trailer: Node[] = [];

  constructor(file: SourceFile, start: number, limits: Limits, depth: number, isWatched: IsWatched | null) {
    this.#isWatched = isWatched;
    this.root = new Element(file, start, start, "", "implied");
    this.root.ending = "open";
    this.#current = this.root;
    this.#limits = limits;
    this.#depth = depth;
  }

  /** The innermost open element. */
  get current(): Element {
    return this.#current;
  }

  /** How many elements are open. */
  get depth(): number {
    return this.#depth;
  }

  /** Whether `</body>` or `</html>` has passed, with no content since. */
  get isPastBody(): boolean {
    return this.#trailer.length > 0;
  }

  /** Adds a node that is no element. */
  addLeaf(node: Node, endsBody = false): void {
    // A stray tag becomes a slot of its own, which takes as much again as several nodes.
    if (node instanceof LooseEndTag) this.count(STRAY_TAG_NODES, node.start);
    if (endsBody || this.isPastBody) this.#trailer.push(node);
    else this.add(node);
  }

  /** Adds a node to the current element. */
  add(node: Node): void {
    if (this.#isWatched !== null) this.size -= compact(this.#current, this.#isWatched);
    this.count(node instanceof Element && node.origin !== "written" ? STRAY_TAG_NODES : 1, node.start);
    this.#current.append(node);
  }

  /** Counts nodes against the limit. */
  count(nodes: number, offset: number): void {
    this.size += nodes;
    checkTreeSize(this.size, this.#limits, this.root.file, offset);
  }

  /** Content after `</body>` takes what stood between back into the body. */
  resumeBody(): void {
    if (!this.isPastBody) return;
    for (const node of this.#trailer) {
      if (node instanceof Comment) node.isStray = true;
      this.#current.append(node);
    }
    this.#trailer = [];
  }

  /** Whether an element is open that an end tag of that name would end. */
  hasOpen(name: string): boolean {
    return this.innermost(name) !== null;
  }

  /** The innermost such element. */
  innermost(name: string): Element | null {
    let element: Element | null = this.#current;
    while (element !== null && !isEndedBy(element.name, name)) element = element.parent;
    return element;
  }

  /** Whether a form is open, with no `<template>` inside it that is. */
  isInForm(): boolean {
    let element: Element | null = this.#current;
    while (element !== null && !element.is("template") && !element.is("form")) element = element.parent;
    return element?.is("form") === true && element.ending === "open";
  }

  /** Makes the element that was added last the current one. */
  open(element: Element): void {
    element.ending = "open";
    this.#current = element;
    if (countsAsNested(element) && ++this.#depth > this.#limits.elementDepth) {
      throw limitExceeded(
        "Elements are nested too deeply",
        this.#limits,
        "elementDepth",
        element.file.place(element.start),
      );
    }
  }

  /** Ends an element at `offset`. One that has open children ends when they do. */
  close(element: Element, offset: number, ending: Ending): void {
    if (element !== this.#current) {
      element.ending = "misnested";
      this.#misnested = element;
      return;
    }
    element.ending = ending;
    this.#closed.push(element);
    do this.#leave(offset);
    while (this.#current.ending === "misnested");
  }

  /** Gives an end tag to the element that it closed, and says whether there was one. */
  claim(tag: LooseEndTag): boolean {
    tag.closes ??= this.#misnested;
    const owner = this.#misnested === null ? this.#closed.findLast(({ name }) => isEndedBy(name, tag.name)) : undefined;
    if (owner !== undefined) setEndTag(owner, tag);
    // For a stray </p>, the parser makes up a paragraph.
    if (owner?.origin === "implied") this.blameFor(tag);
    return owner !== undefined;
  }

  /** An end tag that closes nothing shows that its element ended before its author meant it to. */
  blameFor(tag: LooseEndTag): void {
    const element = this.#unended.get(tag.name);
    this.#unended.delete(tag.name);
    if (element?.parent?.ending === "open") element.flaw ??= "cut-short";
  }

  /** Finishes with the token in hand. */
  endToken(): void {
    this.#misnested = null;
    if (this.#closed.length === 0) return;
    for (const element of this.#closed) {
      if (element.ending !== "tag") this.#unended.set(element.name, element);
    }
    this.#closed = [];
  }

  /** Closes what is still open at the end of the source. */
  finish(offset: number): void {
    const space = this.#trailer.map((node) => (node instanceof Text ? node.text : "")).join("");
    if (space !== "" && !DOCUMENT_STRUCTURE.has(this.#current.name)) {
      this.#current.append(new TrailingSpace(this.root.file, offset, offset, space));
    }
    for (const node of this.#trailer) {
      if (node instanceof LooseEndTag && DOCUMENT_STRUCTURE.has(node.name) && this.hasOpen(node.name)) {
        while (this.#current.name !== node.name) this.close(this.#current, node.start, "omitted");
        const element = this.#current;
        this.close(element, node.start, "tag");
        setEndTag(element, node);
      } else {
        this.#current.append(node);
      }
    }
    while (this.#current !== this.root) this.close(this.#current, offset, "omitted");
    this.root.ending = "omitted";
    this.root.contentEnd = offset;
    this.root.end = offset;
  }

  #leave(offset: number): void {
    const element = this.#current;
    element.contentEnd = offset;
    element.end = offset;
    if (countsAsNested(element)) this.#depth--;
    this.#current = element.parent as Element;
  }
}

/** Refuses a source so dense that its tree could exhaust the heap. */
export function checkTreeSize(nodes: number, limits: Limits, file: SourceFile, offset: number): void {
  if (nodes > limits.items * NODES_PER_ITEM)
    throw limitExceeded("The source has too many nodes and attributes", limits, "items", file.place(offset));
}

function countsAsNested({ origin, name }: Element): boolean {
  return origin !== "implied" || !DOCUMENT_STRUCTURE.has(name);
}

function isEndedBy(element: string, endTag: string): boolean {
  return element === endTag || (HEADING.test(element) && HEADING.test(endTag));
}

function setEndTag(element: Element, tag: LooseEndTag): void {
  element.ending = "tag";
  element.contentEnd = tag.start;
  element.end = tag.end;
}
