import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMAND, failure, node, project, site, t } from "../support/helpers.js";
import { previewOf } from "../support/preview.js";
import { pageOf } from "../support/ways.js";

const messages = {
  Open: "Geöffnet",
  "[verb] Open": "Öffnen",
  "[verb] Open <0>it</0>": "<0>Es</0> öffnen",
  "[verb] Open {name}": "{name} öffnen",
  "Delete {name}?": "{name} löschen?",
  Close: "Schließen",
  Anonymous: 'An"<onym',
};
const german = (source, data, options) => pageOf(t(source, { messages, ...options }), data);

describe("attributes", () => {
  test.each(["hx-confirm", "data-confirm", "data-turbo-confirm", "data-bs-title", "aria-description"])(
    "%s is translated, also as a pattern",
    (name) => {
      expect(german(`<a ${name}="Close"></a>`)).toBe(`<a ${name}="Schließen"></a>`);
      expect(german(`<a sub:${name}="Delete {name}?"></a>`, { name: "A" })).toBe(`<a ${name}="A löschen?"></a>`);
    },
  );

  test.each([
    ["title", "Schließen"],
    ["description", "Schließen"],
    ["image:alt", "Schließen"],
    ["card", "Close"],
  ])("twitter:%s gives %s", (name, content) => {
    expect(german(`<meta name="twitter:${name}" content="Close">`)).toContain(`content="${content}"`);
  });

  test("translateAttributes adds names and starts of names, in any case", () => {
    const options = { translateAttributes: ["data-Tip", "data-label-*"] };
    expect(german('<a DATA-TIP="Close" data-tips="Close" data-label-no="Close"></a>', {}, options)).toBe(
      '<a DATA-TIP="Schließen" data-tips="Close" data-label-no="Schließen"></a>',
    );
    expect(german('<a translate="no" data-tip="Close"></a>', {}, options)).toContain('"Close"');
  });

  test("translateAttributes reaches no link, code or directive", () => {
    const source = '<a href="Close" onclick="Close" x-text="Close" style="Close" sub="Close"></a>';
    expect(german(source, { Close: "x" }, { translateAttributes: ["*"] })).toBe(source.replace(' sub="Close">', ">x"));
  });
});

describe("the filter translate", () => {
  test("translates quoted text, which is escaped like any other", () => {
    const source = "<p sub:data-name=\"name ?? ('Anonymous' | translate)\" sub=\"'Close' | translate | upper\"></p>";
    expect(german(source)).toBe('<p data-name="An&quot;&lt;onym">SCHLIESSEN</p>');
  });

  test("is needed for quoted text, and does nothing without a catalogue", () => {
    expect(german("<p sub=\"name ?? 'Close'\"></p>")).toBe("<p>Close</p>");
    expect(t("<p sub=\"'Close' | translate\"></p>").getHTML()).toBe("<p>Close</p>");
  });

  test("takes no data", () => {
    failure("bad-template", () => t('<p sub="status | translate"></p>', { messages }));
  });

  test("gives way to a filter of the builder with that name", () => {
    expect(german('<p sub="a | translate"></p>', { a: "x" }, { filters: { translate: () => "own" } })).toBe(
      "<p>own</p>",
    );
  });
});

describe("translateContext", () => {
  test.each([
    ['<p translateContext="verb" title="Open">Open</p><p>Open</p>', '<p title="Öffnen">Öffnen</p><p>Geöffnet</p>'],
    ['<div translateContext="verb"><p>Open <b>it</b></p></div>', "<div><p><b>Es</b> öffnen</p></div>"],
    ['<p translateContext="verb" sub="Open {name}"></p>', "<p>A öffnen</p>"],
    ['<p translateContext="verb" sub="\'Open\' | translate"></p>', "<p>Öffnen</p>"],
    ['<p translateContext="verb">Close</p>', "<p>Schließen</p>"],
    ['<div translateContext="verb"><p translateContext="state">Open</p></div>', "<div><p>Geöffnet</p></div>"],
    ['<p><a translateContext="verb">Open</a> <a>Open</a></p>', "<p><a>Öffnen</a> <a>Geöffnet</a></p>"],
  ])("%s", (source, page) => {
    expect(german(source, { name: "A" })).toBe(page);
  });

  test("covers what a component is given, and not the component's own file", () => {
    const files = {
      "box.html": '<div props="label"><p>Open</p><p sub="label"></p><p sub="content"></p></div>',
      "page.html": '<x-box translateContext="verb" label="Open">Open</x-box>',
    };
    const page = site(files, { messages, components: { "x-box": "box" } }).load("page");
    expect(page.getHTML()).toBe("<div><p>Geöffnet</p><p>Öffnen</p><p>Öffnen</p></div>");
  });

  test("never reaches the page, and needs a word", () => {
    expect(t('<p translateContext="verb">Open</p>').getHTML()).toBe("<p>Open</p>");
    for (const value of ["", "[verb]"]) failure("bad-template", () => t(`<p translateContext="${value}">Open</p>`));
  });
});

