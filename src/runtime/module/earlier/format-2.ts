// Format 2 is a list of entries, `[type, fields]`, that refer to earlier ones by index. They form a tree: a block has
// parts, and the slot of a part has further blocks, and a term for each name. Expressions and conditions number those terms.
import type { Place } from "../../errors/errors.js";
import { LOOP_FACTS } from "../../model/expression.js";
import { type Context, type LinkSite, Markup, NO_MARKUP } from "../../model/markup.js";
import { expect, listOf } from "../stored.js";
import { upgradeSlot } from "./format-1.js";
import {
  entry,
  fields,
  flag,
  integer,
  list,
  matching,
  oneOf,
  optional,
  type Reader,
  type Reading,
  text,
} from "./readers.js";

const OPERATORS = ["test", "unbound", "not", "and", "or", "==", "!=", "<", "<=", ">", ">="] as const;
const USES = ["text", "words", "piece", "truth", "data", "operand", "argument", "literal", "verbatim"] as const;
// biome-ignore format: one word a line would not be clearer
const GUARDS = ["text", "url", "image", "srcset", "style", "code", "htmx", "htmxText", "paint", "boolean", "sandbox"] as const;
// biome-ignore format: one word a line would not be clearer
const VALUE_TYPES = ["null", "string", "number", "bigint", "boolean", "date", "url", "trusted", "list", "object", "map", "content", "guarded", "encoded"] as const;

/** A sequence of parts, and the markup after the last. */
export interface Block {
  readonly parts: readonly Part[];
  readonly after: Markup;
}

/** A block that can move. `name` is the key of a bind, and `file` where that was written. */
export interface StoredContent {
  readonly name: string | null;
  readonly block: Block;
  readonly context: Context;
  readonly closers: Markup;
  readonly file: string | null;
}

/** One use of a name. A `local` is inside the item of `loop`. `value` is its default, or its value if it is `held`. */
export interface Term {
  readonly origin: "free" | "local" | "held";
  readonly name: string;
  readonly path: string | null;
  readonly loop: number;
  readonly fact: (typeof LOOP_FACTS)[number] | "key" | null;
  readonly unbound: "fails" | "waits" | "settles";
  readonly use: (typeof USES)[number];
  readonly filters: readonly { name: string; argument: string | null; args: readonly Term[] | null }[];
  readonly value: Value | null;
  readonly place: Place;
}

/** A global or a prop. `guarded` content is a chain of `if`s with a bind in each, and its one member stands in for it. */
export interface Value {
  readonly type: (typeof VALUE_TYPES)[number];
  readonly text: string | null;
  readonly members: readonly { readonly name: string; readonly value: Value | null }[];
  readonly content: StoredContent | null;
}

/** `test` asks whether one term is true, and `unbound` whether nothing binds any of its terms. */
export interface Condition {
  readonly operator: (typeof OPERATORS)[number];
  readonly terms: readonly number[];
  readonly operands: readonly Condition[];
  readonly timeZone: string | null;
}

/** The terms from `first` on: one alone, or several between `literals`. `condition` is for when that one is unbound. */
export type Formula = ReturnType<typeof expression>;

/** The slot of a kind of part. */
export type Slot<Kind extends keyof typeof SLOTS> = ReturnType<(typeof SLOTS)[Kind]>;

/** A slot, with its kind and the markup before it. */
export type Part = {
  [Kind in keyof typeof SLOTS]: { readonly kind: Kind; readonly before: Markup; readonly slot: Slot<Kind> };
}[keyof typeof SLOTS];

/** The last entry. */
export type Template = ReturnType<typeof template>;

const block = entry<Block>("block");
const content = entry<StoredContent>("content");
const markup = entry<Markup>("markup");
const place = entry<Place>("place");
const site = entry<LinkSite>("site");
const term = entry<Term>("term");
const terms = list(term);
const value = optional(entry<Value>("value"));
const pairs = list(fields({ name: text, value }));
const context = matching<Context>(/^(?:html|text|json|(?:raw|svg):[a-z]+(?: \S+)*)$/);
const condition: Reader<Condition> = fields({
  operator: oneOf(...OPERATORS),
  terms: list(integer),
  operands: list((stored, reading) => condition(stored, reading)),
  timeZone: optional(text),
});
const expression = fields({ first: integer, literals: optional(list(text)), condition: optional(condition) });
const parameter = { expression, isURL: flag, syntax: optional(oneOf("htmx", "srcset")), loop: integer };
const property = fields({ expression: optional(expression), written: optional(text) });

