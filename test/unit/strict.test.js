import { text } from "node:stream/consumers";
import { TemplateBuilder, trusted } from "html-splicer";
import { renderEmail } from "html-splicer/email";
import { describe, expect, test } from "vitest";
import { COMMAND, failure, node, project, site, t } from "../support/helpers.js";
import { previewOf } from "../support/preview.js";
import { SERVERS } from "../support/servers.js";
import { pageOf } from "../support/ways.js";

const LENIENT = { strict: false };
const CONFIG = { "html-splicer.config.js": 'export default { globals: { name: "Shop" } };' };

describe("a condition", () => {
  test.each([
    '<p if="not usr.banned">x</p>',
    '<p if="user.baned">x</p>',
    '<p if="no">x</p><p else-if="other">y</p>',
    '<p if="yes and other">x</p>',
    "<p if=\"other == 'a'\">x</p>",
    '<p sub:class.on="other">x</p>',
    "<p sub=\"other ? 'a' : 'b'\">x</p>",
    '<p each="row in rows" if="row.other">x</p>',
    '<p each="row in rows where row.other">x</p>',
    '<p let:u="user" if="u.baned">x</p>',
  ])("needs a key for each name: %s", async (source) => {
    const data = { user: { banned: true }, yes: true, no: false, rows: [{ id: 1 }] };
    failure("missing-binding", () => t(source).render(data));
    failure("missing-binding", () => t(source).sub(data).getHTML());
    await expect(text(t(source).stream(data))).rejects.toMatchObject({ code: "missing-binding" });
  });

  test.each([
    ["flash?", {}],
    ["flash", { flash: undefined }],
    ["flash", new Map([["flash", undefined]])],
    ["user.isAdmin", { user: null }],
    ["user.isAdmin", { user: undefined }],
    ["user.isAdmin?", { user: {} }],
    ["rows[3]", { rows: [] }],
    ["no and other", { no: false }],
  ])("%s is false for %o", async (condition, data) => {
    const template = t(`<p if="${condition}">x</p>`);
    expect([pageOf(template, data), await text(template.stream(data))]).toEqual(["", ""]);
  });

  test("may use an optional prop or let, and a global", () => {
    const files = {
      "card.html": '<b props="wide?" if="wide">x</b>',
      "page.html": '<x-card></x-card><p let:a="b?" if="a">x</p><p if="beta">x</p>',
    };
    const builder = site(files, { components: { "x-card": "card" }, globals: { beta: false } });
    expect(pageOf(builder.load("page"))).toBe("");
  });

  test("counts round a bind, and where no call covers it", () => {
    const page = t('<div if="admin"><p bind="tools">x</p></div>');
    failure("missing-binding", () => page.fragment("tools").render({}));
    failure("missing-binding", () => t('<p sub="tools"></p>').sub(page).getHTML());
    failure("missing-binding", () => page.sub("other", {}).getHTML());
    expect(page.fragment("tools").render({ admin: true })).toBe("x");
  });

  test("waits for the promises of a stream", async () => {
    const page = t('<p if="user.isAdmin">x</p>');
    expect(await text(page.stream({ user: Promise.resolve(null) }))).toBe("");
    await expect(text(page.stream({ user: Promise.resolve({}) }))).rejects.toThrow("user.isAdmin");
  });

  test("keeps the setting of its own builder in another's page", () => {
    const source = '<p if="flash">x</p>';
    expect(
      t('<i sub="a.part"></i>')
        .sub("a", { part: t(source, LENIENT) })
        .render({}),
    ).toBe("<i></i>");
    failure("missing-binding", () =>
      t('<i sub="a.part"></i>', LENIENT)
        .sub("a", { part: t(source) })
        .render({}),
    );
  });
});

describe("ins()", () => {
  const LIST = '<ul if="shown?" ins="list.row?"></ul>';
  const ROWS = [{ row: "a" }, { row: "b" }];

  test.each([
    ["a misspelt prefix", (list) => list.ins("lsit", { row: "a" }), 'Did you mean "list"?'],
    ["a tag's whole name", (list) => list.ins("list.row", { row: "a" }), 'write ins("list", { row: … })'],
    ["a closed tag", (list) => list.insComplete().ins("list", { row: "a" }), "insComplete()"],
    ["an array of rows", (list) => list.ins("list", ROWS), "once for each row"],
  ])("refuses %s", (_, mistake, advice) => {
    expect(failure("bad-argument", () => mistake(t(LIST, LENIENT))).message).toContain(advice);
  });

  test("takes a tag that a condition has dropped, and one that was spliced in", () => {
    expect(t(LIST).sub({ shown: false }).ins("list", ROWS[0]).getHTML()).toBe("");
    const page = t('<p sub="part"></p>').sub({ part: t(LIST) });
    expect(page.ins("list", ROWS[0]).render({ shown: true })).toBe("<p><ul>a</ul></p>");
  });

  test("takes an array in which one source has the name, and a list as one value", () => {
    const list = t(LIST).ins("list", [{ other: 1 }, ROWS[0]]);
    expect(list.ins("list", { row: ["b", "c"] }).render({ shown: true })).toBe("<ul>abc</ul>");
  });
});

test("a global stands in for what a template lacks, but not for a record's key", () => {
  const [source, globals] = ['<p sub="user.name"></p>', { name: "Shop" }];
  failure("missing-binding", () => t(source, { ...LENIENT, globals }).sub("user", { nmae: "Ada" }));
  expect(t(source, { globals }).sub("user", t("")).getHTML()).toBe("<p>Shop</p>");
  expect(
    t(source, { globals: { user: globals } })
      .sub("user", {})
      .getHTML(),
  ).toBe("<p>Shop</p>");
});

