// Moves the rules of stylesheets to the elements that they match.
import type { Declaration, Root, Rule } from "postcss";
import { juice } from "../../platform/email-libraries.js";
import type { EmailPage, PageElement } from "./page.js";

/** Where juice writes its result, so that it neither reads nor rewrites an element's own `style`. */
const RESULT = "data-html-splicer-style";

// Any other pseudo-class depends on the reader, as :hover does, or has a weight that juice does not know.
const STRUCTURAL =
  /:(?:root|empty|(?:first|last|only)-(?:child|of-type)|nth-(?:last-)?(?:child|of-type)\([\dn\s+-]*(?:odd|even)?\))(?![\w-])/g;
const SIMPLE_NEGATION = /:not\([^(),:]*\)/g;

/**
 * The declarations that win on each element, weakest first. What they replace is taken out of the sheets.
 * `forOutlook` is the page with its conditional comments opened, whose elements only a sheet can reach.
 */
export function takeDeclarations(
  sheets: readonly Root[],
  page: EmailPage,
  forOutlook: EmailPage | null,
): Map<PageElement, Declaration[]> {
  const rules = sheets.flatMap(({ nodes }) => nodes).filter(isPlainRule);
  const matches = new Map(rules.flatMap(({ selectors }) => selectors).map((one) => [one, matchesOf(one, page)]));
  const { declarations, css } = numbered(rules, (selector) => matches.get(selector)?.length !== 0);
  const applied = juice().inlineDocument(page.tree, css, { styleAttributeName: RESULT, removeInlinedSelectors: true });

  const isDone = (selector: string): boolean => {
    const elements = matches.get(selector) ?? [];
    if (!applied.has(onOneLine(selector)) || elements.some((element) => !element.sourceCodeLocation)) return false;
    return forOutlook === null || matchesOf(selector, forOutlook).length <= elements.length;
  };
  for (const rule of rules) keepWhatIsLeft(rule, isDone);

  const winnersOn = ({ attribs }: PageElement): Declaration[] =>
    (attribs[RESULT]?.match(/(?<=: )\d+/g) ?? []).flatMap((index) => declarations[Number(index)] ?? []);
  return new Map([...new Set([...matches.values()].flat())].map((element) => [element, winnersOn(element)]));
}

// One with rules inside it is nested CSS, or holds a merge tag in braces.
function isPlainRule(node: Root["nodes"][number]): node is Rule {
  return node.type === "rule" && node.nodes.every(({ type }) => type === "decl" || type === "comment");
}

function matchesOf(selector: string, page: EmailPage): PageElement[] {
  const unknown = selector
    .replace(/\\.|\[[^\]]*\]/g, "")
    .replace(STRUCTURAL, "")
    .replace(SIMPLE_NEGATION, "");
  if (/[:{}@]/.test(unknown) || /^[>+~]/.test(selector)) return [];
  try {
    return page.select(selector);
  } catch {
    // Such a selector is meant for one mail client, or is a mistake. Either way it stays in its sheet.
    return [];
  }
}

// juice rewrites the quotes in values and reads less CSS than browsers do, so it is given a number for each
// property and each value. Those of the winners lead back to the declarations as they were written.
function numbered(
  rules: readonly Rule[],
  matches: (selector: string) => boolean,
): { declarations: Declaration[]; css: string } {
  const declarations: Declaration[] = [];
  const properties = new Map<string, number>();
  const standIn = (declaration: Declaration): string => {
    const property = propertyOf(declaration);
    if (!properties.has(property)) properties.set(property, properties.size);
    declarations.push(declaration);
    return `p${properties.get(property)}: ${declarations.length - 1}${declaration.important ? " !important" : ""};`;
  };
  const lines = rules.flatMap((rule) => {
    const body = declarationsOf(rule).map(standIn).join(" ");
    return rule.selectors.filter(matches).map((selector) => `${onOneLine(selector)} { ${body} }`);
  });
  return { declarations, css: lines.join("\n") };
}

/** The name of a declaration's property, in the case by which it is compared. */
export function propertyOf({ prop, raws }: Declaration): string {
  // The parser sets apart the mark of a hack for old browsers, as in `*zoom`.
  const hack = /[*_]$/.exec(raws.before ?? "")?.[0] ?? "";
  return hack + (prop.startsWith("--") ? prop : prop.toLowerCase());
}

// An important declaration is inlined without its flag, which would beat every media query. It stays in the sheet too,
// so that it still beats what it did.
function keepWhatIsLeft(rule: Rule, isDone: (selector: string) => boolean): void {
  const [done, left] = [rule.selectors.filter(isDone), rule.selectors.filter((selector) => !isDone(selector))];
  if (done.length === 0) return;
  const important = declarationsOf(rule).filter((declaration) => declaration.important);
  if (important.length > 0)
    rule
      .cloneBefore({ selectors: done })
      .removeAll()
      .append(important.map((one) => one.clone()));
  if (left.length === 0) rule.remove();
  else rule.selectors = left;
}

function declarationsOf({ nodes }: Rule): Declaration[] {
  return nodes.filter((node) => node.type === "decl");
}

function onOneLine(selector: string): string {
  return selector.replace(/\s*\n\s*/g, " ");
}
