// What rich text may hold. The values of these attributes still have to pass their guards.
import type { Schema } from "hast-util-sanitize";
import type { Allowance } from "../runtime/filters/sanitize.js";

type Attributes = NonNullable<Schema["attributes"]>;

const ELEMENTS = `a abbr address article aside b bdi bdo blockquote br caption center cite code col colgroup data dd del
  details dfn div dl dt em figcaption figure footer h1 h2 h3 h4 h5 h6 header hgroup hr i img input ins kbd li mark ol p
  picture pre q rp rt ruby s samp section small source span strike strong sub summary sup table tbody td tfoot th thead
  time tr tt u ul var wbr`.split(/\s+/);

/** Their content is no text for a reader, so it goes with them. Any other element leaves its content behind. */
const DROPPED_WHOLE = "script style template title textarea select iframe noembed noframes svg math".split(" ");

// Markdown aligns a column with one or the other.
const OF_CELLS: Attributes[string] = ["align", ["style", /^text-align: ?(left|center|right);?$/]];

// The page's own classes could make a visitor's text look like a part of the site, so only these pass.
const ATTRIBUTES: Attributes = {
  "*": ["id", "title", "lang", "dir"],
  a: ["href", "name", "aria-label", "aria-describedby"],
  blockquote: ["cite"],
  code: [["class", /^language-[\w+#.-]+$/]],
  col: ["span"],
  colgroup: ["span"],
  data: ["value"],
  del: ["cite", "datetime"],
  details: ["open"],
  img: ["src", "srcset", "sizes", "alt", "width", "height", "loading"],
  input: [["type", "checkbox"], "checked", "disabled"],
  ins: ["cite", "datetime"],
  li: ["value", ["class", "task-list-item"]],
  ol: ["start", "reversed", "type"],
  q: ["cite"],
  section: [["class", "footnotes"]],
  source: ["srcset", "sizes", "media", "type"],
  td: [...OF_CELLS, "colspan", "rowspan", "headers"],
  th: [...OF_CELLS, "colspan", "rowspan", "headers", "scope", "abbr"],
  time: ["datetime"],
  ul: [["class", "contains-task-list"]],
};

/** The sanitiser's schema. Its properties are named as HTML names the attributes. */
export function schemaFor({ elements, attributes }: Allowance): Schema {
  const all = { ...ATTRIBUTES };
  // The first entry for a name counts, so the builder's lifts a restriction on the value.
  for (const [tag, names] of Object.entries(attributes)) all[tag] = [...names, ...(all[tag] ?? [])];
  return {
    tagNames: [...ELEMENTS, ...elements],
    strip: DROPPED_WHOLE,
    attributes: all,
    // The writer sees to these, by the rules that hold for all data.
    protocols: {},
    clobber: [],
    ancestors: {},
    required: {},
  };
}
