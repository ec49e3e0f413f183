import { symlinkSync } from "node:fs";
import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { COMMAND, folder, node, SAVED_AS, write } from "../support/helpers.js";
import { previewOf } from "../support/preview.js";

const textsOf = (html, selector) => [...JSDOM.fragment(html).querySelectorAll(selector)].map((e) => e.textContent);

describe("states", () => {
  test("each lies over the shared data, and belongs to the template with the longest name", async () => {
    const { get, html } = await previewOf({
      "_all.data.json": '{ "user": "Kim", "note": "shared" }',
      "a.html": '<b sub="user">?</b><i sub="note">?</i><u sub="n">none</u>',
      "a.data.json": '{ "n": 1 }',
      "a.long.data.json": '{ "note": "own" }',
      "a.b.html": '<p sub="n"></p>',
      "a.b.data.json": '{ "n": 2 }',
      "a.b.c.data.json": '{ "n": 3 }',
      "d/plain.html": '<p sub="user"></p>',
    });
    expect(await html("/a.html")).toBe("<b>Kim</b><i>shared</i><u>1</u>");
    expect(await html("/a?state=long")).toBe("<b>Kim</b><i>own</i><u>none</u>");
    expect(await html("/a.b.html")).toBe("<p>2</p>");
    expect(await html("/a.b.html?state=c")).toBe("<p>3</p>");
    expect(textsOf(await html("/?page=a.html"), "[aria-label=State] a")).toEqual(["default", "long"]);
    expect(await get("/a.html?state=lnog")).toEqual({ status: 404, body: expect.stringContaining('mean "long"') });
    expect(await html("/d/plain.html?state=Texas&variant=red")).toBe("<p>Kim</p>");
  });

  test("may lie in another root than their template", async () => {
    const files = {
      "html-splicer.config.js": 'export default { roots: ["site", "vendor"] };',
      "vendor/p.html": '<p sub="{a} {b}"></p>',
      "site/p.x.data.json": '{ "a": "own" }',
      "site/_all.data.json": '{ "b": "shared" }',
    };
    const { html } = await previewOf(files, "vendor");
    expect(await html("/p.html?state=x")).toBe("<p>own shared</p>");
    expect(await html("/?state=x&panel=data")).not.toContain('"own"');
  });

  test("a module gives data or splices the page, is read again, and is never served", async () => {
    const { root, get, html } = await previewOf({
      "p.html": '<h1 sub="title">Sample</h1><ul ins="l.row"></ul><p sub="day | date:long">today</p>',
      "p.data.js": 'export default async (builder) => builder.load("p").ins("l", { row: "Tea" }); // SECRET',
      "p.data.json": '{ "title": "From JSON" }',
      "p.dated.data.js": "export default { day: new Date(0) };",
    });
    expect(await html("/p.html")).toBe("<h1>From JSON</h1><ul>Tea</ul><p>today</p>");
    expect(await html("/p.html?state=dated")).toContain("January 1, 1970");
    write(root, { "p.dated.data.js": 'export default { title: "Saved again" };' });
    expect(await html("/p.html?state=dated")).toContain("Saved again");

    symlinkSync(`${root}/p.data.js`, `${root}/alias.js`);
    for (const path of ["/p.data.js", "/p.data.%6As", "/p.data.js?x", "/p.data.js/", "/alias.js"])
      expect(await get(path), path).toEqual({ status: 404, body: expect.not.stringContaining("SECRET") });
    for (const path of ["/?panel=data", "/?page=p.data.js&panel=source"])
      expect(await html(path)).not.toContain("SECRET");
  });

  test("a fault in a data file is shown at its line", async () => {
    const faults = {
      "json.data.json": ['{\n "a": }', "2:7", '"a": }'],
      "syntax.data.js": ["// a\nexport default { a b };", "2:20", "{ a b }"],
      "throws.data.js": ["const a = null;\nexport default a.b;", "2:18", "a.b"],
      "call.data.js": ['export default (builder) =>\n  builder.load("gone");', "2:11", 'load("gone")'],
      "kind.data.js": ["\nexport default 3;", "2:1", "but is a number"],
      "result.data.js": ["export default () => ({});", "1:1", "must return a template"],
      "none.data.js": ["export const a = 1;", "1:1", "but is undefined"],
    };
    const files = Object.entries(faults).map(([name, [content]]) => [`p.${name}`, content]);
    const { get } = await previewOf({ "p.html": "", ...Object.fromEntries(files) });
    for (const [name, [, position, part]] of Object.entries(faults)) {
      const { status, body } = await get(`/p.html?state=${name.split(".")[0]}`);
      expect(status, name).toBe(500);
      expect(body).toContain(`<p>p.${name}:${position}: `);
      expect(body).toContain(part);
    }
  });
});

