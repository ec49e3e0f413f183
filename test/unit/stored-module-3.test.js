// The module in the fixture is never written again: every release must run it as it is.
import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import config from "../fixtures/format-3/config.js";
import stored from "../fixtures/format-3/forms.js";
import { failure } from "../support/helpers.js";

const loaded = new TemplateBuilder(config).load("forms");

const DATA = {
  level: 3,
  user: { name: "kim", nick: null, isAdmin: true },
  attributes: { id: "top", class: "wide", style: "left: 0" },
  owners: ["kim"],
  errors: { city: "Which city?" },
  field: "city",
  teas: [
    { name: "Assam", on: true },
    { name: "Sencha", on: false, rare: true },
  ],
  none: [],
  blocks: [
    { type: "quote", text: "a" },
    { type: "note", text: "b" },
  ],
  note: "\nn",
  tree: { name: "r", children: [{ name: "s", children: [] }] },
};

const PAGE = `<h3 class="title wide" style="top: 0; left: 0" id="top">Kim, Corner Shop</h3>
<p title="deep 3" class="mine">Which city?</p>
<ul class="list plain"><script src="list.js"></script><li><b>Assam</b></li></ul>

<ul class="list empty"><li>None</li></ul>

<div><q>a</q></div>
<div><em>b</em></div>

<i>2</i>
<div><p>kim</p></div>
<pre>

n</pre><!--[if mso]><b>
n</b><![endif]-->
<ol>one</ol><div><b>r</b><div id="s"><b>s</b></div></div>
<form><input name="name" value="kim"><textarea name="nick"></textarea></form>
<p>Stock of 3</p><span>sloppy</b></span>
`;

const htmlOf = async (template, data) => (await template.ins("log", { line: "one" }).sub(data).runSnippets()).getHTML();

describe("a stored module of format 3", () => {
  test("gives its page, and lists what its source does", async () => {
    expect(await htmlOf(stored, DATA)).toBe(PAGE);
    expect(await htmlOf(loaded, DATA)).toBe(PAGE);
    expect(stored.variables).toEqual(loaded.variables);
    expect(stored.bindings).toEqual(loaded.bindings);
  });

  test("keeps the conditions of its binds, and strict", () => {
    const tools = stored.fragment("tools", { outer: true });
    expect(tools.render(DATA)).toBe("<p>kim</p>");
    expect(tools.render({ user: { isAdmin: false } })).toBe("");
    failure("missing-binding", () => tools.render({}));
  });
});
