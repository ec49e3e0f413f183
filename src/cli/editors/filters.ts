// What an editor says of each filter. The texts are kept here so that no page has to load them.
import type { Filters } from "../../runtime/filters/filter.js";
import { BUILT_IN, isInternal } from "../../runtime/filters/index.js";

// The grammar reads these two itself.
const OF_THE_GRAMMAR = ["default", "translate"];

const EXPLANATIONS: Readonly<Record<string, readonly [example: string, explanation: string]>> = {
  batch: ["batch(3)", "Cuts a list into lists of that many items."],
  capitalize: ["capitalize", "Puts the first character in upper case."],
  country: ["country", "Gives the name of a country for its code, in the builder's locale."],
  currency: ["currency('EUR')", "Formats an amount of money for the builder's locale."],
  date: [
    "date('long')",
    "Formats a date: `short`, `medium`, `long`, `full`, `iso`, a skeleton such as `yMMMd`, or `%Y/%m`.",
  ],
  datetime: [
    "datetime('iso')",
    "Formats a date with its time. `iso` and `rfc822` are for machines, such as feed readers.",
  ],
  default: ["default('none')", "Gives its argument in place of no value, `null` or empty text."],
  first: ["first", "Gives the first item of a list, or `null` if it is empty."],
  get: ["get(key)", "Gives a member of a record, a `Map` or a list, or `null` if there is none."],
  groupBy: ["groupBy('kind')", "Groups the items of a list by a member. Each group has `key` and `items`."],
  having: ["having('kind', 'tea')", "Keeps the items whose member is true, or equals the second argument."],
  join: ["join(', ')", "Joins the items of a list into one text."],
  json: ["json", "Writes a value as JSON that is safe in a script."],
  language: ["language", "Gives the name of a language for its code, in the builder's locale."],
  last: ["last", "Gives the last item of a list, or `null` if it is empty."],
  limit: ["limit(3)", "Keeps that many items from the start of a list."],
  lower: ["lower", "Puts text in lower case."],
  map: ["map('name')", "Takes one member from each item of a list."],
  minus: ["minus(1)", "Subtracts a number, exactly."],
  nbsp: ["nbsp", "Gives a no-break space in place of `null` or blank text."],
  nl2br: ["nl2br", "Puts a `<br>` at each line break of a text."],
  number: ["number(2)", "Formats a number for the builder's locale. The argument fixes the count of decimals."],
  path: ["path", "Encodes text for the path of a URL, and keeps its slashes."],
  percent: ["percent(1)", "Formats a fraction as a percentage. The argument fixes the count of decimals."],
  plus: ["plus(1)", "Adds a number, exactly."],
  range: ["range", "Gives the list of whole numbers from 1 up to the value."],
  relative: ["relative(now)", "Says how far a date is from the argument, as in “3 days ago”."],
  replace: ["replace('-', ' ')", "Replaces one text by another wherever it occurs."],
  reverse: ["reverse", "Gives the items of a list from last to first."],
  sanitize: ["sanitize", "Reads text as HTML, and drops all that is not ordinary content."],
  slug: ["slug", "Turns text into lower-case words with hyphens between them."],
  sort: ["sort('name')", "Sorts a list by its items, or by a member of each. `sort:-date` descends."],
  sum: ["sum", "Adds up a list of numbers, exactly."],
  text: ["text", "Gives the text of markup, without its tags."],
  time: [
    "time('short')",
    "Formats a time of day: `short`, `medium`, `long`, `full`, `iso`, or a skeleton such as `Hm`.",
  ],
  translate: ["translate", "Looks quoted text up in the builder's messages."],
  trim: ["trim", "Removes the white space at both ends of a text."],
  truncate: ["truncate(80)", "Cuts longer text to that many characters, the last of which is `…`."],
  trusted: ["trusted", "Writes text as HTML, with no escaping. Use it only for text that no visitor wrote."],
  upper: ["upper", "Puts text in upper case."],
  urlencode: ["urlencode", "Percent-encodes text for use inside a URL."],
};

/** The filters that a template can name, with the builder's own first. */
export function filterNames(own: Filters): string[] {
  const builtIn = [...BUILT_IN.keys(), ...OF_THE_GRAMMAR].filter((name) => !isInternal(name));
  return [...new Set([...Object.keys(own), ...builtIn.sort()])];
}

/** What a filter does, in Markdown; `undefined` if there is none of that name. */
export function describeFilter(name: string, own: Filters): string | undefined {
  if (Object.hasOwn(own, name)) return `\`${name}\` is one of the builder's own filters.`;
  const [example, explanation] = (Object.hasOwn(EXPLANATIONS, name) && EXPLANATIONS[name]) || [];
  return explanation && `${explanation}\n\n\`\`\`\nvalue | ${example}\n\`\`\``;
}
