// The format of a compiled module. Users store these, so a new shape is a new format, and the old ones still load.
// A module is a list of entries, `[type, fields]`. An entry refers to others by index, and only to earlier ones.
import { OPERATORS } from "../model/conditions.js";
import { EMPTY_BLOCK, Kind } from "../model/parts.js";
import { LOOP_FACTS, Origin, Unbound, Use } from "../model/terms.js";

/** The format that this release writes. */
export const FORMAT = 2;

/** What is stored once and referred to by index. */
export type EntryType = keyof typeof ENTRIES;

/** How a field is stored. An optional field that has no value is left out. */
export type Shape =
  | "string"
  | "integer"
  | "boolean"
  | "part"
  | "condition"
  | { readonly entry: string }
  | { readonly choice: Readonly<Record<string, unknown>> }
  | { readonly matching: RegExp }
  | { readonly optional: Shape; readonly absent?: unknown }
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
const blockOrEmpty: Shape = { optional: block, absent: EMPTY_BLOCK };
const condition = "condition";
const expression = fields({ first: "integer", literals: optional(list("string")), condition: optional(condition) });
const parameter: Record<string, Shape> = {
  expression,
  isURL: "boolean",
  syntax: optional(oneOf("htmx", "htmxAppended", "srcset", "jsonString")),
  loop: "integer",
};
const property = fields({ expression: optional(expression), written: optional("string") });
const pairs = list(fields({ name: "string", value }));

/** What the shape `condition` stands for. It holds itself. */
export const CONDITION: Shape = fields({
  operator: oneOf(...OPERATORS),
  terms: list("integer"),
  operands: list(condition),
  timeZone: optional("string"),
});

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
    fact: optional(oneOf(...LOOP_FACTS, "key")),
    unbound: { choice: { fails: Unbound.Fails, waits: Unbound.Waits, settles: Unbound.Settles } },
    use: {
      choice: {
        text: Use.Text,
        words: Use.Words,
        piece: Use.Piece,
        truth: Use.Truth,
        data: Use.Data,
        operand: Use.Operand,
        argument: Use.Argument,
        literal: Use.Literal,
        verbatim: Use.Verbatim,
        script: Use.Script,
      },
    },
    filters: list(fields({ name: "string", argument: optional("string"), args: optional(terms) })),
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
      "guarded",
      "encoded",
      "json",
    ),
    text: optional("string"),
    members: pairs,
    content: optional(content),
  }),
  block: fields({ parts: list("part"), after: markup }),
  content: fields({ name: optional("string"), block, context, closers: markup, file: optional("string") }),
  template: fields({
    name: "string",
    root: content,
    offers: list(
      fields({
        name: "string",
        content,
        loops: list("integer"),
        inside: optional("string"),
        startTag: optional(markup),
        endTag: optional(markup),
      }),
    ),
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
        guard: oneOf(
          "text",
          "url",
          "image",
          "srcset",
          "style",
          "code",
          "htmx",
          "htmxText",
          "paint",
          "boolean",
          "sandbox",
          "script",
          "datastar",
          "htmxAppended",
          "htmxConfig",
          "htmxHandlers",
          "htmxSwitch",
          "htmxTrigger",
          "htmxValues",
        ),
        spellsBooleans: "boolean",
        schemes: list("string"),
        site: optional(site),
      }),
    ],
  ],
  ["if", [Kind.If, fields({ terms, condition, body: block, otherwise: blockOrEmpty })]],
  [
    "each",
    [
      Kind.Each,
      fields({
        term,
        loop: "integer",
        isKeyed: { optional: "boolean", absent: false },
        separator: markup,
        body: block,
        afterwards: blockOrEmpty,
        otherwise: blockOrEmpty,
      }),
    ],
  ],
  ["let", [Kind.Let, fields({ terms, ...parameter, body: block })]],
  [
    "call",
    [Kind.Call, fields({ id: "integer", terms, parameters: list(fields(parameter)), body: optional(block), place })],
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
      fields({
        name: "string",
        terms,
        params: list(fields({ name: "string", expression })),
        startTag: block,
        content,
        endTag: block,
        place,
      }),
    ],
  ],
  ["markup", [Kind.Markup, optional("string")]],
  ["formStart", [Kind.FormStart, optional("string")]],
  ["bind", [Kind.Bind, content]],
  ["withheld", [Kind.Withheld, list("string")]],
  ["dropped", [Kind.Dropped, block]],
  ["merged", [Kind.Merged, block]],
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
