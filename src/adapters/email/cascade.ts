// Moves the rules of stylesheets to the elements that they match.

import type { Element } from "../../load/parse/tree.js";
import type { Declaration, Rule, Statement } from "./css.js";
import type { EmailPage } from "./page.js";
import { specificityOf } from "./specificity.js";

// Any other pseudo-class depends on the reader, as :hover does, or is unknown to many mail clients.
const STRUCTURAL =
  /:(?:root|empty|(?:first|last|only)-(?:child|of-type)|nth-(?:last-)?(?:child|of-type)\([\dn\s+-]*(?:odd|even)?\))(?![\w-])/g;
const NEVER_DRAWN: readonly string[] = ["head", "title", "base", "link", "meta", "style", "script", "noscript"];
const SIMPLE_NEGATION = /:not\([^(),:]*\)/g;

/** What inlining makes of some stylesheets. */
interface Cascade {
  /** The declarations that win on each element, weakest first. */
  readonly winners: ReadonlyMap<Element, readonly Declaration[]>;
  /** What has to stay of a statement. */
  leftOf(statement: Statement): Statement[];
}

/** `forOutlook` is the page with its conditional comments opened, whose elements only a sheet can reach. */
export function cascadeOf(statements: readonly Statement[], page: EmailPage, forOutlook: EmailPage | null): Cascade {
  const rules = statements.filter((statement) => statement.kind === "rule");
  const selectors = new Set(rules.flatMap((rule) => rule.selectors));
  const matches = new Map([...selectors].map((selector) => [selector, matchesOf(selector, page)]));

  const isDone = (selector: string): boolean => {
    const elements = matches.get(selector) ?? [];
    // An element that the parser has supplied, such as a <tbody>, has no tag to take a style.
    if (elements.length === 0 || elements.some(({ origin }) => origin !== "written")) return false;
    return forOutlook === null || matchesOf(selector, forOutlook).length <= elements.length;
  };
  return {
    winners: winnersOf(rules, matches),
    leftOf: (statement) => (statement.kind === "rule" ? whatIsLeft(statement, isDone) : [statement]),
  };
}

// The rules are applied from the weakest to the strongest, and each takes over the properties that it sets.
function winnersOf(rules: readonly Rule[], matches: ReadonlyMap<string, Element[]>): Map<Element, Declaration[]> {
  const weighted = rules
    .flatMap((rule) =>
      rule.selectors.flatMap((selector) => {
        const elements = matches.get(selector) ?? [];
        return elements.length === 0 ? [] : [{ rule, elements, weight: specificityOf(selector) }];
      }),
    )
    .sort((a, b) => a.weight - b.weight);
  const winners = new Map<Element, Declaration[]>();
  for (const isImportant of [false, true]) {
    for (const { rule, elements } of weighted) {
      // A rule may set a property twice, the first time for clients that do not know the second value. Both stay.
      const stronger = rule.declarations.filter((declaration) => declaration.isImportant === isImportant);
      if (stronger.length === 0) continue;
      const properties = new Set(stronger.map(({ property }) => property));
      for (const element of elements) {
        const kept = winners.get(element)?.filter(({ property }) => !properties.has(property)) ?? [];
        winners.set(element, [...kept, ...stronger]);
      }
    }
  }
  return winners;
}

function matchesOf(selector: string, page: EmailPage): Element[] {
  const unknown = selector
    .replace(/\\.|\[[^\]]*\]/g, "")
    .replace(STRUCTURAL, "")
    .replace(SIMPLE_NEGATION, "");
  if (/[:{}@]/.test(unknown) || /^[>+~]/.test(selector)) return [];
  try {
    return page.select(selector).filter(({ name }) => !NEVER_DRAWN.includes(name));
  } catch {
    // Such a selector is meant for one mail client, or is a mistake. Either way it stays in its sheet.
    return [];
  }
}

// An important declaration is inlined without its flag, which would beat every media query. It stays in the sheet too,
// so that it still beats what it did.
function whatIsLeft(rule: Rule, isDone: (selector: string) => boolean): Statement[] {
  const done = rule.selectors.filter(isDone);
  if (done.length === 0) return [rule];
  const left = rule.selectors.filter((selector) => !done.includes(selector));
  const important = rule.declarations.filter(({ isImportant }) => isImportant).map(({ text }) => text);
  const statements: Statement[] = [];
  if (important.length > 0) statements.push({ kind: "other", text: `${done.join(", ")}{${important.join(";")}}` });
  if (left.length > 0) statements.push({ kind: "other", text: left.join(", ") + rule.block });
  return statements;
}
