// The pseudo-classes that hold no selector and no formula.
import { wordsOf } from "../../../runtime/support/strings.js";
import { checked, disabled, enabled, isRequired, writable } from "./controls.js";
import { among, type Criterion, type Item, inherited, type Page, type Test } from "./page.js";

const never: Criterion = () => () => false;

/** Those with no argument. */
export const STATES: ReadonlyMap<string, Criterion> = new Map<string, Criterion>([
  ["scope", (_, scope) => scope],
  ["root", () => (item) => item.parent === null],
  ["empty", (page) => (item) => holdsOnly(item, page, /^$/)],
  ["parent", (page) => (item) => !holdsOnly(item, page, /^[ \t\r\n]*$/)],
  ["any-link", () => isLink],
  ["checked", checked],
  ["disabled", disabled],
  ["enabled", enabled],
  ["required", () => isRequired],
  ["read-write", writable],
  ["read-only", readOnly],
  ["active", never],
  ["hover", never],
  ["visited", never],
]);

/** Those that are short for another selector. From `selected` on they are jQuery's. */
export const SHORTHANDS: ReadonlyMap<string, string> = new Map([
  ["first-child", ":nth-child(1)"],
  ["last-child", ":nth-last-child(1)"],
  ["only-child", ":first-child:last-child"],
  ["first-of-type", ":nth-of-type(1)"],
  ["last-of-type", ":nth-last-of-type(1)"],
  ["only-of-type", ":first-of-type:last-of-type"],
  ["link", ":any-link"],
  ["open", ":is(details, dialog)[open]"],
  ["optional", ":input:not(:required)"],
  ["selected", "option[selected], select:not([multiple], :has(> option[selected])) > option:first-of-type"],
  ["header", "h1, h2, h3, h4, h5, h6"],
  ["input", "button, input, select, textarea"],
  ["button", "button, input[type=button]"],
  ["text", "input:is([type=text], [type=''], :not([type]))"],
  ...wordsOf("checkbox file image password radio reset submit").map((type) => [type, `[type=${type}]`] as const),
]);

/** Those with text for an argument. */
export const WITH_TEXT: ReadonlyMap<string, (argument: string) => Criterion> = new Map([
  ["lang", inLanguage],
  ["contains", (wanted) => (page) => containing(page, page.texts, wanted)],
  ["icontains", (wanted) => (page) => containing(page, page.texts.map(lowerCase), lowerCase(wanted))],
]);

function lowerCase(text: string): string {
  return text.toLowerCase();
}

function holdsOnly({ children, textStart, textEnd }: Item, { texts }: Page, allowed: RegExp): boolean {
  return children.length === 0 && allowed.test(texts.slice(textStart, textEnd).join(""));
}

function isLink({ element }: Item): boolean {
  const href = element.attribute("href") ?? (element.isForeign ? element.attribute("xlink:href") : undefined);
  return href !== undefined && (element.name === "a" || element.is("area"));
}

function readOnly(page: Page): Test {
  const isWritable = writable(page);
  return (item) => !item.element.isForeign && !isWritable(item);
}

function inLanguage(list: string): Criterion {
  const ranges = list.split(",").map((range) => subtagsOf(range.trim().replace(/^["']|["']$/g, "")));
  const fits = (tag: string): boolean => ranges.some((range) => isInRange(subtagsOf(tag), range));
  return (page) =>
    inherited(page, fits(""), ({ element }, outer) => {
      const tag = (element.isForeign ? element.attribute("xml:lang") : undefined) ?? element.attribute("lang");
      return tag === undefined ? outer : fits(tag);
    });
}

function subtagsOf(tag: string): string[] {
  return tag.toLowerCase().split("-");
}

// https://www.rfc-editor.org/rfc/rfc4647#section-3.3.2
function isInRange([language, ...subtags]: readonly string[], [first, ...others]: readonly string[]): boolean {
  const wanted = others.filter((subtag) => subtag !== "*");
  for (const subtag of subtags) {
    if (subtag === wanted[0]) wanted.shift();
    else if (subtag.length === 1) break;
  }
  return wanted.length === 0 && (first === "*" ? language !== "" : first === language);
}

// The text of the page is searched once, since each element's text is a stretch of it.
function containing(page: Page, texts: readonly string[], wanted: string): Test {
  const offsets = [0];
  for (const { length } of texts) offsets.push((offsets.at(-1) as number) + length);
  const all = texts.join("");
  let next = all.indexOf(wanted);
  return among(
    page.items.filter(({ textStart, textEnd }) => {
      const start = offsets[textStart] as number;
      if (next !== -1 && next < start) next = all.indexOf(wanted, start);
      return next !== -1 && next + wanted.length <= (offsets[textEnd] as number);
    }),
    page,
  );
}
