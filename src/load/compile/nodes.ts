// The children of an element, in order.
import { Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { ENDED_BY_WHAT_FOLLOWS } from "../parse/html.js";
import { Comment, Element, LooseEndTag, type Node, Text, TrailingSpace } from "../parse/tree.js";
import { compileChain, endOfChain } from "./branches.js";
import { compileComment } from "./comments.js";
import { compileElement, isUnsteady } from "./element.js";
import { translatedChildren } from "./messages/children.js";
import type { Scope } from "./scope.js";
import { keepsComment, type Seam, writeText } from "./static.js";
import type { Task } from "./task.js";
import type { Writer } from "./writer.js";

const LISTS_OPTIONS: ReadonlySet<string> = new Set(["select", "optgroup"]);
const AMONG_OPTIONS: ReadonlySet<string> = new Set(["option", "optgroup", "hr", "script", "template"]);

/** Compiles some children of `parent`. */
export function* compileNodes(parent: Element, children: readonly Node[], scope: Scope, out: Writer): Task {
  const nodes = translatedChildren(parent, children, scope);
  const { ins } = scope.sheet.directivesOf(parent);
  const { head } = scope.compilation;
  const lastNonOption = LISTS_OPTIONS.has(parent.name) ? nodes.findLastIndex(wouldJoinAnOption) : -1;
  let endTags = "";
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    const next = nodes[index + 1];
    const chainEnd = node instanceof Element && !head?.covers(node) ? endOfChain(nodes, index, scope) : index;
    if (chainEnd > index) {
      yield compileChain(parent, nodes.slice(index, chainEnd + 1), scope, out, ins !== undefined);
      index = chainEnd;
    } else if (node instanceof Element) {
      endTags = yield head?.covers(node)
        ? head.compile(node, scope, out, ins !== undefined)
        : compileElement(node, scope, out, ins !== undefined);
      if (endTags === "" || next === undefined) continue;
      // It counts on the next element to end it, which may not be there.
      if (next instanceof Element && isUnsteady(next, scope)) {
        out.supply(
          endTags,
          scope.moved || ins !== undefined || index < lastNonOption || !endsAnyway(node, next, scope),
        );
      } else if (children !== parent.children) {
        out.supply(endTags, true);
      } else if (mayNotEnd(next) || next instanceof TrailingSpace) {
        out.supply(endTags, scope.moved);
      }
    } else if (node instanceof TrailingSpace) {
      out.repair(NO_MARKUP, new Markup(node.text, node.text), scope.moved);
    } else if (node instanceof Text) {
      writeText(node, parent, seamBefore(next, parent, scope), scope, out);
    } else if (node instanceof Comment) {
      yield compileComment(node, scope, out);
    } else {
      writeLeaf(node, scope, out);
    }
    endTags = "";
  }
  return endTags;
}

// An option with no end tag takes in the <button> or <div> that comes to stand after it.
function wouldJoinAnOption(node: Node): boolean {
  return node instanceof Element && !AMONG_OPTIONS.has(node.name);
}

// Whether whatever follows `next` ends the element just as `next` does.
function endsAnyway(element: Element, next: Element, { sheet }: Scope): boolean {
  if (sheet.directivesOf(next).removeTag) return false;
  return ENDED_BY_WHAT_FOLLOWS.has(element.name) || (element.name === next.name && next.ending !== "tag");
}

// Whether a node may fail to end the element before it in a new home: it is left out, or is a table in quirks mode.
function mayNotEnd(node: Node): boolean {
  return node instanceof Element
    ? node.origin === "dropped" || node.is("table")
    : node instanceof LooseEndTag && node.closes === null;
}

function seamBefore(next: Node | undefined, parent: Element, scope: Scope): Seam {
  if (next instanceof Element && isUnsteady(next, scope)) return "open";
  if (next instanceof Element) return next.origin === "written" ? "none" : "if-moved";
  if (next instanceof Comment) return keepsComment(next, scope) ? "none" : "open";
  if (next !== undefined) return "if-moved";
  const { ins, bind, removeTag } = scope.sheet.directivesOf(parent);
  if (ins !== undefined) return "open";
  const isComponent = scope.compilation.settings.components.has(parent.name);
  return bind !== undefined || removeTag || isComponent || parent.parent === null || parent.is("body")
    ? "if-moved"
    : "none";
}

function writeLeaf(node: Exclude<Node, Element | Text | Comment>, scope: Scope, out: Writer): void {
  if (node instanceof LooseEndTag) {
    if (node.closes !== null) out.markup.add(node.written);
    else out.repair(tagMarkup(node.written), NO_MARKUP, scope.moved);
  } else if (scope.compilation.settings.keepDoctype) {
    out.markup.add(node.written);
  }
}
