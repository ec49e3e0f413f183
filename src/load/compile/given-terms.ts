// Terms for the names that a page gives its layout, or a tag its component.
import { lookupInside } from "../../runtime/data/lookup.js";
import { firstOf } from "../../runtime/model/guards.js";
import { Markup } from "../../runtime/model/markup.js";
import { Block, Content, EMPTY_BLOCK, GuardedContent } from "../../runtime/model/parts.js";
import { headOf, type Path, pathAfter } from "../../runtime/model/path.js";
import { knownTerm, type Term, Use } from "../../runtime/model/terms.js";
import { contentOfGiven, hasContent, isGuarded, testsOfGiven } from "./given.js";
import type { GivenBinding, GivenContent, Scope } from "./scope.js";
import { localTerm, loopNamed } from "./terms.js";

const SOMETHING = new Content(null, new Block(new Markup("1", "1")));
const NOTHING = new Content(null, EMPTY_BLOCK);

// After any other filter, such as currency or country, what is written is a code and no sentence.
const KEEPS_THE_WORDS = /^(?:upper|lower|trim|truncate|default|nl2br|nbsp)$/;

/** What is given for a name that is no loop variable, up to the first that has no conditions. */
export function givensFor(name: string, scope: Scope): GivenBinding[] {
  const givens: GivenBinding[] = [];
  if (!scope.live || scope.given === null || loopNamed(name, scope) !== null) return givens;
  for (let given: Scope["given"] = scope.given; given !== null; given = given.outer) {
    for (const binding of given.bindings.get(name) ?? []) {
      givens.push(binding);
      if (!isGuarded(binding)) return givens;
    }
  }
  return givens;
}

/** The term with what is given for its name, or for the start of its path; `null` if nothing is. */
export function asGiven(term: Term, givens: readonly GivenBinding[], scope: Scope): Term | null {
  const [binding] = givens;
  if (binding === undefined) return insideGiven(term, scope);
  const isShown = scope.showsText && term.filters.every(({ name }) => KEEPS_THE_WORDS.test(name));
  if (binding.kind === "data") {
    binding.isShown ||= isShown;
    return localTerm(term, binding.loop, term.name);
  }
  if (binding.kind === "value") return known(term, isShown && binding.shown ? binding.shown() : binding.value, scope);
  if (isGuarded(binding)) return known(term, guardedContent(term, givens, scope), scope);
  return known(term, term.use === Use.Truth ? hasContent(binding) : contentOfGiven(binding, term.place, scope), scope);
}

/** The term with its value, which is written out at load. */
export function known(term: Term, value: unknown, { compilation }: Scope): Term {
  compilation.holdsValues = true;
  return knownTerm(term, value, term.filters);
}

function insideGiven(term: Term, scope: Scope): Term | null {
  const head = headOf(term.name);
  const holder = head === term.name ? undefined : givensFor(head, scope).at(-1);
  if (holder?.kind === "data") return localTerm(term, holder.loop, head);
  // No path that starts at a prop reaches the page's data.
  const isProp = holder?.kind === "value" && holder.shown !== undefined;
  return isProp ? known(term, lookupInside(holder.value, pathAfter(head, term.name) as Path), scope) : null;
}

function guardedContent(term: Term, givens: readonly GivenBinding[], scope: Scope): GuardedContent {
  const contentOf = (given: GivenContent): Content => {
    if (term.use !== Use.Truth) return contentOfGiven(given, term.place, scope);
    return hasContent(given) ? SOMETHING : NOTHING;
  };
  const alternatives = givens.flatMap((given) =>
    given.kind === "content" ? [{ tests: testsOfGiven(given, scope), content: contentOf(given) }] : [],
  );
  const last = givens.at(-1);
  const fallback = last?.kind === "value" ? last.value : scope.compilation.settings.globals.withDefault(term).value;
  return new GuardedContent(
    null,
    firstOf(alternatives, EMPTY_BLOCK),
    alternatives[0]?.content.context ?? "html",
    fallback,
  );
}
