// The children of an element, in order, and where the end tags that they leave out are due.

import { escapeText } from "../../runtime/escape/html.js";
import { showsText } from "../../runtime/escape/policy.js";
import { Markup } from "../../runtime/model/markup.js";
import { TranslatedText, translatedChildren } from "../messages/children.js";
import { translated } from "../messages/text.js";
import { placeOfWords } from "../messages/translator.js";
import { ENDED_BY_WHAT_FOLLOWS } from "../parse/html.js";
import { Comment, Element, LooseEndTag, type Node, Text, TrailingSpace } from "../parse/tree.js";
import { endOfChain } from "../reading/directives.js";
import { EndTags, type Parts, Plain, type Seam, Source } from "../tree/parts.js";
import { expandChain } from "./chains.js";
import { addComment, keepsComment } from "./comments.js";
import { losesTags } from "./element.js";
import type { Scope } from "./scope.js";
import { addOwnTitle } from "./title.js";

const LISTS_OPTIONS: ReadonlySet<string> = new Set(["select", "optgroup"]);
const AMONG_OPTIONS: ReadonlySet<string> = new Set(["option", "optgroup", "hr", "script", "template"]);

/** Adds some children of `parent`. `textFollows` says that text comes straight after the last of them. */
export function expandNodes(
  parent: Element,
  children: readonly Node[],
  scope: Scope,
  parts: Parts,
  textFollows = false,
): void {
  if (children.length === 0) return;
  const { compilation, sheet, context } = scope;
  const nodes = showsText(context) ? translatedChildren(parent, children, scope) : children;
  const endsItself = sheet.takesInsertions(parent);
  const lastNonOption = LISTS_OPTIONS.has(parent.name) ? nodes.findLastIndex(wouldJoinAnOption) : -1;
  const out: Parts = [];
  parts.push(out);
  let chainEnd = -1;
  compilation.agenda.each(nodes, (node, index) => {
    if (index <= chainEnd) return;
    if (!(node instanceof Element)) {
      addLeaf(node, nodes[index + 1], parent, scope, out);
      return;
    }
    const end = endOfChain(nodes, index, sheet);
    const next = nodes[end + 1];
    const neighbours = {
      endsItself,
      isInChain: false,
      textFollows: next === undefined ? textFollows : startsWithWord(next),
    };
    if (end > index) {
      chainEnd = end;
      const chain: Parts = [];
      out.push(chain);
      expandChain(parent, nodes.slice(index, end + 1), scope, chain, neighbours);
      return;
    }
    if (node === compilation.fixedTitle?.element) addOwnTitle(compilation.fixedTitle.pages, scope, out);
    if (sheet.isPlain(node) && !compilation.settings.translates) out.push(new PlainElement(node, scope));
    else compilation.visit.element(node, scope, out, neighbours);
    if (next === undefined || node.ending === "tag" || node.ending === "empty") return;
    const mustEnd = scope.isMoved || endsItself || index < lastNonOption;
    out.push(endTagsBefore(next, node, mustEnd, children !== parent.children, scope));
  });
}

class PlainElement extends Plain {
  readonly #element: Element;
  readonly #scope: Scope;

  constructor(element: Element, scope: Scope) {
    super();
    this.#element = element;
    this.#scope = scope;
  }

  expand(): Parts {
    const { visit, agenda } = this.#scope.compilation;
    const parts: Parts = [];
    visit.element(this.#element, this.#scope, parts, { endsItself: false, isInChain: false, textFollows: false });
    agenda.finish();
    return parts;
  }
}

function startsWithWord(node: Node): boolean {
  return (
    node instanceof Text && /^\S/.test(node.text) && (node instanceof TranslatedText || !node.written.startsWith("<"))
  );
}

// An element with no end tag counts on the next one to end it, which may not be there.
function endTagsBefore(next: Node, element: Element, mustEnd: boolean, isPicked: boolean, scope: Scope): EndTags {
  if (next instanceof Element && isUnsteady(next, scope))
    return EndTags.supplied(mustEnd || !endsAnyway(element, next, scope));
  if (isPicked) return EndTags.NOW;
  return mayNotEnd(next) || next instanceof TrailingSpace ? EndTags.supplied(scope.isMoved) : EndTags.NEVER;
}

// Whether an element's start tag may be missing from the output.
function isUnsteady(element: Element, scope: Scope): boolean {
  const directives = scope.sheet.directivesOf(element);
  return directives.has("drops") || losesTags(element, scope);
}

// An option with no end tag takes in the <button> or <div> that comes to stand after it.
function wouldJoinAnOption(node: Node): boolean {
  return node instanceof Element && !AMONG_OPTIONS.has(node.name);
}

// Whether whatever follows `next` ends the element just as `next` does.
function endsAnyway(element: Element, next: Element, { sheet }: Scope): boolean {
  if (sheet.losesTags(next)) return false;
  return ENDED_BY_WHAT_FOLLOWS.has(element.name) || (element.name === next.name && next.ending !== "tag");
}

// Whether a node may fail to end the element before it in a new home: it is left out, or is a table in quirks mode.
function mayNotEnd(node: Node): boolean {
  return node instanceof Element
    ? node.origin === "dropped" || node.is("table")
    : node instanceof LooseEndTag && node.closes === null;
}

function addLeaf(
  node: Exclude<Node, Element>,
  next: Node | undefined,
  parent: Element,
  scope: Scope,
  out: Parts,
): void {
  if (node instanceof Comment) {
    addComment(node, parent, scope, out);
  } else if (node instanceof TranslatedText) {
    out.push(new Markup(escapeText(node.text), node.text));
  } else {
    const source = new Source(node, parent, scope);
    out.push(source);
    if (!(node instanceof Text) || node instanceof TrailingSpace) return;
    source.seam = seamBefore(next, parent, scope);
    if (!showsText(scope.context)) return;
    source.translation = translated(
      node.text,
      () => placeOfWords(node),
      scope,
      scope.compilation.translator.pieces.has(node),
    );
  }
}

function seamBefore(next: Node | undefined, parent: Element, scope: Scope): Seam {
  const { sheet, compilation } = scope;
  if (next instanceof Element && isUnsteady(next, scope)) return "open";
  if (next instanceof Element) return next.origin === "written" ? "none" : "if-moved";
  if (next instanceof Comment) return keepsComment(next, compilation.settings) ? "none" : "open";
  if (next !== undefined) return "if-moved";
  if (sheet.takesInsertions(parent)) return "open";
  return sheet.isBound(parent) || losesTags(parent, scope) || parent.parent === null || parent.is("body")
    ? "if-moved"
    : "none";
}
