import { TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";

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
