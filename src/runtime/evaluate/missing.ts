// The error for a name that nothing binds, with what is most likely the cause.
import { stateOf, TemplateHandle } from "../data/handle.js";
import { keysOf, lookup, nameCutUpIn, nearestOnOffer, nullStepOf } from "../data/lookup.js";
import { describeType, type HTMLSplicerError, shortened, variableError } from "../errors/errors.js";
import { partsOf } from "../model/compose.js";
import { type ExpressionOf, Kind, type Subject, Unbound } from "../model/expression.js";
import { Code } from "../model/operation.js";
import type { Path } from "../model/path.js";
import type { Action } from "./action.js";
import type { Frame } from "./frame.js";

type Read = ExpressionOf<Kind.Name | Kind.Variable | Kind.Member>;

// A name may hold nearly anything, so what other template languages write shows up as a name that nothing binds.
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^.+ if .+ else .+$/s, "A choice is written test ? a : b."],
  [/^undefined$/, "Compare with null, which an unbound name equals."],
  [/^.*\)$/s, "A template makes no calls. Use a getter or a filter."],
  [
    /^.* [-+*/%] .*/s,
    "A template has no arithmetic operators. Use the filters plus and minus, or work it out in the program.",
  ],
  [
    /,\s*(?:number|date|time|spellout|ordinal|duration)\s*(?:,|$)/,
    "No filter has this format, so it is read as one name. Write a filter, as in {price | currency:EUR}.",
  ],
  [/^\/.*/s, "Text with data in it is a pattern, as in /books/{id}."],
];
const MOST_NAMES_LISTED = 8;
const MOST_SOURCES_LISTED = 4;

/** The error for a mandatory name. `path` is what was looked up, or `null` if the call did not cover the name. */
export function missingName(
  frame: Frame,
  name: ExpressionOf<Kind.Name>,
  action: Action,
  path: Path | null,
): HTMLSplicerError {
  const sources = [...(action.sources ?? []), ...(action.globals?.sources ?? [])];
  const advice = (path === null ? undefined : adviceOnPath(name, path, sources)) ?? adviceOnName(frame, name, path);
  const search = path === null ? "" : whereItLooked(action, path) + adviceOnCall(name, action, path);
  return nothingBound(name, advice + search);
}

/** The error for a path inside a variable, or for a member. */
export function missingMember(reference: ExpressionOf<Kind.Variable | Kind.Member>, holder: unknown): HTMLSplicerError {
  const { path, unbound } = reference.detail;
  if (reference.kind === Kind.Variable && path === null && unbound === Unbound.Fails) {
    const { name } = reference;
    return nothingBound(reference, ` If it may have no value, write ${name}?, or give it one with ${name} ?? 'text'.`);
  }
  const advice = path === null ? undefined : adviceOnPath(reference, path, [holder]);
  return nothingBound(
    reference,
    advice ??
      adviceOnHabit(reference) ??
      (unbound === Unbound.NeedsKey ? adviceOnCondition(reference) : adviceOnAbsence(reference)),
  );
}

/** The error for a global that would hide a key that a record lacks. */
export function globalStandsIn(name: Read, action: Action, path: Path): HTMLSplicerError {
  const advice = adviceOnPath(name, path, action.sources ?? []) ?? "";
  const global = ` The global "${path.whole}" does not stand in for it.`;
  return nothingBound(name, `${advice}${whereItLooked(action, path)}${global}`);
}

function nothingBound(subject: Subject, rest: string): HTMLSplicerError {
  return variableError("missing-binding", `Nothing is bound to "${subject.name}".${rest}`, subject);
}

