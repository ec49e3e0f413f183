import { BoundedCache } from "../support/bounded-cache.js";

const formatters = new BoundedCache<unknown>(256);

/** A shared `Intl` object. Making one takes a hundred times as long as using one. */
export function formatter<Options, Formatter>(
  Kind: new (locale: string, options: Options) => Formatter,
  locale: string,
  options: NoInfer<Options>,
): Formatter {
  const key = `${Kind.name} ${locale} ${JSON.stringify(options)}`;
  return formatters.get(key, () => new Kind(locale, options)) as Formatter;
}
