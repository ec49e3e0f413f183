import { TemplateBuilder } from "html-splicer";
import config, { inGerman } from "./html-splicer.config.js";

const english = new TemplateBuilder(config);

/** One builder for each language. Text is translated once, when a template loads. */
export const builders = {
  en: english,
  de: english.withOptions(inGerman),
};

/** A language that the shop speaks. */
export type Language = keyof typeof builders;
