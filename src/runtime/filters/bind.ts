// Finding the filter that a template names. The builder's own go before the built-in ones.

import { messageOf } from "../errors/errors.js";
import { didYouMean } from "../errors/suggest.js";
import type { FilterCall } from "../model/specs.js";
import type { BuiltIn, FilterSettings } from "./filter.js";
import { BUILT_IN, isInternal } from "./index.js";

type OwnFilter = (value: unknown, ...args: readonly unknown[]) => unknown;

const USE_TRUSTED =
  " To write HTML as it is, use the filter trusted, or pass trusted(html) in the data. For a visitor's HTML, use sanitize.";

/** Filters of other engines, which no spelling leads from. */
const ADVICE_BY_FOREIGN_NAME: ReadonlyMap<string, string> = new Map([
  ["raw", USE_TRUSTED],
  ["safe", USE_TRUSTED],
  ["striptags", " For the text of HTML, write sanitize | text."],
  ["escape", " Every value is escaped already."],
  ["length", " Write a path, as in items.length."],
]);

/** The filter for `name` or `name:argument`. Throws a SyntaxError, to which the caller adds the place. */
export function bindFilter(name: string, argument: string | undefined, settings: FilterSettings): FilterCall {
  const own = ownFilter(name, settings);
  if (own !== undefined)
    return { name, argument, isCall: false, takesMarkup: false, apply: (value) => own(value, argument) };
  const literals = argument === undefined ? [] : [argument];
  const builtIn = builtInFor(name, literals.length, settings);
  const apply = withLiterals(name, builtIn, literals, settings);
  return { name, argument, isCall: false, ...inputOf(builtIn), apply };
}

/**
 * The filter for `name(a, 'b', 3)`. `literals` has each argument's value,
 * or `undefined` for one that comes from data. Throws a SyntaxError, to which the caller adds the place.
 */
export function bindCall(name: string, literals: readonly unknown[], settings: FilterSettings): FilterCall {
  const call = { name, argument: undefined, isCall: true };
  const own = ownFilter(name, settings);
  if (own !== undefined) return { ...call, takesMarkup: false, apply: (value, args) => own(value, ...args) };
  const builtIn = builtInFor(name, literals.length, settings);
  // A row with no amount often has no currency either.
  const withData: FilterCall["apply"] = (value, args) =>
    passesBy(builtIn, value) ? null : prepare(name, builtIn, args, settings)(value);
  const apply = literals.includes(undefined) ? withData : withLiterals(name, builtIn, literals, settings);
  return { ...call, ...inputOf(builtIn), apply };
}

function inputOf({ takesMarkup, takesHTML }: BuiltIn): Pick<FilterCall, "takesMarkup" | "takesHTML"> {
  return { takesMarkup: takesMarkup === true, takesHTML: takesHTML === true };
}

function ownFilter(name: string, { filters }: FilterSettings): OwnFilter | undefined {
  return Object.hasOwn(filters, name) ? (filters[name] as OwnFilter) : undefined;
}

function builtInFor(name: string, count: number, { filters }: FilterSettings): BuiltIn {
  const builtIn = BUILT_IN.get(name);
  if (builtIn === undefined) {
    const advice =
      ADVICE_BY_FOREIGN_NAME.get(name) ??
      didYouMean(
        name,
        [...Object.keys(filters), ...BUILT_IN.keys(), "default", "translate"].filter((known) => !isInternal(known)),
      );
    throw new SyntaxError(`There is no filter "${name}".${advice}`);
  }
  const parameters = [builtIn.argument, builtIn.second].filter((parameter) => parameter !== undefined);
  if (count > parameters.length || parameters[count]?.isRequired) throw misused(name, usage(name, builtIn));
  return builtIn;
}

function withLiterals(
  name: string,
  builtIn: BuiltIn,
  literals: readonly unknown[],
  settings: FilterSettings,
): (value: unknown) => unknown {
  try {
    const apply = prepare(name, builtIn, literals, settings);
    return (value) => (passesBy(builtIn, value) ? null : apply(value));
  } catch (cause) {
    throw misused(name, messageOf(cause));
  }
}

function prepare(
  name: string,
  builtIn: BuiltIn,
  args: readonly unknown[],
  settings: FilterSettings,
): (value: unknown) => unknown {
  const apply = builtIn.prepare(args[0], settings, args.length > 1 ? (args[1] ?? null) : undefined);
  if (apply === undefined) throw new TypeError(usage(name, builtIn));
  return apply;
}

function passesBy(builtIn: BuiltIn, value: unknown): boolean {
  return value === null && builtIn.takesNull === undefined;
}

function usage(name: string, { argument, second }: BuiltIn): string {
  if (argument === undefined) return "it takes no argument.";
  const first = second?.isRequired ? argument.is : `${argument.is}, as in ${name}:${argument.example}`;
  if (second === undefined) return `its one argument is ${first}.`;
  return `its first argument is ${first}. Its second is ${second.is}, as in ${name}(${second.example}).`;
}

function misused(name: string, reason: string): SyntaxError {
  return new SyntaxError(`The filter "${name}" is misused: ${reason}`);
}
