import { messageOf } from "../errors/errors.js";
import { didYouMean } from "../errors/suggest.js";
import type { FilterCall } from "../model/terms.js";
import type { BuiltIn, Filter, FilterSettings } from "./filter.js";
import { INTL_FILTERS } from "./intl.js";
import { TEXT_FILTERS } from "./text.js";

const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map(Object.entries({ ...TEXT_FILTERS, ...INTL_FILTERS }));

/**
 * The filter that a template names; the builder's own go before the built-in ones.
 * Throws a SyntaxError, to which the caller adds the place.
 */
export function bindFilter(name: string, argument: string | undefined, settings: FilterSettings): FilterCall {
  if (Object.hasOwn(settings.filters, name)) {
    const custom = settings.filters[name] as Filter;
    return { name, argument, apply: (value) => custom(value, argument) };
  }
  const builtIn = BUILT_IN.get(name);
  if (builtIn === undefined) {
    const advice = didYouMean(name, [...Object.keys(settings.filters), ...BUILT_IN.keys()]);
    throw new SyntaxError(`There is no filter "${name}".${advice}`);
  }
  try {
    return { name, argument, apply: builtIn(argument, settings) };
  } catch (cause) {
    throw new SyntaxError(`The filter "${name}" is misused: ${messageOf(cause)}`);
  }
}