describe("ICU's formats", () => {
  const data = { n: 1234.5, d: new Date("2031-03-04T05:06:07Z") };

  test.each([
    ["n, number", "n | number"],
    ["n, number, integer", "n | number:0"],
    ["n, number, percent", "n | percent"],
    ["d, date", "d | date"],
    ["d, date, short", "d | date:short"],
    ["d, date, ::yMMM", "d | date:yMMM"],
    ["d, time", "d | time"],
  ])("{%s} is {%s}, in a template and in a translation", (format, filter) => {
    const locale = "de-DE";
    const expected = t(`<p sub="Is {${filter}}"></p>`, { locale }).render(data);
    expect(pageOf(t(`<p sub="Is {${format}}"></p>`, { locale }), data)).toBe(expected);
    const source = `Was {${format[0]}}`;
    expect(german(`<p sub="${source}"></p>`, data, { locale, messages: { [source]: `Is {${format}}` } })).toBe(
      expected,
    );
  });

  test.each([
    "n, number, ::00",
    "n, number, 00",
    "n, number, 2",
    "n, number, ::percent",
    "n, number, currency",
    "n, number, #,##0.00",
    "n, number, ::compact-short currency/EUR",
    "n, spellout",
    "n, choice, 0#none|1#one",
    "n, date, yMd",
    "n, date, dd.MM.yyyy",
    "n, date, ::yQQQ",
    "n, time, ::short",
  ])("{%s} is refused at load, in a template and in a translation", (format) => {
    const inTemplate = () => t(`<p sub="Is {${format}}"></p>`);
    const inTranslation = () => t('<p sub="Was {n}"></p>', { messages: { "Was {n}": `Is {${format}}` } });
    for (const load of [inTemplate, inTranslation])
      expect(failure("bad-template", load).message).toContain(`The format {${format}} is not supported. Write`);
  });

  test("take the pattern of one part of a date", () => {
    const messages = { "On {d}": "Ein {d, date, EEEE} im {d, date, MMMM} {d, date, yyyy}" };
    const page = t('<p sub="On {d}"></p>', { locale: "de", messages });
    expect(page.render({ d: "2031-03-04" })).toBe("<p>Ein Dienstag im März 2031</p>");
  });

  test("are not looked for inside quotes", () => {
    expect(t(`<p sub="Is {a ?? 'name, date, place'}"></p>`).render({})).toBe("<p>Is name, date, place</p>");
  });

  test("work inside a plural", () => {
    expect(german('<p sub="{n, plural, other {# on {d, date, iso}}}"></p>', data)).toContain("1,234.5 on 2031-03-04");
  });
});

describe("the command", () => {
  const PAGE = `<p>Open</p>
<p translateContext="verb">Open</p>
<a hx-confirm="Sure?" data-label-no="No"></a>
<p sub="name ?? ('Anonymous' | translate)"></p>`;
  const filesWith = (catalogue, page = PAGE) => ({
    "html-splicer.config.js": 'export default { messages: "de.json", translateAttributes: ["data-label-*"] };',
    "de.json": JSON.stringify(catalogue, null, 2),
    "t/page.html": page,
  });
  const extract = async (catalogue, page) => {
    const cwd = project(filesWith(catalogue, page));
    const { stdout } = await node([COMMAND, "extract", "t", "--out", "de.json"], { cwd });
    return { stdout, written: JSON.parse(readFileSync(`${cwd}/de.json`, "utf8")) };
  };

  test("extract finds each kind of message", async () => {
    const { written } = await extract({});
    expect(Object.keys(written).sort()).toEqual(["Anonymous", "No", "Open", "Sure?", "[verb] Open"]);
  });

  test("extract asks for a context's entry, and counts the plain one as used meanwhile", async () => {
    const { stdout, written } = await extract({ Open: "Geöffnet" }, '<p translateContext="verb">Open</p>');
    expect(written).toEqual({ Open: "Geöffnet", "[verb] Open": "" });
    expect(stdout).toContain("1 missing, 0 unused");
    expect(german('<p translateContext="verb">Open</p>', {}, { messages: written })).toBe("<p>Geöffnet</p>");
  });

  test("check reports a translation under a context that does not fit", async () => {
    const cwd = project(
      filesWith({ "[verb] Open {a}": "{b} öffnen" }, '<p translateContext="verb" sub="Open {a}"></p>'),
    );
    const { stdout, status } = await node([COMMAND, "check", "t"], { cwd });
    expect([stdout, status]).toEqual([expect.stringMatching(/page\.html:1:\d+: error: .*\{b\} öffnen/), 1]);
  });

  test("preview shows them", async () => {
    const { html } = await previewOf(filesWith({ ...messages, "Sure?": "Sicher?", No: "Nein" }), "t");
    expect(await html("/page.html")).toContain(
      '<p>Geöffnet</p>\n<p>Öffnen</p>\n<a hx-confirm="Sicher?" data-label-no="Nein">',
    );
  });
});
