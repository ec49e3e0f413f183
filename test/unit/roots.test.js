import { rmSync } from "node:fs";
import { join } from "node:path";
import { TemplateBuilder } from "html-splicer";
import { renderEmail } from "html-splicer/email";
import { describe, expect, test } from "vitest";
import { COMMAND, failure, folder, node, project, site, write } from "../support/helpers.js";

const mapOf = (files) => new Map(Object.entries(files));
const inMemory = (files, options) => new TemplateBuilder({ roots: mapOf(files), ...options });

describe("a list of names", () => {
  test("gives the first that any root has, and the template that its name alone gives", () => {
    const builder = new TemplateBuilder({ roots: [folder({ "a.html": "plain" }), folder({ "a.de.html": "German" })] });
    expect(builder.load(["a.at", "../a", "a.de", "a"]).getHTML()).toBe("German");
    expect(builder.load(["a.fr", "a"])).toBe(builder.load("a"));
  });

  test.each([
    [true, "new"],
    [false, "old"],
  ])("with reload %s, a variant that comes later gives %s", (reload, expected) => {
    const roots = folder({ "a.html": "old" });
    const builder = new TemplateBuilder({ roots, reload });
    const show = () => builder.load(["a.new", "a"]).getHTML();
    expect(show()).toBe("old");
    write(roots, { "a.new.html": "new" });
    expect(show()).toBe(expected);
    rmSync(join(roots, "a.new.html"));
    expect(show()).toBe("old");
  });

  test("does not skip a variant that has a fault", () => {
    const builder = site({ "a.de.html": '<p include="gone"></p>', "a.html": "" });
    expect(failure("not-found", () => builder.load(["a.de", "a"])).template).toBe("a.de.html");
  });

  test("is all in the error if none exists", () => {
    expect(failure("not-found", () => site({ "home.html": "" }).load(["x", "hoem"])).message).toBe(
      'There is no template "x" or "hoem". No root has hoem.html. Did you mean "home.html"?',
    );
  });

  test.each([[[]], [["a", 1]], [[["a"]]], [new Set(["a"])]])("cannot be %j", (names) => {
    failure("bad-argument", () => site({ "a.html": "" }).load(names));
  });
});

describe("a Map as a root", () => {
  test("has layouts, includes, components and rules, under keys in any spelling", () => {
    const files = {
      layout: '<main sub="body"></main>',
      "shop/page.html": '<div extends="../layout"><p bind="body"><i include="./note"></i><x-b>!</x-b></p></div>',
      "./shop/note": Buffer.from("<u>caf\xe9</u>", "latin1"),
      "shop/note.rules.json": '{ "u": { "sub:title": "tip" } }',
      bold: new TextEncoder().encode('<b sub="content"></b>').buffer,
    };
    const page = inMemory(files, { components: { "x-b": "bold" } }).load("shop/page");
    expect(page.render({ tip: "T" })).toBe('<main><i><u title="T">café</u></i><b>!</b></main>');
  });

  test("takes a string as text, whatever charset it declares", () => {
    const builder = inMemory({ a: '\ufeff<meta charset="shift_jis">é' });
    expect(builder.load("a").getHTML()).toBe('<meta charset="utf-8">é');
  });

  test("is read again with reload, also through withOptions", () => {
    const bytes = Buffer.from("one");
    const roots = mapOf({ a: '<p include="b"></p>', b: bytes });
    const builder = new TemplateBuilder({ roots, reload: true }).withOptions({ locale: "de" });
    expect(builder.load("a")).toBe(builder.load("a"));
    bytes.write("two");
    expect(builder.load("a").getHTML()).toBe("<p>two</p>");
    roots.set("b", "three");
    expect(builder.load("a").getHTML()).toBe("<p>three</p>");
    roots.delete("b");
    failure("not-found", () => builder.load("a"));
  });

  test("refuses what is not a template of its own", () => {
    const builder = inMemory({ home: "12345", "home.rules.json": "{}", odd: 1 }, { limits: { sourceSize: 4 } });
    expect(failure("not-found", () => builder.load("hoem")).message).toContain('Did you mean "home.html"?');
    for (const name of ["home.rules.json", "../home", "/home"]) failure("not-found", () => builder.load(name));
    expect(failure("bad-argument", () => builder.load("odd")).message).toContain('"odd" is a number');
    failure("limit-exceeded", () => builder.load("home"));
  });

  test("has the images of an email", () => {
    const builder = inMemory({ "mail/hi": '<img src="../logo.svg">', "logo.svg": "<svg/>" });
    const { html, attachments } = renderEmail(builder, "mail/hi");
    expect(attachments).toMatchObject([{ filename: "logo.svg", content: Buffer.from("<svg/>") }]);
    expect(html).toBe(`<img src="cid:${attachments[0].cid}">`);
  });

  test("may be in the command's config", async () => {
    const cwd = project({
      "html-splicer.config.js": 'export default { roots: [new Map([["part", "x"]]), "t"] };',
      "t/a.html": '<p include="part"></p>',
    });
    expect(await node([COMMAND, "render", "t/a.html"], { cwd })).toMatchObject({ stdout: "<p>x</p>", status: 0 });
  });
});
