import { describe, expect, test } from "vitest";
import { failure, site } from "../../support/helpers.js";

describe("include", () => {
  test("takes a body or a binding, from the roots or from its own folder, with its links", () => {
    const builder = site({
      "a/p.html": '<p include="./q">mock</p><p include="../b/r#pic"></p>',
      "a/q.html": '<!doctype html><title>no</title><body><i include="b/r"></i></body>',
      "b/r.html": '<b bind="pic"><img src="i"></b><u>',
    });
    expect(builder.load("a/p").getHTML("/s")).toBe(
      '<p><i><b><img src="/s/b/i"></b><u></u></i></p><p><img src="/s/b/i"></p>',
    );
    expect(builder.load("a/p").bindings).toEqual([]);
  });

  test("sees enclosing loops and forms, and has its own rules file", () => {
    const builder = site({
      "p.html": '<form each="x in list" fields="x" include="q"></form>',
      "q.html": '<input name="a"><i></i>',
      "q.rules.json": '{ "i": { "sub": "x.a" } }',
    });
    expect(builder.load("p").render({ list: [{ a: 1 }] })).toBe('<form><input name="a" value="1"><i>1</i></form>');
  });

  test("an error keeps the file where it was written, at any depth", () => {
    const builder = site({
      "p.html": '<p include="q"></p>',
      "q.html": '<i include="d/r"></i>',
      "d/r.html": '\n<b sub="x"></b>',
    });
    expect(failure("missing-binding", () => builder.load("p").render())).toMatchObject({
      template: "d/r.html",
      line: 2,
      column: 4,
    });
  });

  test.each([
    ["not-found", '<p include="nowhere"></p>'],
    ["not-found", '<p include="../p"></p>'],
    ["missing-binding", '<p include="q#nothing"></p>'],
    ["bad-template", '<script include="q"></script>'],
    ["bad-template", '<p include="q" sub="a"></p>'],
    ["bad-template", '<p><i extends="q"></i></p>'],
  ])("%s for %j", (code, source) => {
    expect(failure(code, () => site({ "p.html": source, "q.html": "q" }).load("p"))).toMatchObject({
      template: "p.html",
      line: 1,
    });
  });

  test("a circle lists its files, but a file may include a binding of its own", () => {
    const builder = site({
      "a.html": '<p include="b"></p>',
      "b.html": '<p extends="a"></p>',
      "c.html": '<p bind="x">1</p><p include="c#x"></p>',
    });
    expect(failure("cycle", () => builder.load("a")).message).toContain("a.html → b.html → a.html");
    expect(builder.load("c").getHTML()).toBe("<p>1</p><p>1</p>");
  });
});

test.each([
  ['translate="no"', "Open"],
  ['translateContext="verb"', "Öffnen"],
  ["", "Offen"],
])("a bind with %j is translated as it is in its own file", (attribute, text) => {
  const messages = { Open: "Offen", "[verb] Open": "Öffnen" };
  const builder = site({ "part.html": `<b bind="label" ${attribute}>Open</b>` }, { messages });
  expect(builder.newTemplate('<p include="part#label"></p>').render({})).toBe(`<p>${text}</p>`);
});
