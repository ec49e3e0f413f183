import { constant } from "../../runtime/model/compose.js";
import { Code } from "../../runtime/model/operation.js";
import { writtenKeyOf } from "../directives/once.js";
import { type Parts, Step } from "../tree/parts.js";
import { subjectOf, Tag } from "../tree/tag.js";
import { visitParts } from "../tree/visit.js";

/** Lets each plain asset count as written, if the tree has one with `once` and the same link. */
export function countPlainAssets(root: Parts): void {
  const keys = new Set<unknown>();
  visitParts(root, null, (part, _, visiting) => {
    if (part instanceof Step && part.code === Code.Once) keys.add(part.operand?.detail);
    visiting.enter(null);
  });
  if (keys.size === 0) return;
  visitParts(root, null, (part, _, visiting) => {
    // Only some readers see what is in a conditional comment, and a browser loads nothing from a <template>.
    if (part instanceof Step && (part.code === Code.Once || part.code === Code.InComment)) return;
    if (!(part instanceof Tag) || part.tags !== "written") {
      visiting.enter(null);
      return;
    }
    if (part.element.is("template") || part.element.is("noscript")) return;
    const key = loadsFixedLink(part) ? writtenKeyOf(part) : undefined;
    if (key === undefined || !keys.has(key)) {
      visiting.enter(null);
      return;
    }
    visiting.replace([new Step({ code: Code.Once, payload: null, operand: constant(key, subjectOf(part)) }), part]);
  });
}

// A hint such as preload or prefetch does not stand in for its asset, and a rel from data may be such a hint.
function loadsFixedLink(tag: Tag): boolean {
  if (tag.attributes.some(({ name, value }) => value !== null && (name === "src" || name === "href"))) return false;
  const rel = tag.fixed("rel");
  return tag.element.is("script") || (tag.element.is("link") && rel !== undefined && !/pre/i.test(rel));
}