/** A sentence on what the sources have in place of `path`, which is the end of the subject's name. */
function adviceOnPath({ name, detail }: Read, path: Path, sources: readonly unknown[]): string | undefined {
  const meant = detail.within === null ? undefined : nameCutUpIn(detail.within, name, sources, path);
  if (meant !== undefined) return ` The data has the key "${meant}". To read that, put it in backticks: \`${meant}\`.`;
  const start = name.slice(0, name.length - path.whole.length);
  const nullStep = nullStepOf(sources, path);
  if (nullStep !== undefined)
    return ` "${`${start}${nullStep}`.slice(0, -1)}" is null. Test it with if, or add a ? to the name.`;
  const nearest = nearestOnOffer(sources, path);
  return nearest === undefined ? undefined : ` Did you mean "${start}${nearest}"?`;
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

function adviceOnName(innermost: Frame, name: ExpressionOf<Kind.Name>, path: Path | null): string {
  const habit = adviceOnHabit(name);
  if (habit !== undefined) return habit;
  if (name.detail.unbound === Unbound.NeedsKey) return adviceOnCondition(name);
  const operations = innermost.program.operations.slice(0, innermost.current + 1);
  const { operand } = operations.at(-1) ?? { operand: null };
  const isCompared =
    operand && [...partsOf(operand)].some((part) => part.kind === Kind.Compare && part.operands.includes(name));
  if (isCompared && name.detail.path?.rest === null)
    return ` For text, write '${name.name}'. For a name that may be unbound, write ${name.name}?.`;
  if (lookup(itemOfInnermostLoop(innermost), name.detail.path as Path) !== undefined)
    return " The loop's item has it: put the item's name and a dot in front.";
  let outer: Frame | null = innermost;
  while (outer !== null && outer.action.sources === null) outer = outer.parent;
  if (outer === null) return " No call has filled it: pass it to sub() or render().";
  return path === null
    ? " It came with content that this call spliced in, so it needs a call of its own, before or after."
    : "";
}

function itemOfInnermostLoop(innermost: Frame): unknown {
  for (
    let frame: Frame | null = innermost;
    frame !== null && frame.variables === innermost.variables;
    frame = frame.parent
  ) {
    const { current } = frame;
    const each = frame.program.operations.findLast(
      ({ code, jump }, position) => code === Code.Each && position < current && current < position + jump,
    );
    if (each !== undefined) return frame.variables[each.variable];
  }
  return undefined;
}

function whereItLooked({ call, prefix, sources }: Action, path: Path): string {
  const caller = call === null ? "The call" : `${call}(${prefix === null ? "" : `"${prefix}", …`})`;
  // An adapter passes several objects of locals, and most are empty.
  const filled = (sources ?? []).filter(
    (source) => source instanceof TemplateHandle || keysOf(source as object).length > 0,
  );
  const shown = filled.length > 0 ? filled : (sources ?? []).slice(0, 1);
  const places = shown.slice(0, MOST_SOURCES_LISTED).map(describeSource);
  const rest = shown.length - places.length;
  if (rest > 0) places.push(`${rest} more`);
  const where = places.length === 0 ? "but got no source" : `in ${places.join(", and in ")}`;
  return ` ${caller} looked for "${path.whole}" ${where}.`;
}

// The usual slips with a prefix: a source that has it in its names too, and a row that is given with no name.
function adviceOnCall({ name }: Subject, { call, prefix, sources }: Action, path: Path): string {
  if (prefix === null) return "";
  const hasPrefix = (source: unknown): boolean =>
    keysOf(source as object).some((key) => key === name || key === prefix);
  if (call === "sub" && sources?.some(hasPrefix))
    return " The prefix is taken off before a name is looked up, so leave it out of this call.";
  return call === "ins" && sources?.some((source) => source instanceof TemplateHandle)
    ? ` To insert a whole template, give it that name: ins("${prefix}", { ${path.whole}: … }).`
    : "";
}

function describeSource(source: unknown): string {
  const isTemplate = source instanceof TemplateHandle;
  const names = keysOf(source as object);
  const holder = isTemplate ? `${stateOf(source).name}, which offers` : `${describeType(source)}, which has`;
  return `${holder} ${names.length === 0 ? "nothing" : listed(names)}`;
}

/** Some names for a message, with a count in place of the rest if they are many. */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES_LISTED).map((name) => `"${shortened(name)}"`);
  if (names.length > shown.length) shown.push(`${names.length - shown.length} more`);
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
