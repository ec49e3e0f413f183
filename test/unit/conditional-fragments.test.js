// A fragment is what the page would show.
import { TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";

const FILES = {
  "layout.html": '<main if="user.isAdmin" sub="main"></main>',
  "admin.html": '<section props="user" if="user.isAdmin" sub="content?"></section>',
  "wrapper.html": '<x-admin props="user" sub:user="user"><div sub="content?"></div></x-admin>',
  "boxed.html": '<section props="user body" if="user.isAdmin" sub="body"></section>',
  "passing.html": '<x-boxed props="user" sub:user="user" sub:body="content"></x-boxed>',
  "naming.html": '<div props="user" let:body="content"><p if="user.isAdmin" sub="body"></p></div>',
  "choosing.html": '<main sub="user.isAdmin and main"></main>',
  "gate.html": '<div props="user" snippet="gate?open={user.isAdmin}" sub="content?"></div>',
};
const SECRET = '<p bind="secret">Keys</p>';
const builder = new TemplateBuilder({
  roots: new Map(Object.entries(FILES)),
  components: { "x-*": "*" },
  snippets: { gate: ({ params }) => (params.open === "true" ? {} : null) },
});

test.each([
  ["its own file", `<div if="user.isAdmin">${SECRET}</div>`],
  ["the layout", `<div extends="layout"><div bind="main">${SECRET}</div></div>`],
  ["a component", `<x-admin sub:user="user"><div>${SECRET}</div></x-admin>`],
  ["a component inside a component", `<x-wrapper sub:user="user"><div>${SECRET}</div></x-wrapper>`],
  ["a component that gets it as a prop", `<x-passing sub:user="user"><div>${SECRET}</div></x-passing>`],
  ["a component that gives it a name", `<x-naming sub:user="user"><div>${SECRET}</div></x-naming>`],
  ["an and in the layout", `<div extends="choosing"><div bind="main">${SECRET}</div></div>`],
  ["a snippet", `<div snippet="gate?open={user.isAdmin}">${SECRET}</div>`],
  ["a component's snippet", `<x-gate sub:user="user"><div>${SECRET}</div></x-gate>`],
])("%s can hide a bind", async (_, source) => {
  const page = builder.newTemplate(source);
  for (const isAdmin of [true, false]) {
    const data = { user: { isAdmin } };
    const pages = [
      new Response(page.fragment("secret").stream(data)).text(),
      (await page.fragment("secret").sub(data).runSnippets()).getHTML(),
      (await page.sub(data).runSnippets()).fragment("secret").getHTML(),
    ];
    expect(await Promise.all(pages)).toEqual(Array(3).fill(isAdmin ? "Keys" : ""));
  }
});

test.each(["remove", 'sub="text"'])("in mock-up under %s, only a bind's own condition counts", (directive) => {
  const mockUp = `<div ${directive}><div if="outer"><p bind="row" if="own">Row</p></div></div>`;
  const page = builder.newTemplate(`<i if="first"></i><div else>${mockUp}</div>`);
  expect([true, false].map((own) => page.fragment("row").render({ own }))).toEqual(["Row", ""]);
});

test("a layout's loop shows a bind if any of its turns does", () => {
  const layout = '<main each="tab in tabs" if="tab.isOpen and not $first" sub="main"></main>';
  const page = new TemplateBuilder({ roots: new Map([["tabs", layout]]) }).newTemplate(
    `<div extends="tabs"><div bind="main">${SECRET}</div></div>`,
  );
  for (const isOpen of [true, false]) {
    const data = { tabs: [{ isOpen: true }, { isOpen }, { isOpen }] };
    const pages = [page.fragment("secret").render(data), page.sub(data).fragment("secret").getHTML()];
    expect(pages).toEqual(Array(2).fill(isOpen ? "Keys" : ""));
  }
});

test("a bind in mock-up stands in for a hidden one of the same name", () => {
  const page = builder.newTemplate(
    '<div let:shown="on" if="shown"><p bind="row">Live</p><p remove bind="row">Sample</p></div>',
  );
  expect([true, false].map((on) => page.fragment("row").render({ on }))).toEqual(["Live", "Sample"]);
  expect([true, false].map((on) => page.sub({ on }).fragment("row").getHTML())).toEqual(["Live", "Sample"]);
});

test.each(["main spare", "spare main"])("sub() copies what any bind of a name reads, shown or not: %s", (order) => {
  const rows = {
    main: '<p bind="row" if="short"><b each="user in users" sub="user.name"></b></p>',
    spare: '<p bind="row" if="not short"><b each="user in users" sub="user.bio"></b></p>',
  };
  const binds = order.split(" ").map((name) => `<div bind="${name}">${rows[name]}</div>`);
  const roots = new Map([["frame", '<main sub="main"></main>']]);
  const page = new TemplateBuilder({ roots }).newTemplate(`<div extends="frame">${binds.join("")}</div>`);
  const filled = [true, false].map((short) => page.sub({ short, users: [{ name: "Ann", bio: "Poet" }] }));
  expect(filled.map((one) => one.fragment("row").getHTML())).toEqual(["<b>Ann</b>", "<b>Poet</b>"]);
});
