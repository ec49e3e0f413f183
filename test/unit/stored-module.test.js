// The module in the fixture is never written again: every release must run it as it is.
import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import config from "../fixtures/format-2/config.js";
import stored from "../fixtures/format-2/page.js";
import { PROJECT } from "../support/helpers.js";

const loaded = new TemplateBuilder({ ...config, roots: `${PROJECT}/test/fixtures/format-2/source` }).load("page");

const DATA = {
  n: 2,
  admin: true,
  since: new Date("2031-03-04T12:00Z"),
  prices: { green: 1.5, black: 2 },
  code: "EUR",
  errors: {},
  tags: ["a", "b", "c"],
  word: "a b",
  tree: { name: "r", children: [{ name: "s", children: [{ name: "t" }] }] },
  form: { token: "stale", on: 1, at: new Date("2031-03-04T12:00:05Z") },
  inner: { q: "q" },
  kind: "hidden",
  sandbox: null,
  paint: "url(#a)",
};

const PAGE = `<!doctype html>
<html><head><title>2 teas</title></head>
<body><a class="on">Teas</a>
<aside title="Tools">Tools</aside>
<main>
<p>Some</p>
<ul><li id="green">1. 1,50\u00a0€</li><li id="black">2. 2,00\u00a0€</li> </ul>
<p>Fine (a+bEUR 4. März 2031</p>
<a href="/eu/a%20b" hx-get="/find/a%20b">Link</a>
<button class="btn EUR" style="top: 0; left: 0" hx-get="/buy/a%20b" formaction="/buy/EUR">Buy</button>
<div><b>r</b><div id="s"><b>s</b><div id="t"><b>t</b></div></div></div>
<form><input type="hidden" name="token" value="a b"><input type="hidden" name="on" value="0"><input type="checkbox" name="on" value="1" checked>
<input type="datetime-local" step="1" name="at" value="2031-03-04T13:00:05"><p><input name="q" value="q"></p></form>
<select><option>USD</option><option selected>EUR</option></select>
<iframe sandbox=""></iframe><svg><rect fill="url(#a)"/></svg>
<!--[if mso]><a href="/p/a%20b">a b</a><![endif]-->
<p>Stock of a b</p>
<b>2</b>

</main></body></html>
`;

const htmlOf = async (page, data) => (await page.sub(data).runSnippets()).getHTML();

describe("a module of format 2", () => {
  test("gives its page, and lists what its source does", async () => {
    expect(await htmlOf(stored, DATA)).toBe(PAGE);
    expect(stored.variables).toEqual(loaded.variables);
    expect(stored.bindings).toEqual(loaded.bindings);
  });

  test("takes the other branches as its source does", async () => {
    const data = { ...DATA, n: 0, admin: false, prices: {}, code: "USD", errors: { USD: "No" }, paint: "url(/a)" };
    const page = await htmlOf(stored, data);
    expect(page).toContain("<aside>No tools</aside>");
    expect(page).toBe(await htmlOf(loaded, data));
  });

  test("gives outer fragments, under their conditions", () => {
    const data = { n: 1, admin: false };
    const parts = stored.fragment(["count", "side", "unplaced", "never"], { outer: true });
    expect(parts.render(data)).toBe("<b>1</b>");
    expect(parts.render({ ...data, admin: true })).toBe("<b>1</b><p>Tools</p><p>Secret</p>");
    expect(stored.sub(DATA).fragment("row", { outer: true }).getHTML()).toBe('<li id="green">1. 1,50\u00a0€</li>');
  });
});