const SLOTS = {
  content: fields({ term, context, sample: optional(block) }),
  attribute: fields({
    terms,
    name: text,
    bare: markup,
    open: markup,
    sample: markup,
    sampleValue: optional(text),
    expression: optional(expression),
    toggles: optional(list(fields({ name: text, condition }))),
    guard: oneOf(...GUARDS),
    spellsBooleans: flag,
    schemes: list(text),
    site: optional(site),
  }),
  if: fields({ terms, condition, body: block, otherwise: optional(block) }),
  each: fields({
    term,
    loop: integer,
    isKeyed: optional(flag),
    separator: markup,
    body: block,
    afterwards: optional(block),
    otherwise: optional(block),
  }),
  let: fields({ terms, ...parameter, body: block }),
  call: fields({ id: integer, terms, parameters: list(fields(parameter)), body: optional(block), place }),
  field: fields({
    terms,
    target: oneOf("value", "checked", "selected", "textarea", "optionText"),
    given: optional(expression),
    name: property,
    type: property,
    ownValue: property,
    step: optional(property),
    timeZone: optional(text),
    group: optional(text),
    keepsHidden: optional(flag),
    takesNull: optional(flag),
    bare: markup,
    body: block,
  }),
  insertion: fields({ term, context, closers: markup, items: block, inserted: flag }),
  snippet: fields({
    name: text,
    terms,
    params: list(fields({ name: text, expression })),
    startTag: block,
    content,
    endTag: block,
    place,
  }),
  markup: optional(text),
  formStart: optional(text),
  bind: content,
  /** The keys of binds that a false condition has dropped. */
  withheld: list(text),
  /** Binds that are not written, under their conditions. */
  dropped: block,
  /** Several `class` or `style` attributes, which are written as one. */
  merged: block,
  splice: content,
  group: block,
  keepNewline: block,
  inComment: block,
  repair: fields({ inPlace: markup, moved: markup }),
};

function part(stored: unknown, reading: Reading): Part {
  const [kind, before, slot] = listOf(stored);
  expect(typeof kind === "string" && Object.hasOwn(SLOTS, kind), "a kind of part");
  const read = SLOTS[kind as Part["kind"]];
  const upgraded = reading.isFormat1 ? upgradeSlot(kind, slot) : slot;
  return { kind, before: markup(before, reading), slot: read(upgraded, reading) } as Part;
}

const link = fields({ start: integer, end: integer, url: text, quoting: oneOf("quoted", "unquoted", "raw"), site });
const markupFields = fields({ html: text, text: optional(text), links: optional(list(link)) });
const offer = fields({
  name: text,
  content,
  loops: list(integer),
  inside: optional(text),
  startTag: optional(markup),
  endTag: optional(markup),
});
const template = fields({ name: text, root: content, offers: list(offer), globals: pairs });

const ENTRIES: Readonly<Record<string, Reader<unknown>>> = {
  place: fields({
    template: text,
    line: integer,
    column: integer,
    excerpt: text,
    caret: integer,
    note: optional(text),
  }),
  site: fields({
    tag: text,
    attribute: text,
    folder: text,
    role: oneOf("asset", "navigation", "base", "pinned"),
    format: oneOf("url", "srcset", "css"),
  }),
  markup(stored, reading) {
    const { html, text, links } = markupFields(stored, reading);
    return html === "" && !text && links === null ? NO_MARKUP : new Markup(html, text, links);
  },
  term: fields<Term>({
    origin: oneOf("free", "local", "held"),
    name: text,
    path: optional(text),
    loop: integer,
    fact: optional(oneOf(...LOOP_FACTS, "key")),
    unbound: oneOf("fails", "waits", "settles"),
    use: oneOf(...USES),
    filters: list(fields({ name: text, argument: optional(text), args: optional(terms) })),
    value,
    place,
  }),
  value: fields<Value>({
    type: oneOf(...VALUE_TYPES),
    text: optional(text),
    members: pairs,
    content: optional(content),
  }),
  block: fields<Block>({ parts: list(part), after: markup }),
  content: fields<StoredContent>({ name: optional(text), block, context, closers: markup, file: optional(text) }),
  template,
};

/** Checks the entries of a module, and puts them into `reading`. Returns the last. */
export function readTree(entries: readonly unknown[], reading: Reading): Template {
  for (const stored of entries) {
    const [type, storedFields] = listOf(stored);
    expect(typeof type === "string" && Object.hasOwn(ENTRIES, type), "a type of entry");
    reading.entries.push({ type, fields: ENTRIES[type]?.(storedFields, reading) });
  }
  return entry<Template>("template")(entries.length - 1, reading);
}
