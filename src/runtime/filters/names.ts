import { formatter } from "../data/formatters.js";
import { type BuiltIn, type Family, inputText } from "./filter.js";

function nameFilter(type: "region" | "language", example: string): BuiltIn {
  return {
    prepare(_, { locale }) {
      const names = formatter(Intl.DisplayNames, locale, { type, fallback: "none" });
      return (value) => {
        const code = inputText(value);
        const name = displayName(names, type === "region" ? code.toUpperCase() : code.replaceAll("_", "-"));
        if (name === undefined) throw new RangeError(`it is not a known code, such as "${example}".`);
        return name;
      };
    },
  };
}

function displayName(names: Intl.DisplayNames, code: string): string | undefined {
  try {
    return names.of(code);
  } catch {
    return undefined;
  }
}

/** The built-in filters that name a code in the builder's locale. */
export const NAME_FILTERS: Family = {
  country: nameFilter("region", "DE"),
  language: nameFilter("language", "de"),
};
