import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";

test("two prefixes give the same page in either order", () => {
  const page = t(
    '<p each="n in cart.list" if="n and ui.on" sub:title="{n} {ui.word}" sub:class.a="ui.on"><i each="w in ui.list" sub="{n}{w}"></i></p>',
  );
  const [cart, ui] = [{ list: [0, 1] }, { on: true, word: "w", list: ["x"] }];
  const expected = '<p title="1 w" class="a"><i>1x</i></p>';
  expect(page.sub("cart", cart).sub("ui", ui).getHTML()).toBe(expected);
  expect(page.sub("ui", ui).sub("cart", cart).getHTML()).toBe(expected);
});

test("variable names are case-sensitive", () => {
  failure("missing-binding", () => t('<p sub="A"></p>').render({ a: 1 }));
});

describe("sub", () => {
  test("a prefix covers longer dotted names only", () => {
    const page = t('<i sub="foo.bar"></i><i sub="foo.bar.baz"></i><i sub="foo.barn"></i>').sub("foo.bar", { baz: 1 });
    expect(page.variables.map(({ name }) => name)).toEqual(["foo.bar", "foo.barn"]);
  });

  test("a prefix that covers nothing is no error", () => {
    expect(t('<i sub="a"></i>').sub("other", {}).render({ a: 1 })).toBe("<i>1</i>");
  });

  test.each([[""], ["a."], ["a", "text"], [7], [Promise.resolve({})]])("refuses the arguments %j", (...given) => {
    failure("bad-argument", () => t("").sub(...given));
  });

  test("the first source that has a name wins, of any kind", () => {
    const page = t('<i sub="a"></i><i sub="b"></i><i sub="c"></i>');
    const sources = [
      { a: 1, b: undefined },
      new Map([
        ["a", 0],
        ["b", 2],
      ]),
      t('<p bind="b">0</p><p bind="c">3</p>'),
    ];
    expect(page.sub(null, ...sources).getHTML()).toBe("<i>1</i><i>2</i><i>3</i>");
    expect(page.render(sources)).toBe("<i>1</i><i>2</i><i>3</i>");
  });

  test("tags in spliced content wait for a later call", () => {
    const page = t('<p sub="c"></p>').sub(t('<p bind="c"><i sub="n"></i></p>'), { n: "too early" });
    failure("missing-binding", () => page.getHTML());
    expect(page.render({ n: 1 })).toBe("<p><i>1</i></p>");
  });

  test("so render() says why it did not fill them", () => {
    const error = failure("missing-binding", () => t('<p sub="c"></p>').render({ c: t('<i sub="n"></i>'), n: 1 }));
    expect(error.message).toContain("needs a call of its own");
  });

  test("a failed call, and changing the data afterwards, change nothing", () => {
    const page = t('<i sub="a"></i><i sub="b"></i>');
    failure("missing-binding", () => page.sub({ a: 1 }));
    const data = { a: ["x"], b: new Date(0) };
    const filled = page.sub(data);
    data.a.push("y");
    data.b.setTime(5);
    expect(filled.getHTML()).toBe("<i>x</i><i>1970-01-01T00:00:00.000Z</i>");
  });

  test("the hundredth call on a template behaves like the first", () => {
    const row = t(
      '<p bind="r"><b bind="n" sub="n | upper"></b><i sub="note?">-</i></p><p remove bind="m"><u sub="n"></u></p>',
    );
    for (let turn = 0; turn < 100; turn++) {
      const filled = row.sub({ n: "a", note: turn < 90 ? turn : undefined });
      expect(filled.fragment("r").fragment("n").sub({}).getHTML()).toBe("A");
      expect(filled.fragment("m").render({ n: "b" })).toBe("<u>b</u>");
      expect(filled.getHTML()).toBe(`<p><b>A</b><i>${turn < 90 ? turn : "-"}</i></p>`);
    }
    failure("missing-binding", () => row.sub({}));
  });
});
