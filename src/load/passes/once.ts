import { isHint, writtenKeyOf } from "../directives/once.js";
import { constant } from "../expression/compose.js";
import { Code } from "../tree/instruction.js";
import { type Part, type Parts, Step } from "../tree/parts.js";
import { subjectOf, Tag } from "../tree/tag.js";
import { visitParts } from "../tree/visit.js";

/** Settles which elements count for `once`: plain assets with the same link do, and nothing that a browser leaves unloaded. */
export function settleOnce(root: Parts): void {
  const keys = new Set<unknown>();
  visitParts(root, false, (part, isInert, visiting) => {
    const isOnce = part instanceof Step && part.code === Code.Once;
    if (isOnce && isInert) {
      visiting.replace(part.first);
      visiting.enterRegion(part.first, isInert);
      return;
    }
    if (isOnce) keys.add(part.operand?.detail);
    visiting.enter(isInert || holdsInert(part));
  });
  if (keys.size > 0) countPlainAssets(root, keys);
}

// Only some readers see what is in a conditional comment or a <noscript>, and a browser loads nothing from a <template>.
function holdsInert(part: Part): boolean {
  if (part instanceof Step) return part.code === Code.InComment;
  return part instanceof Tag && part.tags === "written" && (part.element.is("template") || part.element.is("noscript"));
}

function countPlainAssets(root: Parts, keys: ReadonlySet<unknown>): void {
  visitParts(root, null, (part, _, visiting) => {
    if (holdsInert(part) || (part instanceof Step && part.code === Code.Once)) return;
    if (!(part instanceof Tag) || part.tags !== "written") {
      visiting.enter(null);
      return;
    }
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
  return tag.element.is("script") || (tag.element.is("link") && tag.fixed("rel") !== undefined && !isHint(tag));
}
