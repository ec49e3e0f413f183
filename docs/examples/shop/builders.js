import { TemplateBuilder } from "html-splicer";
import { german } from "./german.js";

export const root = new URL("../../../templates/", import.meta.url);

const english = new TemplateBuilder({
  roots: root,
  globals: {
    site: { name: "Corner Shop", motto: "Loose tea, weighed to order." },
    language: "en",
    otherLanguage: "de",
    countries: ["AT", "DE", "FR", "IE", "NL"],
  },
});

// One builder for each language. Text is translated once, when a template loads.
export const builders = {
  en: english,
  de: english.withOptions({
    locale: "de-DE",
    translate: (text) => german.get(text),
    globals: { site: { motto: "Loser Tee, frisch abgewogen." }, language: "de", otherLanguage: "en" },
  }),
};
