// From the names in directives to what they stand for: a variable, something given at load, or a name for `sub()`.

import { lookupInside } from "../../runtime/data/lookup.js";
import { type Place, shortened } from "../../runtime/errors/errors.js";
import { nearest } from "../../runtime/errors/suggest.js";
import { Wording } from "../../runtime/model/filled-pattern.js";
import { headOf, type Path, pathAfter } from "../../runtime/model/path.js";
import { Unbound } from "../../runtime/model/site.js";
import type { Use } from "../directives/directive.js";
import { constant, either, isResultOf, isTestOf, withReading } from "../expression/compose.js";
import {
  type Expression,
  type ExpressionOf,
  expressionOf,
  Kind,
  LOOP_FACTS,
  labelled,
  Reference,
} from "../expression/expression.js";
import { translatedPattern } from "../messages/text.js";
import { TRANSLATE } from "../syntax/filters.js";
import { withFilter } from "../syntax/positions.js";
import { NONE } from "../tree/tag.js";
import { checkNameIsNotHidden } from "./component-checks.js";
import { defaultOf } from "./prop-default.js";
import type { Binding, Local, Scope, Variable } from "./scope.js";
import { withChain } from "./trail.js";

const MOST_NAMES_COMPARED = 64;
// After any other filter, such as currency or country, what is written is a code and no sentence.
const KEEPS_THE_WORDS = /^(?:upper|lower|capitalize|trim|truncate|nl2br|nbsp|text)$/;
// The program cannot know which folder a template is in, so a link that starts with its data starts at the root.
const BEFORE_A_LINK = /^$|url\(\s*["']?$/i;
const AS_TEST: Use = { isTest: true };
const AS_VALUE: Use = {};

type Name = ExpressionOf<Kind.Name>;

/** An expression with the meaning that its names have in a scope. */
export function resolve(written: Expression, use: Use, scope: Scope): Expression {
  // Quoted text is translated only on request, but a pattern with braces always is.
  const isMessage = use.showsText === true && written.kind === Kind.Pattern && /[{}]/.test(written.name);
  const source = isMessage ? translatedPattern(written, scope) : written;
  return labelled(resolvePart(source, use, scope, withChain(written.place, scope.trail)), written.label);
}

function resolvePart(part: Expression, use: Use, scope: Scope, place: Place): Expression {
  if (part.kind === Kind.Name) return resolveName(part, use, scope, place);
  if (part.kind === Kind.Filter && part.detail === TRANSLATE) {
    // A translator's words are text, so further on in a link or in code they are guarded like those of a let.
    const asNamed: Use = { ...use, namedAs: use.namedAs ?? "let" };
    return resolvePart(translatedPattern(part.operands[0] as Expression, scope), asNamed, scope, place);
  }
  if (part.kind === Kind.Filter) scope.compilation.uses.add(`|${part.detail.name}`);
  const operands = part.operands.map((operand, index) =>
    labelled(resolvePart(operand, useOfOperand(part, index, use), scope, place), operand.label),
  );
  const subject = { name: part.name, place: placeOfWhole(place, operands) };
  if (part.kind === Kind.Pattern)
    return expressionOf(part.kind, wordingFor(part.detail, use, scope), subject, operands);
  if (part.kind === Kind.Filter && use.isLink && operands[0]?.kind === Kind.Variable && !part.detail.takesMarkup) {
    operands[0] = withFilter(operands[0], "link?", undefined, scope.compilation.settings);
  }
  return expressionOf(part.kind, part.detail, subject, operands);
}

// An error about a whole expression also says what its first prop stands for, which only the prop's own note knows.
function placeOfWhole(place: Place, operands: readonly Expression[]): Place {
  const hasOwnNote = ({ place: own }: Expression): boolean =>
    own.note !== place.note &&
    own.template === place.template &&
    own.line === place.line &&
    own.column === place.column;
  return place.note ? (operands.find(hasOwnNote)?.place ?? place) : place;
}

function useOfOperand(part: Expression, index: number, use: Use): Use {
  if (isTestOf(part, index)) return AS_TEST;
  if (part.kind === Kind.Fallback && part.detail !== "unbound")
    return { ...use, isTest: false, isContent: index > 0 && use.isContent === true };
  if (isResultOf(part, index)) return use;
  // An item may land anywhere, as the value of a let does.
  if (part.kind === Kind.List) return { namedAs: use.namedAs ?? "let" };
  const { showsText = false, isLink = false, isContent = false } = use;
  if (part.kind === Kind.Pattern) return { showsText, isLink: isLink && index === 0 && part.detail.literals[0] === "" };
  if (part.kind !== Kind.Filter || index > 0) return AS_VALUE;
  return { showsText: showsText && KEEPS_THE_WORDS.test(part.detail.name), isLink, isContent };
}

function wordingFor({ literals }: Wording, { namedAs }: Use, { sheet }: Scope): Wording {
  // A component gets a link as data.
  const startsAtRoot = namedAs === "prop" || BEFORE_A_LINK.test((literals[0] as string).slice(-16).trim());
  return new Wording(literals, namedAs !== undefined, startsAtRoot ? "" : sheet.file.folderInURL);
}

function resolveName(written: Name, use: Use, scope: Scope, place: Place): Expression {
  const name = expressionOf(Kind.Name, written.detail, { name: written.name, place }) as Name;
  const loop = isFact(name.name) ? innermostLoop(scope) : null;
  if (loop !== null) return factOf(name, name.name, (loop.binding as Variable).loop as number);
  const local = localOf(name.name, scope);
  if (local !== null) return meaningOf(name, local.name, [local.binding], use, scope);
  const bindings = givenFor(name.name, scope);
  if (bindings.length > 0) return meaningOf(name, name.name, bindings, use, scope);
  const head = headOf(name.name);
  const holder = head === name.name ? undefined : givenFor(head, scope).at(-1);
  if (holder?.kind === "variable" || (holder?.kind === "value" && holder.isProp))
    return meaningOf(name, head, [holder], use, scope);
  // A component that is loaded by itself or included takes its props from the data, and its defaults still hold.
  const prop = scope.sheet.props?.get(name.name);
  if (prop?.fallback !== undefined) {
    const fallback = meaningOf(name, name.name, [defaultOf(prop, scope)], use, scope);
    return either(withReading(name, { unbound: Unbound.Settles }), fallback);
  }
  const isGlobal = scope.compilation.settings.globals.has(name.detail.path as Path);
  if (!isGlobal)
    checkNameIsNotHidden(name, scope, (outer) =>
      isFact(name.name) ? innermostLoop(outer) : localOf(name.name, outer),
    );
  return withLikelySlip(name, written.place, scope);
}

/** The name that an element round it defines, and that a name starts with. */
export function localOf(name: string, { locals }: Scope): Local | null {
  if (locals === null) return null;
  const [head, firstStep] = [headOf(name), name.split(".", 1)[0]];
  let local: Local | null = locals;
  while (local !== null && local.name !== head && local.name !== firstStep) local = local.outer;
  return local;
}

// The item of the innermost loop that a scope has.
function innermostLoop({ locals }: Scope): Local | null {
  for (let local = locals; local !== null; local = local.outer) {
    if (local.binding.kind === "variable" && local.binding.loop !== null) return local;
  }
  return null;
}

/** What is given for a name, up to the first that has no conditions. */
export function givenFor(name: string, scope: Scope): Binding[] {
  const bindings: Binding[] = [];
  for (let { given } = scope; given !== null; given = given.outer) {
    given.caller?.asked.add(name);
    for (const binding of given.bindings.get(name) ?? NONE) {
      bindings.push(binding);
      if (binding.kind !== "content" || !binding.isConditional) return bindings;
    }
  }
  return bindings;
}

function isFact(name: string | undefined): boolean {
  return LOOP_FACTS.some((fact) => fact === name);
}

function factOf(name: Name, fact: string, variable: number): Expression {
  return expressionOf(
    Kind.Fact,
    { fact: LOOP_FACTS.find((known) => known === fact) ?? "$index", variable, unbound: name.detail.unbound },
    name,
  );
}

/** The value of a name whose first steps, `head`, have these bindings. */
export function meaningOf(name: Name, head: string, bindings: readonly Binding[], use: Use, scope: Scope): Expression {
  const binding = bindings[0] as Binding;
  const path = pathAfter(head, name.name);
  const isShown = use.showsText === true && path === null && scope.compilation.settings.translates;
  if (binding.kind === "variable") {
    if (isShown) binding.show();
    return variableOf(name, head, binding, scope);
  }

  if (binding.kind === "content")
    return path === null ? scope.compilation.visit.given(name, bindings, use, scope) : fixed(undefined, name);
  if (binding.isAbsent && name.detail.unbound !== Unbound.Fails) return constant(undefined, name);
  const value = (isShown ? binding.shown?.() : undefined) ?? binding.value;
  return fixed(path === null ? value : lookupInside(value, path), name);
}

function variableOf(name: Name, head: string, { number, loop, source }: Variable, { trail }: Scope): Expression {
  const path = pathAfter(head, name.name);
  if (loop !== null && isFact(path?.whole)) return factOf(name, path?.whole as string, loop);
  const note =
    source === null || source === head || trail.place === null
      ? null
      : `${name.place.note} There "${head}" is "${shortened(source)}".`;
  const subject = note === null ? name : { name: name.name, place: { ...name.place, note } };
  return expressionOf(Kind.Variable, new Reference({ ...name.detail, path, variable: number }), subject);
}

function fixed(value: unknown, name: Name): Expression {
  if (value !== undefined || name.detail.unbound !== Unbound.Fails) return constant(value, name);
  // A member of nothing fails only if the page reaches it.
  return expressionOf(Kind.Member, new Reference({}), name, [constant(undefined, name), constant(null, name)]);
}

// A tag of a layout or component that stays open may be one that its caller meant to fill.
function withLikelySlip(name: Name, written: Place, { given, trail }: Scope): Expression {
  if (given === null || name.detail.unbound !== Unbound.Fails || given.bindings.size > MOST_NAMES_COMPARED) return name;
  const slip = nearest(name.name, given.bindings.keys());
  if (slip === undefined) return name;
  return expressionOf(Kind.Name, name.detail, {
    name: name.name,
    place: withChain(written, trail, `, which gives "${slip}"`),
  });
}
