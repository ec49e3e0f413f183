import { HTMLSplicerError, messageOf, type Place } from "../errors.js";
import type { FilterCall } from "../model/terms.js";
import { didYouMean } from "../suggest.js";
import type { BuiltIn, FilterSettings } from "./filter.js";
import { INTL_FILTERS } from "./intl.js";
import { TEXT_FILTERS } from "./text.js";

const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map(Object.entries({ ...TEXT_FILTERS, ...INTL_FILTERS }));

/** The filter that a template names. The builder's own go before the built-in ones. */
export function bindFilter(
  name: string,
  argument: string | undefined,
  settings: FilterSettings,
  place: Place,
): FilterCall {
  if (Object.hasOwn(settings.filters, name)) {
    const custom = settings.filters[name] as (value: unknown, argument: string | undefined) => unknown;
    return { name, argument, apply: (value) => custom(value, argument) };
  }
  const builtIn = BUILT_IN.get(name);
  if (builtIn === undefined) {
    const advice = didYouMean(name, [...Object.keys(settings.filters), ...BUILT_IN.keys()]);
    throw new HTMLSplicerError("bad-template", `There is no filter "${name}".${advice}`, { place });
  }
  try {
    return { name, argument, apply: builtIn(argument, settings) };
  } catch (cause) {
    throw new HTMLSplicerError("bad-template", `The filter "${name}" is misused: ${messageOf(cause)}`, { place });
  }
}
