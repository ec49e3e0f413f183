// The error for a name that nothing binds, with what is most likely the cause.

import { stateOf, TemplateHandle } from "../data/handle.js";
import { emptyStepOf, keysOf, nameCutUpIn, nearestOnOffer } from "../data/lookup.js";
import { describeType, type HTMLSplicerError, variableError } from "../errors/errors.js";
import { listed } from "../errors/suggest.js";
import { coveredBy, type Path } from "../model/path.js";
import { type Site, type Subject, Unbound } from "../model/site.js";
import type { Filling } from "../model/slot.js";
import { BROUGHT, NO_FILLING } from "./frame.js";

// A name may hold nearly anything, so what other template languages write shows up as a name that nothing binds.
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^.+ if .+ else .+$/s, "A choice is written test ? a : b."],
  [/^undefined$/, "Compare with null, which an unbound name equals."],
  [/^.*\)$/s, "A template makes no calls. Use a getter or a filter."],
  [
    /^.* [-+*/%] .*/s,
    "A template has no arithmetic operators. Use the filters plus and minus, or work it out in the program.",
  ],
  [/^\/.*/s, "Text with data in it is a pattern, as in /books/{id}."],
];

const MOST_SOURCES_LISTED = 4;

/** The error for a mandatory name that a call has no value for. */
export function missingName(site: Site, filling: Filling): HTMLSplicerError {
  if (filling === NO_FILLING || filling === BROUGHT) {
    const cause =
      filling === BROUGHT
        ? " It came with content that this call spliced in, so it needs a call of its own, before or after."
        : ` No call has filled it: pass it to sub() or render().${adviceOnPrefix(site)}`;
    return nothingBound(site, adviceOnName(site) ?? cause);
  }
  const path = coveredBy(filling.prefix, site.path as Path) as Path;
  const advice = adviceOnPath(site, path, filling.sources) ?? adviceOnName(site) ?? "";
  return nothingBound(site, advice + whereItLooked(filling, path) + adviceOnCall(site, filling, path));
}

/** The error for a variable, a path inside one, or a member. */
export function missingMember(site: Site, holder: unknown): HTMLSplicerError {
  const { name, path, unbound } = site;
  if (path === null && /^[^.[]+$/.test(name))
    return nothingBound(site, ` If it may have no value, write ${name}?, or give it one with ${name} ?? 'text'.`);
  const advice = (path === null ? undefined : adviceOnPath(site, path, [holder])) ?? adviceOnHabit(site);
  return nothingBound(site, advice ?? (unbound === Unbound.NeedsKey ? adviceOnCondition(site) : adviceOnAbsence(site)));
}

/** The error for a global that would hide a key that a record lacks. */
export function globalStandsIn(site: Site, filling: Filling, path: Path): HTMLSplicerError {
  const advice = adviceOnPath(site, path, filling.sources) ?? "";
  const global = ` The global "${path.whole}" does not stand in for it.`;
  return nothingBound(site, `${advice}${whereItLooked(filling, path)}${global}`);
}

/** The error for a mandatory `ins` tag that got nothing. */
export function missingInsertion(subject: Subject): HTMLSplicerError {
  const { name } = subject;
  const prefix = name.slice(0, name.lastIndexOf("."));
  const key = name.slice(prefix.length + 1);
  const reason = `Nothing was inserted at "${name}". Call ins("${prefix}", { ${key}: … }), whose prefix leaves off the name's last part, or write ins="${name}?" if it may stay empty.`;
  return variableError("missing-insertion", reason, subject);
}

function nothingBound(subject: Subject, rest: string): HTMLSplicerError {
  return variableError("missing-binding", `Nothing is bound to "${subject.name}".${rest}`, subject);
}

/** A sentence on what the sources have in place of `path`, which is the end of the site's name. */
function adviceOnPath({ name, within }: Site, path: Path, sources: readonly unknown[]): string | undefined {
  const meant = within === null ? undefined : nameCutUpIn(within, name, sources, path);
  if (meant !== undefined) return ` The data has the key "${meant}". To read that, put it in backticks: \`${meant}\`.`;
  const start = name.slice(0, name.length - path.whole.length);
  const empty = emptyStepOf(sources, path);
  if (empty !== undefined)
    return ` "${`${start}${empty[0]}`.slice(0, -1)}" is ${empty[1]}. Test it with if, or add a ? to the name.`;
  const nearest = nearestOnOffer(sources, path);
  return nearest === undefined ? undefined : ` Did you mean "${start}${nearest}"?`;
}

// A row may have `post.title`, and also pass all of `post` to a component.
function adviceOnPrefix({ name, path }: Site): string {
  return path?.rest === null ? ` A call with a prefix, even "${name}", does not cover it.` : "";
}

function adviceOnHabit({ name }: Subject): string | undefined {
  const habit = HABITS.find(([spelling]) => spelling.test(name));
  return habit && ` ${habit[1]}`;
}

function adviceOnAbsence({ name }: Subject): string {
  return ` If it may be absent, write ${name}?.`;
}

function adviceOnCondition(subject: Subject): string {
  return ` The data needs a key for each name in a condition.${adviceOnAbsence(subject)}`;
}

function adviceOnName(site: Site): string | undefined {
  const habit = adviceOnHabit(site);
  if (habit !== undefined) return habit;
  if (site.unbound === Unbound.NeedsKey) return adviceOnCondition(site);
  const mayBeText = site.isCompared && site.path?.rest === null;
  return mayBeText
    ? ` For text, write '${site.name}'. For a name that may be unbound, write ${site.name}?.`
    : undefined;
}

function whereItLooked({ method, prefix, sources }: Filling, path: Path): string {
  const caller = method === null ? "The call" : `${method}(${prefix === null ? "" : `"${prefix}", …`})`;
  // An adapter passes several objects of locals, and most are empty.
  const filled = sources.filter((source) => source instanceof TemplateHandle || keysOf(source as object).length > 0);
  const shown = filled.length > 0 ? filled : sources.slice(0, 1);
  const places = shown.slice(0, MOST_SOURCES_LISTED).map(describeSource);
  const rest = shown.length - places.length;
  if (rest > 0) places.push(`${rest} more`);
  const where = places.length === 0 ? "but got no source" : `in ${places.join(", and in ")}`;
  return ` ${caller} looked for "${path.whole}" ${where}.`;
}

// The usual slips with a prefix: a source that has it in its names too, and a row that is given with no name.
function adviceOnCall({ name }: Subject, { method, prefix, sources }: Filling, path: Path): string {
  if (prefix === null) return "";
  const hasPrefix = (source: unknown): boolean =>
    keysOf(source as object).some((key) => key === name || key === prefix);
  if (method === "sub" && sources.some(hasPrefix))
    return " The prefix is taken off before a name is looked up, so leave it out of this call.";
  return method === "ins" && sources.some((source) => source instanceof TemplateHandle)
    ? ` To insert a whole template, give it that name: ins("${prefix}", { ${path.whole}: … }).`
    : "";
}

function describeSource(source: unknown): string {
  const isTemplate = source instanceof TemplateHandle;
  const names = keysOf(source as object);
  const holder = isTemplate ? `${stateOf(source).name}, which offers` : `${describeType(source)}, which has`;
  return `${holder} ${names.length === 0 ? "nothing" : listed(names)}`;
}
