import { TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";
import { site } from "../support/helpers.js";

const builder = new TemplateBuilder({
  roots: new Map([["card", '<section sub="content"></section>']]),
  components: { "x-card": "card" },
});

test("the error says why a child of a component's tag is no fragment", () => {
  const page = builder.newTemplate('<x-card><p bind="content">Teas</p></x-card>');
  expect(() => page.fragment("content")).toThrow(/offers no bind="content".*child of a component's tag/);
});

test("with an element round it, the bind is both content and a fragment", () => {
  const page = builder.newTemplate('<x-card><template removeTag><p bind="list">Teas</p></template></x-card>');
  expect(page.getHTML()).toBe("<section><p>Teas</p></section>");
  expect(page.fragment("list").getHTML()).toBe("Teas");
});

test("a layout's loop decides on a fragment that has a let of its own", () => {
  const files = {
    "layout.html": '<div each="area in areas where area.isOpen" sub="side"></div>',
    "page.html": '<div extends="layout"><div bind="side"><p let:who="user" bind="name" sub="who"></p></div></div>',
  };
  const fragment = site(files).load("page").fragment("name");
  const shown = [true, false].map((isOpen) => fragment.render({ user: "Kim", areas: [{ isOpen }] }));
  expect(shown).toEqual(["Kim", ""]);
});
