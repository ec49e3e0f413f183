import { TemplateBuilder } from "html-splicer";
import german from "./de.json" with { type: "json" };
import config from "./html-splicer.config.js";

const english = new TemplateBuilder(config);

/** One builder for each language. Text is translated once, when a template loads. */
export const builders = {
  en: english,
  de: english.withOptions({ locale: "de-DE", messages: german, globals: { language: "de", otherLanguage: "en" } }),
};

/** A language that the shop speaks. */
export type Language = keyof typeof builders;