test("text cannot be the whole of an attribute that a framework runs", () => {
  const source = '<p sub:x-text="v"></p>';
  failure("unsafe-value", () => t(source).render({ v: "Ada" }));
  expect(pageOf(t(source), { v: trusted("count") })).toBe('<p x-text="count"></p>');
  expect(pageOf(t(source), { v: 3 })).toBe('<p x-text="3"></p>');
});

test.each(["remove", "removeTag"])("%s takes no condition", (name) => {
  failure("bad-template", () => t(`<p ${name}="user.isGuest">x</p>`, LENIENT));
  for (const value of ["", name, "true", "false"]) {
    const source = `<p ${name}="${value}">x</p>`;
    expect(t(source).getHTML() === "<p>x</p>").toBe(value === "false");
  }
});

describe("a link in an email", () => {
  const mail = (source, options) =>
    renderEmail(site({ "m.html": source, "a.png": "png", "a.css": "p { color: red }" }, LENIENT), "m", options);
  const STYLED = '<link rel="stylesheet" href="a.css"><p>x</p>';

  test.each([
    ['<a href="orders/7?token=secret">x</a>', {}],
    ['<a sub:href="url">x</a>', { data: { url: "/orders/7?token=secret" } }],
    ['<a href="orders/7">x</a>', { baseURL: "/shop" }],
    [STYLED, {}],
    ["<style>@font-face { src: url(a.woff2) }</style>", { inlineCSS: true }],
  ])("cannot stay relative: %s", (source, options) => {
    const { message } = failure("bad-argument", () => mail(source, options));
    expect(message).toMatch(/^m\.html: .*baseURL/);
    expect(message).not.toContain("secret");
  });

  test("may be absolute, attached, inlined or another system's", () => {
    const links = '<a href="https://shop.test/">x</a><a href="#top">x</a><a href="*|UNSUB|*">x</a><img src="a.png">';
    expect(mail(links + STYLED, { inlineCSS: true }).html).toContain("color: red");
    expect(mail('<base href="https://shop.test/"><a href="a">x</a>').html).toContain('"https://shop.test/a"');
    expect(mail('<a href="a">x</a>', { baseURL: "https://shop.test" }).html).toContain('"https://shop.test/a"');
  });
});

test("withOptions keeps the setting, or changes it", () => {
  const render = (builder) => builder.newTemplate('<p if="flash">x</p>').render({});
  const builder = new TemplateBuilder().withOptions(LENIENT);
  expect(render(builder.withOptions({ locale: "de" }))).toBe("");
  failure("missing-binding", () => render(builder.withOptions({ strict: true })));
});

test.each(Object.entries(SERVERS))("%s sends no page with a misspelt condition", async (_, serve) => {
  for (const stream of [false, true]) {
    const errors = [];
    const page = { data: { user: { banned: true } }, stream };
    const url = await serve({ template: t('<p if="not usr.banned">x</p>'), page, headers: {}, errors });
    expect((await fetch(url)).status).toBe(500);
    expect(errors).toMatchObject([{ code: "missing-binding", variable: "usr.banned" }]);
  }
});

test("a compiled module keeps it, and the way to an error", async () => {
  const cwd = project({
    ...CONFIG,
    "t/page.html": '<ul ins="list.row?"></ul><p sub="user.name"></p><div include="part"></div>',
    "t/part.html": '<p if="ui.on" sub:x-text="ui.text"></p>',
    "main.js": `import page from "./out/page.js";
      const named = page.sub("user", { name: "Ada" });
      for (const mistake of [
        () => named.sub("ui", {}),
        () => named.sub("ui", { on: true, text: "x" }).getHTML(),
        () => page.ins("lsit", {}),
        () => page.ins("list", [{ row: 1 }, { row: 2 }]),
        () => page.sub("user", {}),
      ]) try { mistake(); } catch (error) { console.log(error.code, error.message.includes("used from page.html:1:")); }`,
  });
  await node([COMMAND, "compile", "t", "--out", "out"], { cwd });
  expect((await node(["main.js"], { cwd })).stdout.trim().split("\n")).toEqual([
    "missing-binding true",
    "unsafe-value true",
    "bad-argument false",
    "bad-argument false",
    "missing-binding false",
  ]);
});

const PARTIAL = {
  ...CONFIG,
  "t/page.html": '<p if="flash" sub="flash">Saved</p><p if="user.isAdmin">Admin</p><b sub="user.name">Ada</b>',
  "t/page.data.json": '{ "user": { "name": "Zoë" } }',
  "t/bare.html": '<p if="flash" sub="flash">Saved</p><b>Bare</b>',
};

test("check reports what is refused at load, and takes sample data that is partial", async () => {
  const cwd = project({ ...PARTIAL, "t/bad.html": '<p remove="isGuest">x</p>' });
  const { stdout, status } = await node([COMMAND, "check", "t"], { cwd });
  expect(stdout).toMatch(/bad\.html:1:4: error: .*takes no condition/);
  expect([stdout.trim().split("\n").at(-1), status]).toEqual(["3 templates, 1 error, 0 warnings", 1]);
});

test("the preview shows a page whose sample data is partial", async () => {
  const { html } = await previewOf(PARTIAL, "t");
  expect(await html("/page.html")).toContain("<b>Zoë</b>");
  expect(await html("/bare.html")).toContain("<b>Bare</b>");
});

test.each([`<b if="o.role != 'guest'"></b>`, '<b if="o.age < 18"></b>', '<input sub:disabled="o.off">'])(
  "without strict, %s still needs its value",
  (source) => failure("missing-binding", () => t(source, LENIENT).render({ o: {} })),
);