describe("the config's preview", () => {
  test("a frame shows components and parts, and a variant changes the options", async () => {
    const { root, get, html } = await previewOf({
      "html-splicer.config.js": `export default { components: { "x-card": "parts/card" }, globals: { site: "Shop" } };
        export const preview = { frame: "frame", variants: { de: { locale: "de-DE" }, dark: { roots: ["dark", "."] } } };`,
      "frame.html": '<!doctype html><link href="a.css"><h1 sub="site"></h1><main sub="content">Frame</main>',
      "parts/card.html": '<html><body><p props="n" sub="{n | number} {content}"></p><img src="i.png"></body></html>',
      "parts/card.data.json": '{ "n": 1.5, "content": "inside" }',
      "nav.html": "<nav>Light</nav>",
      "dark/nav.html": "<nav>Dark</nav>",
      "page.html": "<!doctype html><p>Whole</p>",
    });
    const framed = (content) => `<!doctype html><link href="/a.css"><h1>Shop</h1><main>${content}</main>`;
    expect(await html("/parts/card.html")).toBe(framed('<p>1.5 inside</p><img src="/parts/i.png">'));
    expect(await html("/parts/card.html?variant=de")).toContain("1,5 inside");
    expect(await html("/nav.html?variant=dark")).toBe(framed("<nav>Dark</nav>"));
    expect(await html("/page.html")).toBe("<!doctype html><p>Whole</p>");
    expect(await html("/frame.html")).toBe(framed("Frame"));
    expect((await get("/page.html?variant=fr")).status).toBe(404);
    write(root, { "frame.html": "<main></main>" });
    expect(await get("/nav.html")).toEqual({ status: 500, body: expect.stringContaining('sub="content"') });
  });

  test("a variant's file of messages is followed, also from outside the folder and through a fault", async () => {
    const files = {
      "html-splicer.config.js":
        'export default {}; export const preview = { variants: { de: { messages: "de.json" } } };',
      "de.json": '{ "Tea": "Tee" }',
      "site/p.html": "<p>Tea</p>",
    };
    const { root, html } = await previewOf(files, "site");
    const version = await html("/.html-splicer/version");
    write(root, { "de.json": '{ "Tea": }' });
    expect(await html("/.html-splicer/version")).not.toBe(version);
    expect(await html("/p.html?variant=de")).toContain("de.json:1:10");
    expect(await html("/?variant=de")).toContain("de.json:1:10");
    write(root, { "de.json": '{ "Tea": "Schwarztee" }' });
    expect(await html("/p.html?variant=de")).toBe("<p>Schwarztee</p>");
  });

  test.each([
    ["{ frmae: 'a' }", 'Did you mean "frame"?'],
    ["{ variants: ['de'] }", "not an array"],
    ["{ variants: { de: { locale: '?' } } }", 'The variant "de" cannot be used.'],
  ])("%s is refused", async (preview, advice) => {
    const cwd = folder({ "c.mjs": `export default {}; export const preview = ${preview};` });
    const result = await node([COMMAND, "preview", ".", "--port", "0", "--config", "c.mjs"], { cwd });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(advice) });
    expect(result.stderr).toContain("c.mjs: ");
  });
});

