import { formatter } from "../data/formatters.js";
import { JSONText } from "../data/json-text.js";
import { scalarText } from "../data/text.js";
import { checkReplaceable, type Limits, outputTooLarge } from "../errors/limits.js";
import { escapeContent } from "../escape/html.js";
import { scriptSafeJSON } from "../escape/json.js";
import { type Content, FixedContent } from "../model/content.js";
import { Markup } from "../model/markup.js";
import { type BuiltIn, countBetween, type Family, inputText, textOf } from "./filter.js";
import { truncate } from "./truncate.js";

function onText(apply: (text: string, locale: string) => unknown): BuiltIn {
  return {
    prepare(_, { locale }) {
      return (value) => apply(inputText(value), locale);
    },
  };
}

// Letters of every script stay; only Latin ones lose their accents, since other marks can be vowels.
function slug(text: string): string {
  checkReplaceable(text);
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/(?<=[a-z])\p{M}+/gu, "")
    .replace(/['’]/g, "")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .normalize("NFC");
}

function capitalize(text: string, locale: string): string {
  return text.replace(/\S/u, (first) => first.toLocaleUpperCase(locale));
}

function nl2br(text: string): Content {
  checkReplaceable(text, /[\r\n]/g);
  const html = escapeContent(text).replace(/\r\n?|\n/g, "<br>\n");
  return new FixedContent(new Markup(html, text));
}

function replaced(text: string, from: string, to: string, limits: Limits): string {
  if (from === "") return text;
  checkReplaceable(text, new RegExp(`\\u{${(from.codePointAt(0) as number).toString(16)}}`, "gu"));
  let size = text.length;
  // A function's result is taken as it is, whereas in a string "$&" would stand for what was found.
  return text.replaceAll(from, () => {
    size += to.length - from.length;
    if (size > text.length && size > limits.outputSize) throw outputTooLarge(limits);
    return to;
  });
}

/** The built-in filters for text and JSON. */
export const TEXT_FILTERS: Family = {
  text: { takesHTML: true, prepare: () => inputText },
  upper: onText((text, locale) => text.toLocaleUpperCase(locale)),
  lower: onText((text, locale) => text.toLocaleLowerCase(locale)),
  capitalize: onText(capitalize),
  trim: onText((text) => text.trim()),
  slug: onText(slug),
  nl2br: onText(nl2br),
  truncate: {
    argument: { is: "a count of characters from 1", example: "80", isRequired: true },
    prepare(argument, { locale }) {
      const most = countBetween(argument, 1);
      if (most === undefined) return undefined;
      const characters = formatter(Intl.Segmenter, locale, {});
      return (value) => truncate(inputText(value), most, characters);
    },
  },
  replace: {
    argument: { is: "the text to find", example: "-", isRequired: true },
    second: { is: "the text to put in its place", example: "'-', ' '", isRequired: true },
    prepare(argument, { limits }, second) {
      const [from, to] = [textOf(argument ?? ""), textOf(second ?? "")];
      if (from === undefined || to === undefined) return undefined;
      return (value) => replaced(inputText(value), from, to, limits);
    },
  },
  nbsp: {
    takesNull: true,
    prepare: () => (value) => (value === null || scalarText(value)?.trim() === "" ? "\u00a0" : value),
  },
  json: {
    takesNull: true,
    prepare(_, { limits }) {
      return (value) => new JSONText(scriptSafeJSON(value, limits));
    },
  },
};
