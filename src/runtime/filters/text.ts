import { JSONText } from "../data/json-text.js";
import { escapeText } from "../escape/html.js";
import { scriptSafeJSON } from "../escape/json.js";
import { createBlock } from "../model/create.js";
import { Markup } from "../model/markup.js";
import { Content } from "../model/parts.js";
import { type BuiltIn, inputText, noArgument, unlessNull } from "./filter.js";

function onText(apply: (text: string, locale: string) => unknown): BuiltIn {
  return (argument, { locale }) => {
    noArgument(argument);
    return unlessNull((value) => apply(inputText(value), locale));
  };
}

// Letters of every script stay; only Latin ones lose their accents, since other marks can be vowels.
function slug(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/(?<=[a-z])\p{M}+/gu, "")
    .replace(/['’]/g, "")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .normalize("NFC");
}

function nl2br(text: string): Content {
  const html = escapeText(text).replace(/\r\n?|\n/g, "<br>\n");
  return new Content(null, createBlock([], new Markup(html, text)));
}

/** The built-in filters for text and JSON. */
export const TEXT_FILTERS: Readonly<Record<string, BuiltIn>> = {
  upper: onText((text, locale) => text.toLocaleUpperCase(locale)),
  lower: onText((text, locale) => text.toLocaleLowerCase(locale)),
  trim: onText((text) => text.trim()),
  slug: onText(slug),
  nl2br: onText(nl2br),
  nbsp: (argument) => {
    noArgument(argument);
    return (value) => (value === null || (typeof value === "string" && value.trim() === "") ? "\u00a0" : value);
  },
  json: (argument, { limits }) => {
    noArgument(argument);
    return (value) => new JSONText(scriptSafeJSON(value, limits));
  },
};