describe("with no data", () => {
  const shown = async (page, files) => {
    const config = 'export default { components: { "x-*": "parts/*" } };';
    return (await previewOf({ "html-splicer.config.js": config, "p.html": page, ...files })).html("/p.html");
  };

  test("a list has an item, and conditions follow from that", async () => {
    const page = [
      '<p if="teas.length == 0">Empty</p><p if="not teas">None</p><p if="teas.length > 1">Many</p>',
      '<b let:any="teas.length > 0" if="any">Some</b><b let:none="not teas" if="none">None</b>',
      '<b let:count="teas.length" if="count == 1">One</b>',
      '<i each="tea in teas where tea.stock > 0" sub="tea.name">Tea</i><i else>Sold out</i>',
      '<p if="not rows">No rows</p><x-list sub:items="rows"/>',
    ];
    const files = { "parts/list.html": '<u props="items" each="item in items">Row</u>' };
    expect(await shown(page.join(""), files)).toBe("<b>Some</b><b>One</b><i>Tea</i><u>Row</u>");
  });

  test("samples stay under let, setTag and sub:*", async () => {
    const page = `<h2 let:label="Page {n}" setTag="h{level}" sub:*="extra" sub="label">Page 1</h2><a setTag="to ? 'a'">A</a>`;
    expect(await shown(page)).toBe("<h2>Page 1</h2><a>A</a>");
  });
});

