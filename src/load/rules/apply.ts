import { HTMLSplicerError, messageOf } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { Element, type Node } from "../parse/tree.js";
import { attempt, type Environment, report } from "../settings.js";
import { type Additions, addDirective, Editor } from "./editor.js";
import type { Rule } from "./rule.js";
import { selectable } from "./selector.js";

/** Applies the builder's rules, and then the template's own, which must each match something. */
export function applyRules(root: Element, own: readonly Rule[], environment: Environment): void {
  const rules = [...environment.settings.rules, ...own];
  if (rules.length === 0) return;
  const elements = selectable(root);
  const matches = new Map(rules.map((rule) => [rule, elements.filter((element) => rule.matches(element))]));
  for (const rule of own) {
    if (matches.get(rule)?.length !== 0) continue;
    report(
      environment,
      new HTMLSplicerError(
        "unmatched-rule",
        `Nothing in ${root.file.name} matches ${rule.label}.${adviceFor(rule, elements)}`,
        rule.where,
      ),
    );
  }

  const additions = new Map<Element, Additions>();
  for (const [rule, matched] of matches) {
    for (const element of matched) {
      for (const [name, value] of rule.directives) addDirective(element, name, value, rule.label);
      if (rule.edit !== null) attempt(environment, () => runEdit(rule, element, additions, environment));
    }
  }
  addNodes(additions);
}

// The likeliest cause is a class or id that is misspelt, or that the designer has renamed.
function adviceFor({ selector }: Rule, elements: readonly Element[]): string {
  const namesOf = (element: Element): string[] => [
    ...wordsOf(element.attribute("class")).map((name) => `.${name}`),
    ...wordsOf(element.attribute("id")).map((name) => `#${name}`),
  ];
  const present = new Set(elements.flatMap(namesOf));
  const absent = selector
    .replace(/\[[^[\]]*\]/g, "")
    .match(/[.#][\w-]+/g)
    ?.find((name) => !present.has(name));
  return absent === undefined ? "" : ` No element has ${absent}.${didYouMean(absent, present)}`;
}

function runEdit(
  { edit, label }: Rule,
  element: Element,
  all: Map<Element, Additions>,
  { settings }: Environment,
): void {
  const additions = all.get(element) ?? { before: [], after: [], first: [], last: [], replacesContent: false };
  all.set(element, additions);
  try {
    if (edit?.(new Editor(element, additions, label, settings.limits)) instanceof Promise) {
      throw new TypeError("Rules run while the template loads, so they cannot be async.");
    }
  } catch (cause) {
    if (cause instanceof HTMLSplicerError) throw cause;
    throw new HTMLSplicerError("bad-template", `In ${label}: ${messageOf(cause)}`, {
      place: element.file.place(element.start),
      cause,
    });
  }
}

// Each list of children is rebuilt once, however many of them were edited.
function addNodes(all: ReadonlyMap<Element, Additions>): void {
  const changed = new Set([...all.keys()].flatMap((element) => [element, element.parent as Element]));
  for (const parent of changed) {
    const own = all.get(parent);
    const kept = own?.replacesContent ? [] : parent.children;
    const withNeighbours = kept.flatMap((child): Node[] => {
      const additions = child instanceof Element ? all.get(child) : undefined;
      return additions === undefined ? [child] : [...additions.before, child, ...additions.after];
    });
    parent.children = [];
    for (const node of [own?.first ?? [], withNeighbours, own?.last ?? []].flat()) parent.append(node);
  }
}
