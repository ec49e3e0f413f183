import { existsSync, readFileSync } from "node:fs";
import { fromCompiled } from "html-splicer/runtime";
import { expect, test } from "vitest";
import { COMMAND, failure, node, project, typeCheck, write } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";

const sharedNode = warmNode();
const compile = (cwd, out = "out") => sharedNode([COMMAND, "compile", "t", "--out", out], { cwd });

test.each([3, 5, undefined])("a module of format %s has to be compiled again", (format) => {
  expect(failure("bad-module", () => fromCompiled({ format })).message).toContain("Compile it again");
});

test("modules import the config only if they need it, are the same each time, and need no code generation", async () => {
  const root = project({
    "html-splicer.config.js":
      'export default { filters: { twice: (v) => v + v }, globals: { site: "S", secret: "hidden" } };',
    "t/plain.html": '<p sub="{site} {v | upper}"></p>',
    "t/d/custom.html": '<p sub="v | twice"></p>',
    "main.js":
      'import a from "./out/plain.js"; import b from "./out/d/custom.js"; console.log(a.render({ v: b.sub({ v: "x" }) }));',
  });
  await compile(root);
  await compile(root, "again");
  const plain = readFileSync(`${root}/out/plain.js`, "utf8");
  expect(plain).toBe(readFileSync(`${root}/again/plain.js`, "utf8"));
  expect(plain.match(/^import.*/gm)).toEqual(['import { fromCompiled } from "html-splicer/runtime";']);
  expect(plain).not.toContain("hidden");
  expect((await node(["--disallow-code-generation-from-strings", "main.js"], { cwd: root })).stdout).toBe(
    "<p>S XX</p>\n",
  );
});

test("what a page has settled in its layout, such as its title or a prop, is compiled", async () => {
  const root = project({
    "t/layout.html": `<html props="menu?"><title sub="title"></title>
<a href="a.html" sub:class.on="menu? == 'a'" sub:aria-current="menu? == 'a'" sub="name"></a></html>`,
    "t/page.html": '<html extends="layout" menu="a"><title bind="title">Tea &amp; jam</title></html>',
    "main.js": 'import page from "./out/page.js"; process.stdout.write(page.render({ name: "N" }, "/s"));',
  });
  await compile(root);
  expect((await sharedNode(["main.js"], { cwd: root })).stdout).toBe(`<html><title>Tea &amp; jam</title>
<a href="/s/a.html" class="on" aria-current="true">N</a></html>`);
});

test("after a fault nothing is written, and no file of somebody's is replaced", async () => {
  const root = project({ "t/a.html": "a", "t/b.html": '<p each="x"></p>', "t/a.js": "mine" });
  expect(await compile(root)).toMatchObject({ status: 1, stderr: expect.stringContaining("t/b.html:1:11: error") });
  expect(existsSync(`${root}/out`)).toBe(false);
  write(root, { "t/b.html": "b" });
  expect((await compile(root, "t")).status).toBe(1);
  expect(readFileSync(`${root}/t/a.js`, "utf8")).toBe("mine");
});

test("assets and sample data, which a module does not hold, do not matter to it", async () => {
  const root = project({ "t/a.html": '<img src="gone.png">', "t/a.data.json": "{" });
  expect(await compile(root)).toEqual({ status: 0, stdout: "Compiled 1 template into out\n", stderr: "" });
});

test("a global that a module cannot hold is refused", async () => {
  const root = project({
    "t/a.html": '<p each="x in list"></p>',
    "html-splicer.config.js": "const list = []; list.push(list); export default { globals: { list } };",
  });
  expect(await compile(root)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("a.html: Cannot compile: a global holds itself"),
  });
});

test("tsc rejects data with a missing or misspelt name, in nested lists too", async () => {
  const root = project({
    "t/p.html":
      '<h1 sub="title"></h1><p sub="note?"></p><p if="user" sub="user.name"></p><ul each="g in groups"><li each="i in g.items" sub="{i.name} {i.price | number}"></li></ul>',
    "t/empty.html": "",
    "main.ts": `
      import { type HTMLTemplate, TemplateBuilder, trusted } from "html-splicer";
      import empty from "./out/empty.js";
      import page, { type Data } from "./out/p.js";
      const groups = [{ items: [{ name: "a", price: 1, unused: true }] }];
      const data: Data = { title: trusted("T"), groups, user: null };
      const any: HTMLTemplate = page;
      page.renderBytes(data, "/s");
      page.render({ title: empty, note: 1, user: { name: new TemplateBuilder().load("x") }, groups: new Set(groups) });
      empty.render();
      any.render();
      // @ts-expect-error
      page.render();
      // @ts-expect-error
      page.render({ groups });
      // @ts-expect-error
      page.render({ title: "T", groups, ntoe: "" });
      // @ts-expect-error
      page.render({ title: { text: "T" }, groups });
      // @ts-expect-error
      page.render({ title: "T", groups, user: {} });
      // @ts-expect-error
      page.render({ title: "T", groups: [{ itmes: [] }] });
      // @ts-expect-error
      page.render({ title: "T", groups: [{ items: [{ name: "a" }] }] });
      // @ts-expect-error
      page.render({ title: "T", groups: [{ items: "text" }] });
    `,
  });
  await compile(root);
  expect(await typeCheck(root, ["main.ts"], "--lib", "es2022", "--types", "")).toMatchObject({ stdout: "", status: 0 });
});