describe("forced conditions", () => {
  const forcing = (page, ...pairs) => `/${page}?${new URLSearchParams(pairs)}`;

  test("reach layouts, components, rules files and comments, and overrule the data", async () => {
    const { html } = await previewOf({
      "html-splicer.config.js": 'export default { components: { "x-tag": "tag" } };',
      "layout.html": '<nav if=admin>Admin</nav><main sub="content"></main>',
      "tag.html": '<b props="n" sub:class.low="n &lt; 3">Tag</b>',
      "p.html":
        '<div extends="layout" bind="content"><i each="x in xs" sub="x"></i><i else>None</i><x-tag n="5"></x-tag><hr><input sub:disabled="admin"><!--[if mso]><u if="admin">U</u><![endif]--><s remove if="mock"></s></div>',
      "p.rules.json": '{ "hr": { "if": "ruled" } }',
      "p.data.json": '{ "xs": [1], "admin": false, "ruled": true }',
    });
    expect(await html("/p.html")).toBe("<main><i>1</i><b>Tag</b><hr><input><!--[if mso]><![endif]--></main>");
    expect(await html(forcing("p.html", ["on", "admin"], ["on", "n < 3"], ["off", "xs"], ["off", "ruled"]))).toBe(
      '<nav>Admin</nav><main><i>None</i><b class="low">Tag</b><input disabled><!--[if mso]><u>U</u><![endif]--></main>',
    );
    expect(textsOf(await html("/?page=p.html"), ".conditions th")).toEqual(["admin", "xs", "ruled", "n < 3"]);
  });

  test("include the condition of where and the test of a choice", async () => {
    const { html } = await previewOf({
      "p.html": `<i each="n in ns where n &gt; 1" sub="n"></i><a setTag="to ? 'a'" sub:aria-current="(here) ? 'page'" sub="to ? 'To {to}' : 'None'"></a>`,
      "p.data.json": '{ "ns": [1, 2], "to": "x", "here": false }',
    });
    expect(textsOf(await html("/?page=p.html"), ".conditions th")).toEqual(["ns", "n > 1", "to", "(here)"]);
    expect(await html(forcing("p.html", ["on", "n > 1"], ["off", "to"]))).toBe("<i>1</i><i>2</i>None");
    expect(await html(forcing("p.html", ["off", "ns"], ["on", "n > 1"], ["on", "(here)"]))).toBe(
      '<a aria-current="page">To x</a>',
    );
  });

  test("include those of the config's rules and of markup that a rule adds, each under its text as written", async () => {
    const { html } = await previewOf({
      "html-splicer.config.js": `export default { rules: { hr: { if: "not  hidden?", after: '<b if="sale">Sale</b>' } } };`,
      "p.html": `<hr><i each="x in xs | limit(2)" sub="a ? 'A' : b > 1 ? 'B' : 'C'"></i>`,
      "p.data.json": '{ "sale": false, "xs": [1], "a": false, "b": 0 }',
    });
    const texts = textsOf(await html("/?page=p.html"), ".conditions th");
    expect(texts.sort()).toEqual(["a", "b > 1", "not hidden?", "sale", "xs | limit(2)"]);
    expect(await html(forcing("p.html", ["on", "sale"], ["on", "b > 1"]))).toBe("<hr><b>Sale</b><i>B</i>");
    expect(await html(forcing("p.html", ["off", "not hidden?"], ["off", "xs | limit(2)"]))).toBe("");
  });

  test("empty a list under each of its names", async () => {
    const { html } = await previewOf({
      "html-splicer.config.js": 'export default { components: { "x-list": "list" } };',
      "list.html": '<p props="items"><u each="item in items | limit(5)" sub="item"></u><s sub="items.length"></s></p>',
      "p.html": `<div each="tea in teas"><x-list sub:items="tea.tags"></x-list><b if="tea.tags.length > 0">Some</b><i sub="tea.tags | join"></i></div><a sub="teas.length"></a>`,
      "p.data.json": '{ "teas": [{ "tags": ["green"] }] }',
    });
    expect(await html(forcing("p.html", ["off", "items | limit(5)"]))).toBe(
      "<div><p><s>0</s></p><i></i></div><a>1</a>",
    );
    expect(await html(forcing("p.html", ["off", "teas"]))).toBe("<a>0</a>");
  });

  test("work with a prefix, in any encoding and in a spliced page, and keep the lines of errors", async () => {
    const { html } = await previewOf({
      "html-splicer.config.js": 'export default { attributePrefix: "data-splice-" };',
      "p.html": SAVED_AS["UTF-16 LE"]('<p if="a">é</p><p data-splice-if="a and\r\n b">ü</p>'),
      "p.data.js": 'export default (builder) => builder.load("p").sub({ a: 1, b: 1 });',
      "old.html": Buffer.from('<p data-splice-if="a">\xe9</p>', "latin1"),
      "bad.html": '<p data-splice-if="a and\nb">\n<b data-splice-sub="a | number"></b></p>',
      "bad.data.json": '{ "a": "text", "b": false }',
    });
    expect(await html(forcing("p.html", ["off", "a"], ["off", "a and b"]))).toBe('<p if="a">é</p>');
    expect(await html(forcing("old.html", ["on", "a"]))).toBe("<p>é</p>");
    expect(await html(forcing("bad.html", ["on", "a and b"]))).toContain("bad.html:3:4");
    expect(textsOf(await html("/?page=bad.html&on=a+and+b"), "#reset")).toHaveLength(1);
  });
});

test("the workbench says when it has no page to show, and shows none from outside its folder", async () => {
  const { root, html } = await previewOf({ "site/a.css": "", "secret.html": "SECRET" }, "site");
  expect(await html("/")).toContain("There is no .html file in this folder yet.");
  symlinkSync(`${root}/secret.html`, `${root}/site/link.html`);
  for (const page of ["../secret.html", "link.html", `${root}/secret.html`]) {
    const body = await html(`/?panel=source&page=${page}`);
    expect(textsOf(body, "#stage .note")).toEqual([`There is no template ${page}.`]);
    expect(body).not.toContain("SECRET");
  }
});
