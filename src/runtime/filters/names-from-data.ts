// The checks on names that data gives: of attributes, of elements and of files. No template can name these filters.

import { entriesOf, isList } from "../data/lists.js";
import { describeValue } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { HTMLSplicerError, shortened } from "../errors/errors.js";
import type { Limits } from "../errors/limits.js";
import { guardOfName, holdsCode, NAMEABLE_TAGS } from "../escape/policy.js";
import { type Markup, tagMarkup } from "../model/markup.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { isXMLName, prefixOf } from "../xml/syntax.js";
import { ANY_TEXT, type Family, inputText, textOf } from "./filter.js";

/** The checked entries of a record for `sub:*`. Both maps go by the name in lower case. */
export interface AttributeRecord {
  readonly names: ReadonlyMap<string, string>;
  readonly values: ReadonlyMap<string, unknown>;
}

// https://html.spec.whatwg.org/multipage/syntax.html#attributes-2, less what a parser takes only with an error.
const ATTRIBUTE_NAME = /^[^\s"'<>/=`\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]+$/u;
const MOST_CHOICES_LISTED = 20;
const MOST_NAMES_REMEMBERED = 64;

/** A name in lower case, and whether it holds code. */
type CheckedName = readonly [name: string, isCode: boolean];

function checkName(written: string, plainAttributes: readonly string[]): CheckedName {
  if (!ATTRIBUTE_NAME.test(written)) throw new TypeError(`"${shortened(written)}" cannot be the name of an attribute.`);
  const name = written.toLowerCase();
  return [name, holdsCode(guardOfName(name, plainAttributes))];
}

function recordOf(value: unknown, limits: Limits, check: (written: string) => CheckedName): AttributeRecord {
  const isRecord = value instanceof Map || (!isList(value) && textOf(value) === undefined);
  const entries = isRecord ? entriesOf(value, limits) : undefined;
  if (entries === undefined) throw new TypeError(`it is ${describeValue(value)}, not a record or a Map of attributes.`);
  const [names, values] = [new Map<string, string>(), new Map<string, unknown>()];
  for (const [key, entry] of entries) {
    const written = String(key);
    const [name, isCode] = check(written);
    if (isCode && !(entry instanceof Trusted) && entry !== null && entry !== undefined && entry !== false) {
      throw new HTMLSplicerError(
        "unsafe-value",
        `its key "${shortened(written)}" names an attribute that holds code. For code of your own, wrap the value in trusted().`,
      );
    }
    names.set(name, written);
    values.set(name, entry);
  }
  return { names, values };
}

function tagOf(value: unknown, own: string): string | null {
  if (typeof value === "boolean") return value ? own : null;
  const name = inputText(value).toLowerCase();
  if (NAMEABLE_TAGS.has(name)) return name;
  throw new HTMLSplicerError(
    "unsafe-value",
    `"${shortened(name)}" is not an HTML element that holds ordinary content and loads nothing, such as a, div or h2.`,
  );
}

// Another prefix could be undeclared, or lead to XHTML and its scripts.
function xmlTagOf(value: unknown, own: string): string | null {
  if (typeof value === "boolean") return value ? own : null;
  const name = inputText(value);
  if (isXMLName(name) && prefixOf(name) === prefixOf(own)) return name;
  throw new TypeError(`"${shortened(name)}" is not the name of an XML element with the same prefix as <${own}>.`);
}

const TAG_NAMES: ReadonlyMap<unknown, Markup> = new Map([...NAMEABLE_TAGS].map((name) => [name, tagMarkup(name)]));

/** Those filters. */
export const NAME_CHECKS: Family = {
  // The argument is the builder's plainAttributes, as JSON.
  "attributes?": {
    title: "sub:*",
    argument: ANY_TEXT,
    prepare(json, { limits }) {
      const plainAttributes = JSON.parse(String(json)) as string[];
      const known = new BoundedCache<CheckedName>(MOST_NAMES_REMEMBERED);
      const check = (written: string): CheckedName => known.get(written, () => checkName(written, plainAttributes));
      return (value) => (value === false ? null : recordOf(value, limits, check));
    },
  },
  // An entry that its element has no way to honour. The argument says why.
  "noEntry?": {
    title: "sub:*",
    argument: ANY_TEXT,
    prepare: (reason) => () => {
      throw new TypeError(String(reason));
    },
  },
  "tag?": { title: "setTag", argument: ANY_TEXT, prepare: (own) => (value) => tagOf(value, String(own)) },
  "xmlTag?": { title: "setTag", argument: ANY_TEXT, prepare: (own) => (value) => xmlTagOf(value, String(own)) },
  // A checked name as part of a tag, where it adds nothing to the element's text.
  "inTag?": { prepare: () => (name) => TAG_NAMES.get(name) ?? tagMarkup(name as string) },
  "oneOf?": {
    title: "include",
    argument: ANY_TEXT,
    prepare(json) {
      const choices = new Set(JSON.parse(String(json)) as string[]);
      const listed =
        [...choices].slice(0, MOST_CHOICES_LISTED).join(", ") + (choices.size > MOST_CHOICES_LISTED ? ", …" : "");
      return (value) => {
        if (choices.has(inputText(value))) return value;
        throw new RangeError(`there is no template "${shortened(inputText(value))}". The choices are ${listed}.`);
      };
    },
  },
};
