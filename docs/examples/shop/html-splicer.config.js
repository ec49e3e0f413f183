// The builder's options, for the shop and for the commands check, extract, preview and types.
import german from "./de.json" with { type: "json" };

/** @satisfies {import("html-splicer").BuilderOptions} */
export default {
  roots: new URL("../../../templates/", import.meta.url),
  components: { "x-*": "parts/*" },
  globals: {
    site: { name: "Corner Shop" },
    language: "en",
    otherLanguage: { code: "de", name: "Deutsch" },
    countries: ["AT", "DE", "FR", "IE", "NL"],
  },
};

/** The options in which the German shop differs. */
export const inGerman = {
  locale: "de-DE",
  messages: german,
  globals: { language: "de", otherLanguage: { code: "en", name: "English" } },
};

export const preview = { variants: { de: inGerman } };
