import { expect, test } from "vitest";
import { failure, site } from "../../support/helpers.js";
import { namesOf, pageOf, refusalOf, withParts } from "../../support/ways.js";

const FILES = {
  "blocks/text.html": '<p sub="block.text"></p>',
  "blocks/image.html": '<img sub:src="block.src"><b bind="caption">C</b>',
  "blocks/notes.txt": "",
  "blocks/deep/inner.html": "inner",
  "secret.html": "secret",
};
const LIST = '<div each="block in blocks" removeTag include="blocks/{block.type}">sample</div>';

test.each([
  ["a folder", site],
  ["a Map", withParts],
])("data picks a file of %s, and only that file needs bindings", (_, builderOf) => {
  const blocks = [
    { type: "text", text: "a" },
    { type: "image", src: "a.png" },
  ];
  expect(pageOf(builderOf(FILES).newTemplate(LIST), { blocks })).toBe('<p>a</p><img src="a.png"><b>C</b>');
});

test.each(["video", "../secret", "deep/inner", "notes.txt", "text.html", "", "other", null])(
  "%j is no choice",
  (type) => {
    const { message } = failure("bad-value", () =>
      site(FILES)
        .newTemplate(LIST)
        .render({ blocks: [{ type }] }),
    );
    expect(message).toContain("blocks/image, blocks/text");
  },
);

test("pieces stand for parts of the name, which may be relative and name a binding", () => {
  const builder = withParts({
    "mail/page.html": '<p include="./{kind}-{lang}#body"></p>',
    "mail/hi-de.html": '<b bind="body">Hallo</b>',
    "mail/hi-en.html": '<b bind="body">Hello</b>',
  });
  expect(pageOf(builder.load("mail/page"), { kind: "hi", lang: "en" })).toBe("<p>Hello</p>");
});

test("every file is read at load", () => {
  const builder = withParts({ ...FILES, "blocks/broken.html": '<p each="oops"></p>' });
  expect(failure("bad-template", () => builder.newTemplate(LIST)).template).toBe("blocks/broken.html");
});

test("a file that is added shows on the next load", () => {
  const roots = new Map([
    ["page.html", '<p include="blocks/{type}"></p>'],
    ["blocks/a.html", "a"],
  ]);
  const builder = withParts({}, { roots, reload: true });
  expect(pageOf(builder.load("page"), { type: "a" })).toBe("<p>a</p>");
  roots.set("blocks/b.html", "b");
  expect(pageOf(builder.load("page"), { type: "b" })).toBe("<p>b</p>");
});

test("variables has the names of every file", () => {
  const page = withParts(FILES).newTemplate('<p include="blocks/{type}"></p>');
  expect(namesOf(page).toSorted()).toEqual(["block.src", "block.text", "type"]);
});

test("in rules", () => {
  const page = withParts(FILES).newTemplate("<div></div>", { rules: { div: { include: "blocks/{type}" } } });
  expect(pageOf(page, { type: "text", block: { text: "a" } })).toBe("<div><p>a</p></div>");
});

test("a pattern that matches nothing, or picks a folder, is refused at load", () => {
  refusalOf('<p ^include="none/{type}"></p>', withParts(FILES), "not-found");
  refusalOf('<p include="^{type}/text"></p>', withParts(FILES));
});

test("a file may have the name other, which a select gives its last resort", () => {
  const builder = site({ "a.html": "A", "other.html": "O", "z.html": "Z" });
  const page = builder.newTemplate('<p each="name in names" include="{name}"></p>');
  expect(pageOf(page, { names: ["a", "other", "z"] })).toBe("<p>A</p><p>O</p><p>Z</p>");
});
