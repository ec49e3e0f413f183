import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { COMMAND, failure, folder, node, PROJECT, project, SAVED_AS, t, write } from "../support/helpers.js";

const GERMAN = '{\n  "Open": "Geöffnet"\n}\n';
const saved = (content) => join(folder({ "de.json": content }), "de.json");
const open = (messages) => t("<p>Open</p>", { messages }).getHTML();

describe("a catalogue file", () => {
  test.each([
    ...Object.entries(SAVED_AS),
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
  ])("is read as %s", (_, save) => {
    expect(open(saved(save(GERMAN)))).toBe("<p>Geöffnet</p>");
  });

  test("may be a file: URL, and no other", () => {
    const url = pathToFileURL(saved(GERMAN));
    expect([open(url), open(url.href)]).toEqual(["<p>Geöffnet</p>", "<p>Geöffnet</p>"]);
    failure("bad-argument", () => open(new URL("data:,{}")));
  });

  test("must exist", () => {
    expect(failure("bad-argument", () => open(join(folder(), "de.json"))).message).toContain("de.json");
  });

  test.each([
    [Buffer.from(GERMAN, "latin1"), "bad-encoding", 2, 14, "Save the file as UTF-8"],
    ['{\r\n"a": "b",\r\n}', "bad-value", 3, 1, "trailing comma on line 2"],
    ['{\n"a": 1 }', "bad-value", 2, 1, "must be a string"],
    ['{"a": "b",\n "a": "c"}', "bad-value", 2, 2, "two translations"],
    ["[]", "bad-value", 1, 1, "an object of messages"],
  ])("that is broken is named with its place: %s", (content, code, line, column, message) => {
    const template = saved(content);
    const error = failure(code, () => new TemplateBuilder({ messages: template }));
    expect(error).toMatchObject({ template, line, column, message: expect.stringContaining(message) });
  });

  test("follows reload, in each builder that shares it, and through a broken save", () => {
    const roots = folder({ "de.json": GERMAN, "p.html": "Open" });
    const live = new TemplateBuilder({ roots, messages: join(roots, "de.json"), reload: true });
    const builders = [live, live.withOptions({ locale: "de" }), live.withOptions({ reload: false })];
    const show = () => builders.map((builder) => builder.load("p").getHTML());
    expect(show()).toEqual(["Geöffnet", "Geöffnet", "Geöffnet"]);
    expect(live.load("p")).toBe(live.load("p"));
    write(roots, { "de.json": "{" });
    failure("bad-value", show);
    failure("bad-value", show);
    write(roots, { "de.json": '{ "Open": "Offen" }' });
    expect(live.newTemplate("Open").getHTML()).toBe("Offen");
    expect(show()).toEqual(["Offen", "Offen", "Geöffnet"]);
  });

  test("in the config is written by extract, and then used by render but never overwritten", async () => {
    const cwd = project({ "html-splicer.config.js": 'export default { messages: "de.json" };', "t/p.html": "Open" });
    expect((await node([COMMAND, "extract", "t", "--out", "de.json"], { cwd })).stdout).toContain("1 missing");
    write(cwd, { "de.json": GERMAN });
    expect((await node([COMMAND, "render", "t/p.html", "--out", "de.json"], { cwd })).stderr).toContain("overwrite");
    expect((await node([COMMAND, "render", "t/p.html"], { cwd })).stdout).toBe("Geöffnet");
  });
});

// The keys of the fixture were written by an earlier release's extract, and the page by its builder.
test("an earlier release's catalogue gives the same page, and extract leaves it as it is", async () => {
  const read = (name) => readFileSync(join(PROJECT, "test/fixtures/earlier-catalogue", name), "utf8");
  const cwd = project({ "t/page.html": read("page.html"), "de.json": read("de.json") });
  const { stdout } = await node([COMMAND, "extract", "t", "--out", "de.json"], { cwd });
  expect(stdout).toBe("17 messages in de.json, 0 missing, 0 unused\n");
  expect(readFileSync(join(cwd, "de.json"), "utf8")).toBe(read("de.json"));
  const page = new TemplateBuilder({ roots: join(cwd, "t"), messages: join(cwd, "de.json") }).load("page");
  expect(page.render({ name: "Ada", sum: 1, n: 2, g: "f", x: "", q: "tea", a: 1, b: 2 })).toBe(read("expected.txt"));
});

test("withOptions does not read the catalogue again", () => {
  let reads = 0;
  const messages = Object.defineProperty({}, "Open", { enumerable: true, get: () => `Offen ${++reads}` });
  const tenant = new TemplateBuilder({ messages }).withOptions({ globals: { a: 1 } }).withOptions({ locale: "de" });
  expect(tenant.newTemplate("Open").getHTML()).toBe("Offen 1");
  expect(reads).toBe(1);
});

describe("normal forms", () => {
  const [composed, decomposed] = ["Caf\u00e9", "Cafe\u0301"];

  test.each([
    [composed, decomposed],
    [decomposed, composed],
  ])("the text %s finds the key %s", (text, key) => {
    const messages = { [key]: "Kaffee", [`${key} {n}`]: "{n} Kaffee" };
    const page = t(`<p title="${text}">${text}</p><p sub="${text} {n}"></p>`, { messages });
    expect(page.render({ n: 2 })).toBe('<p title="Kaffee">Kaffee</p><p>2 Kaffee</p>');
  });

  test("text with no translation keeps its own", () => {
    expect(t(decomposed, { messages: {} }).getHTML()).toBe(decomposed);
  });

  test("a catalogue with both gives the composed one", () => {
    const entries = [
      [composed, "one"],
      [decomposed, "two"],
    ];
    for (const order of [entries, entries.toReversed()])
      expect(t(decomposed, { messages: new Map(order) }).getHTML()).toBe("one");
  });
});
