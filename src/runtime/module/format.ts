// Format 1 of a compiled module. Users store these, so it never changes: a new shape is a new format.
// A module is a list of entries, `[type, fields]`. An entry refers to others by index, and only to earlier ones.
import { Kind } from "../model/parts.js";
import { LOOP_FACTS, Origin, Unbound, Use } from "../model/terms.js";

/** The format that this release writes. */
export const FORMAT = 1;

/** What is stored once and referred to by index. */
export type EntryType = keyof typeof ENTRIES;

/** How a field is stored. An optional field that has no value is left out. */
export type Shape =
  | "string"
  | "integer"
  | "boolean"
  | "part"
  | { readonly entry: string }
  | { readonly choice: Readonly<Record<string, unknown>> }
  | { readonly matching: RegExp }
  | { readonly optional: Shape }
  | { readonly list: Shape }
  | { readonly fields: Readonly<Record<string, Shape>> };

const entry = (type: string): Shape => ({ entry: type });
const optional = (shape: Shape): Shape => ({ optional: shape });
const list = (shape: Shape): Shape => ({ list: shape });
const fields = (shapes: Record<string, Shape>): Shape => ({ fields: shapes });
const oneOf = (...words: readonly string[]): Shape => ({
  choice: Object.fromEntries(words.map((word) => [word, word])),
});

const block = entry("block");
const content = entry("content");
const markup = entry("markup");
const place = entry("place");
const site = entry("site");
const term = entry("term");
const value = optional(entry("value"));
const terms = list(term);
const context: Shape = { matching: /^(?:html|text|json|(?:raw|svg):[a-z]+(?: \S+)*)$/ };
const expression = fields({ first: "integer", literals: optional(list("string")) });
const condition = list(list(fields({ term: "integer", negated: "boolean" })));
const property = fields({ expression: optional(expression), written: optional("string") });
const pairs = list(fields({ name: "string", value }));

/** The fields of each type of entry. */
export const ENTRIES = {
  place: fields({
    template: "string",
    line: "integer",
    column: "integer",
    excerpt: "string",
    caret: "integer",
    note: optional("string"),
  }),
  site: fields({
    tag: "string",
    attribute: "string",
    folder: "string",
    role: oneOf("asset", "navigation", "base", "pinned"),
    format: oneOf("url", "srcset", "css"),
  }),
  markup: fields({
    html: "string",
    text: optional("string"),
    links: optional(
      list(
        fields({ start: "integer", end: "integer", url: "string", quoting: oneOf("quoted", "unquoted", "raw"), site }),
      ),
    ),
  }),
  term: fields({
    origin: { choice: { free: Origin.Free, local: Origin.Local, held: Origin.Known } },
    name: "string",
    path: optional("string"),
    loop: "integer",
    fact: optional(oneOf(...LOOP_FACTS)),
    unbound: { choice: { fails: Unbound.Fails, waits: Unbound.Waits, settles: Unbound.Settles } },
    use: { choice: { text: Use.Text, words: Use.Words, piece: Use.Piece, truth: Use.Truth, data: Use.Data } },
    filters: list(fields({ name: "string", argument: optional("string") })),
    value,
    place,
  }),
  value: fields({
    type: oneOf(
      "null",
      "string",
      "number",
      "bigint",
      "boolean",
      "date",
      "url",
      "trusted",
      "list",
      "object",
      "map",
      "content",
    ),
    text: optional("string"),
    members: pairs,
    content: optional(content),
  }),
  block: fields({ parts: list("part"), after: markup }),
  content: fields({ name: optional("string"), block, context, closers: markup }),
  template: fields({
    name: "string",
    root: content,
    offers: list(fields({ name: "string", content, loops: list("integer"), inside: optional("string") })),
    globals: pairs,
  }),
} as const;

/** The name and the slot of each kind of part. A part is `[name, the markup before it, slot]`. */
export const PARTS: ReadonlyMap<string, readonly [Kind, Shape]> = new Map<string, [Kind, Shape]>([
  ["content", [Kind.Content, fields({ term, context, sample: optional(block) })]],
  [
    "attribute",
    [
      Kind.Attribute,
      fields({
        terms,
        name: "string",
        bare: markup,
        open: markup,
        sample: markup,
        sampleValue: optional("string"),
        expression: optional(expression),
        toggles: optional(list(fields({ name: "string", condition }))),
        guard: oneOf("text", "url", "image", "srcset", "style", "code", "htmx", "paint", "boolean", "sandbox"),
        spellsBooleans: "boolean",
        schemes: list("string"),
        site: optional(site),
      }),
    ],
  ],
  ["if", [Kind.If, fields({ terms, condition, body: block })]],
  ["each", [Kind.Each, fields({ term, loop: "integer", separator: markup, body: block })]],
  [
    "let",
    [
      Kind.Let,
      fields({
        terms,
        expression,
        isURL: "boolean",
        syntax: optional(oneOf("htmx", "srcset")),
        loop: "integer",
        body: block,
      }),
    ],
  ],
  [
    "field",
    [
      Kind.Field,
      fields({
        terms,
        target: oneOf("value", "checked", "selected", "textarea", "optionText"),
        given: optional(expression),
        name: property,
        type: property,
        ownValue: property,
        step: optional(property),
        timeZone: optional("string"),
        group: optional("string"),
        keepsHidden: optional("boolean"),
        takesNull: optional("boolean"),
        bare: markup,
        body: block,
      }),
    ],
  ],
  ["insertion", [Kind.Insertion, fields({ term, context, closers: markup, items: block, inserted: "boolean" })]],
  [
    "snippet",
    [
      Kind.Snippet,
      fields({ name: "string", params: list(list("string")), startTag: block, content, endTag: block, place }),
    ],
  ],
  ["markup", [Kind.Markup, optional("string")]],
  ["formStart", [Kind.FormStart, optional("string")]],
  ["bind", [Kind.Bind, content]],
  ["splice", [Kind.Splice, content]],
  ["group", [Kind.Group, block]],
  ["keepNewline", [Kind.KeepNewline, block]],
  ["inComment", [Kind.InComment, block]],
  ["repair", [Kind.Repair, fields({ inPlace: markup, moved: markup })]],
]);

/** The fields of a `value` entry, as they are before it is built. */
export interface StoredValue {
  readonly type: string;
  readonly text: string | null;
  readonly members: readonly { readonly name: string; readonly value: unknown }[];
  readonly content: unknown;
}
