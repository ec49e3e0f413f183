// The pseudo-classes that count siblings.
import nthCheck from "nth-check";
import { among, type Criterion, type Item } from "./page.js";

/** The names of those that take a formula. */
export const NTH = /^nth-(?:last-)?(?:child|of-type)$/;

/** One of {@link NTH}. With `counts`, only the siblings that meet it are counted. */
export function positionCriterion(name: string, formula: string, counts: Criterion | null): Criterion {
  const fits = nthCheck(formula);
  const fromEnd = name.includes("last");
  const byType = name.endsWith("type");
  return (page, scope) => {
    const isCounted = counts?.(page, scope) ?? (() => true);
    const found: Item[] = [];
    for (const { previous, siblings } of page.items) {
      if (previous !== null) continue;
      const seen = new Map<string, number>();
      for (const sibling of (fromEnd ? siblings.toReversed() : siblings).filter(isCounted)) {
        const kind = byType ? sibling.element.name : "";
        const index = seen.get(kind) ?? 0;
        seen.set(kind, index + 1);
        if (fits(index)) found.push(sibling);
      }
    }
    return among(found, page);
  };
}
