import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

describe("globals", () => {
  test("sources beat the default, which beats the name without its prefix", () => {
    const page = t('<i sub="ui.a"></i><i sub="ui.b"></i><i sub="ui.c"></i>', {
      globals: { ui: { a: "no", b: 2 }, b: "no", c: 3 },
    });
    expect(page.sub("ui", new Map([["a", 1]])).getHTML()).toBe("<i>1</i><i>2</i><i>3</i>");
  });

  test("a default travels into another builder's page", () => {
    const part = t('<p bind="c"><i sub="site"></i></p>', { globals: { site: "own" } });
    expect(
      t('<b sub="c"></b>', { globals: { site: "host" } })
        .sub(part)
        .getHTML(),
    ).toBe("<b><i>own</i></b>");
  });

  test("tags inside a global are live, and have globals too", () => {
    const builder = new TemplateBuilder(
      t('<p bind="foot"><i sub="year"></i><i sub="who"></i></p>'),
      t('<p bind="who">Us</p>'),
    );
    expect(builder.newTemplate('<b sub="foot"></b>').render({ year: 1 })).toBe("<b><i>1</i><i>Us</i></b>");
  });

  test("so have templates in a list", () => {
    expect(t('<p sub="a"></p>', { globals: { a: [t('<i sub="b"></i>')], b: 1 } }).getHTML()).toBe("<p><i>1</i></p>");
  });

  test("a circle is refused", () => {
    const globals = t('<p bind="a"><i sub="b"></i></p><p bind="b"><i sub="a"></i></p>');
    expect(failure("cycle", () => t('<p sub="a"></p>', { globals })).message).toContain("a → b → a");
  });

  test("changing them afterwards changes nothing", () => {
    const globals = { list: ["a"] };
    const page = t('<p sub="list"></p>', { globals });
    globals.list.push("b");
    expect(page.getHTML()).toBe("<p>a</p>");
  });
});
