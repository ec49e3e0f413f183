// Which elements each rule acts on. All of it is settled before any rule acts.
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { wordsOf } from "../../runtime/support/strings.js";
import type { Element } from "../parse/tree.js";
import { type Environment, report } from "../settings.js";
import { badGroup, followersOf, type Group } from "./groups.js";
import type { Rule } from "./rule.js";
import { type Item, type Page, pageOf } from "./select/page.js";
import { select } from "./selector.js";

/** A rule with its elements. */
export interface Match {
  readonly rule: Rule;
  /** Whether it is the template's own rule, which must find what it looks for. */
  readonly isOwn: boolean;
  readonly elements: readonly Element[];
  /** The matches that `dropRest` makes mock-up. */
  readonly dropped: readonly Element[];
  /** What `withNext` adds to each of the elements. */
  readonly groups: ReadonlyMap<Element, Group>;
}

/** Matches the builder's rules and then the template's own, each before those inside it. */
export function matchRules(root: Element, own: readonly Rule[], environment: Environment): Match[] {
  const page = pageOf(root);
  const matches: Match[] = [];
  const visit = (rule: Rule, isOwn: boolean, scope?: readonly Item[]): void => {
    const found = select(rule.criterion, page, scope);
    if (found.length === 0) {
      if (isOwn) report(environment, unmatched(rule, root, page));
      return;
    }
    const followers = followersOf(found, rule.withNext);
    const { kept, rest } = rule.dropsRest ? firstOfEachParent(followers) : { kept: [...followers.keys()], rest: [] };
    const groups = new Map<Element, Group>();
    for (const leader of rule.withNext === 0 ? [] : kept) {
      const next = followers.get(leader) as Item[];
      if (next.length === rule.withNext) groups.set(leader.element, { rule, last: (next.at(-1) as Item).element });
      else report(environment, badGroup(rule, leader.element, tooFewAfter(leader, next.length, rule)));
    }
    matches.push({ rule, isOwn, elements: kept.map(elementOf), dropped: rest.map(elementOf), groups });
    for (const inner of rule.nested) visit(inner, isOwn, kept);
  };
  for (const rule of environment.settings.rules) visit(rule, false);
  for (const rule of own) visit(rule, true);
  return matches;
}

function elementOf({ element }: Item): Element {
  return element;
}

function firstOfEachParent(followers: ReadonlyMap<Item, readonly Item[]>): { kept: Item[]; rest: Item[] } {
  const firsts = new Map<Item | null, Item>();
  const rest: Item[] = [];
  for (const [item, next] of followers) {
    const first = firsts.get(item.parent);
    if (first === undefined) {
      firsts.set(item.parent, item);
      continue;
    }
    // The last sample often has no separator, and what follows it then belongs to the page.
    const model = followers.get(first) as Item[];
    const unlike = next.findIndex(({ element }, index) => element.name !== model[index]?.element.name);
    for (const sample of [item, ...(unlike === -1 ? next : next.slice(0, unlike))]) rest.push(sample);
  }
  return { kept: [...firsts.values()], rest };
}

function tooFewAfter({ element }: Item, count: number, { withNext }: Rule): string {
  return `"withNext" is ${withNext}, but the elements after this <${element.name}> in its parent number ${count}.`;
}

function unmatched(rule: Rule, { file }: Element, page: Page): HTMLSplicerError {
  const reason = `Nothing in ${file.name} matches ${rule.label}.${adviceFor(rule, page)}`;
  return new HTMLSplicerError("unmatched-rule", reason, rule.locate());
}

// The likeliest cause is a class or id that is misspelt, or that the designer has renamed.
function adviceFor({ selector }: Rule, { items }: Page): string {
  const namesOf = ({ element }: Item): string[] => [
    ...wordsOf(element.attribute("class")).map((name) => `.${name}`),
    ...wordsOf(element.attribute("id")).map((name) => `#${name}`),
  ];
  const present = new Set(items.flatMap(namesOf));
  const absent = selector
    .replace(/\[[^[\]]*\]/g, "")
    .match(/[.#](?:[\p{L}\p{N}_-]|\\.)+/gu)
    ?.map((name) => name.replace(/\\(.)/g, "$1"))
    .find((name) => !present.has(name));
  return absent === undefined ? "" : ` No element has ${absent}.${didYouMean(absent, present)}`;
}
