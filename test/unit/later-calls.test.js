// A later call reaches the templates that earlier ones have spliced in, wherever those are kept.
import { TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";
import { failure, site, t } from "../support/helpers.js";
import { namesOf } from "../support/ways.js";

const name = t('<b sub="name"></b>');

test("sub() fills the rows of a list that insComplete() has closed", () => {
  const page = t('<p ins="list.row"></p>').ins("list", { row: name }).insComplete();
  expect(namesOf(page)).toEqual(["name"]);
  expect(page.sub({ name: "Kim" }).getHTML()).toBe("<p><b>Kim</b></p>");
});

test.each([
  ['<p each="part in parts" sub="part.body"></p>', [{ body: name }]],
  ['<p sub="parts"></p>', [[name]]],
  ['<p sub="parts | first"></p>', [name]],
])("sub() fills a template inside the data of %s", (source, parts) => {
  const page = t(source).sub({ parts });
  expect(page.sub({ name: "Kim" }).getHTML()).toBe("<p><b>Kim</b></p>");
  expect(page.render({ name: "Bo" })).toBe("<p><b>Bo</b></p>");
  failure("missing-binding", () => page.getHTML());
});

test.each([
  ["in the place of its content", () => name, '<p snippet="s"></p>'],
  ["among its data", () => ({ body: name }), '<p snippet="s" sub="body"></p>'],
])("sub() fills a template that a snippet has returned %s", async (_, s, source) => {
  const page = await t(source, { snippets: { s } }).runSnippets();
  expect(page.sub({ name: "Kim" }).getHTML()).toBe("<p><b>Kim</b></p>");
});

test("a snippet may return a template with snippets, alone or among several sources", async () => {
  const builder = new TemplateBuilder({
    snippets: { outer: () => [{ other: 1 }, { body: inner }], inner: () => "deep" },
  });
  const inner = builder.newTemplate('<b snippet="inner"></b>');
  const page = builder.newTemplate('<p snippet="outer" sub="body"></p>');
  expect((await page.runSnippets()).getHTML()).toBe("<p><b>deep</b></p>");
  expect(await new Response(page.stream()).text()).toBe("<p><b>deep</b></p>");
});

test("sub() reaches a template that is hundreds of others deep", () => {
  const frame = t('<i sub="inner"></i>');
  const page = Array.from({ length: 300 }).reduce((inner) => frame.sub({ inner }), name);
  expect(page.sub({ name: "Kim" }).getHTML()).toBe(`${"<i>".repeat(300)}<b>Kim</b>${"</i>".repeat(300)}`);
});

test("several fragments together list their names, and run their snippets", async () => {
  const page = t('<p bind="a" sub="first"></p><p bind="b"><i snippet="s"></i></p>', { snippets: { s: () => "two" } });
  const both = page.fragment(["b", "a"]);
  expect(namesOf(both)).toEqual(["first"]);
  expect((await both.runSnippets()).render({ first: "one" })).toBe("<i>two</i>one");
});

test("a row that has left its loop has the loop's variable inside a snippet too", async () => {
  const source = '<ul each="tea in teas" bind="row"><li snippet="s" sub="{tea.name}: {stock}"></li></ul>';
  const row = t(source, { snippets: { s: () => ({ stock: 3 }) } }).fragment("row");
  const filled = await row.sub({ tea: { name: "Sencha" } }).runSnippets();
  expect(filled.getHTML()).toBe("<li>Sencha: 3</li>");
});

test("a snippet round a page's bind fills it in the layout, or drops it", async () => {
  const files = {
    "layout.html": '<main sub="content"></main>',
    "page.html": '<div extends="layout"><div snippet="s"><p bind="content" sub="name"></p></div></div>',
  };
  const page = site(files, { snippets: { s: ({ context }) => context } }).load("page");
  expect((await page.runSnippets({ name: "Kim" })).getHTML()).toBe("<main>Kim</main>");
  expect((await page.runSnippets(null)).getHTML()).toBe("<main></main>");
});

test("a component inside itself forwards toggles and records to each depth", () => {
  const files = {
    "tree.html":
      '<ul props="node"><li><x-tree if="node.child?" sub:node="node.child" sub:class.last="not node.child.child?" sub:*="node.more?"></x-tree></li></ul>',
  };
  const page = site(files, { components: { "x-tree": "tree" } }).newTemplate('<x-tree sub:node="root"></x-tree>');
  const data = { root: { more: { id: "a" }, child: { child: { end: true } } } };
  const expected = '<ul><li><ul id="a"><li><ul class="last"><li></li></ul></li></ul></li></ul>';
  expect([page.render(data), page.sub(data).getHTML()]).toEqual([expected, expected]);
});

test("content that a snippet returns as it is sees the data of a later call", async () => {
  const source = '<form fields="form" let:who="user.name"><p snippet="s"><input name="q"><b sub="who"></b></p></form>';
  const page = await t(source, { snippets: { s: ({ content }) => content } }).runSnippets();
  expect(page.render({ form: { q: "tea" }, user: { name: "Kim" } })).toBe(
    '<form><p><input name="q" value="tea"><b>Kim</b></p></form>',
  );
});
