import { describe, expect, test, vi } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { pageOf } from "../../support/ways.js";

describe("each", () => {
  test("has its facts, and sees outward", () => {
    const page = t(
      '<p each="a in list"><i each="b in a" sub="{top}{b}{$index}{$number} {$first} {$last} {$odd}"></i></p>',
    );
    expect(page.render({ top: "t", list: [new Set(["x", "y"])] })).toBe(
      "<p><i>tx01 true false false</i><i>ty12 false true true</i></p>",
    );
  });

  test("joins its copies with the line break and indent before it", () => {
    expect(t('<ul>\r\n\t<li each="n in v" sub="n"></li>\r\n</ul>').render({ v: [1, 2] })).toBe(
      "<ul>\r\n\t<li>1</li>\r\n\t<li>2</li>\r\n</ul>",
    );
  });

  test("comes before if, attributes and removeTag", () => {
    expect(t('<i removeTag sub="n" if="n" each="n in v"></i>').render({ v: [1, 0, 2] })).toBe("12");
  });

  test("takes null, an optional list that is unbound, and a generator that an if has looked at", () => {
    const page = t('<i each="n in a"></i><i each="n in b?"></i><p if="c"><i each="n in c" sub="n"></i></p>');
    expect(page.render({ a: null, c: [1, 2].values() })).toBe("<p><i>1</i><i>2</i></p>");
  });

  test("refuses a string, and names the item that lacks a field", () => {
    const page = t('<i each="x in v" sub="x.name"></i>');
    failure("bad-value", () => page.render({ v: "text" }));
    expect(failure("missing-binding", () => page.render({ v: [{ name: 1 }, { nmae: 2 }] })).message).toContain(
      'Did you mean "x.nmae"? It is in item 2 of 2 of "v" (index 1).',
    );
  });

  test("a field that lacks its item's name gets advice", () => {
    expect(
      failure("missing-binding", () => t('<i each="x in v" sub="n"></i>').render({ v: [{ n: 1 }] })).message,
    ).toContain("item's name");
  });

  test("spliced content never captures a loop variable of its host", () => {
    const page = t('<p each="n in v" sub="c"></p>').sub({ v: [1] }, t('<p bind="c"><i sub="n"></i></p>'));
    expect(page.render({ n: "own" })).toBe("<p><i>own</i></p>");
  });

  test("outside its loop, a binding's loop variable is an ordinary name", () => {
    expect(
      t('<p each="x in v" bind="row"><i sub="x.n"></i></p>')
        .fragment("row")
        .render({ x: { n: 1 } }),
    ).toBe("<i>1</i>");
  });
});

describe("a loop over keys and values", () => {
  const entries = t('<i each="key, value in record" sub="{key}={value}"></i>');

  class Model {
    dataValues = { name: "Kim", password: "secret" };

    constructor(shown) {
      this.shown = shown;
    }

    toJSON() {
      return this.shown;
    }
  }

  test("goes through what an instance's toJSON() gives", () => {
    expect(pageOf(entries, { record: new Model({ name: "Kim" }) })).toBe("<i>name=Kim</i>");
    expect(pageOf(entries, { record: new Model(["a"]) })).toBe("<i>0=a</i>");
  });

  test.each(["Kim", null, undefined, Promise.resolve({})])(
    "does not fall back on its internals if that is %s",
    (shown) => {
      failure("bad-value", () => entries.render({ record: new Model(shown) }));
    },
  );

  test("never calls a function of a plain record", () => {
    const toJSON = vi.fn();
    expect(t('<i each="key, value in record" sub="key"></i>').render({ record: { toJSON } })).toBe("<i>toJSON</i>");
    expect(toJSON).not.toHaveBeenCalled();
  });
});

describe("loops", () => {
  test("go through keys and values", () => {
    const page = t('<i each="k, v in o" sub="{$number}.{k}={v.n}"></i>');
    const entries = [
      ["a", { n: 1 }],
      ["b", { n: 2 }],
    ];
    for (const o of [Object.fromEntries(entries), new Map(entries)])
      expect(pageOf(page, { o })).toBe("<i>1.a=1</i><i>2.b=2</i>");
    expect(pageOf(page, { o: null })).toBe("");
    for (const o of ["ab", 1, new Date(), Promise.resolve({})]) failure("bad-value", () => page.render({ o }));
  });

  test("an object in a plain loop is told what to write", () => {
    expect(failure("bad-value", () => t('<i each="v in o"></i>').render({ o: {} })).message).toContain("key, value in");
  });

  test("give their facts by their variable, whatever keys the item has", () => {
    const page = t('<p each="row in a.rows"><i each="c in b.cells" sub="{row.$number}{row.$last}{$index}"></i></p>');
    const expected = "<p><i>1false0</i></p><p><i>2true0</i></p>";
    const [a, b] = [{ rows: [1, { $number: "own" }] }, { cells: [0] }];
    expect(pageOf(page, { a, b })).toBe(expected);
    expect(page.sub("b", b).sub("a", a).getHTML()).toBe(expected);
    expect(page.sub("a", a).sub("b", b).getHTML()).toBe(expected);
  });
});

test("the key of a loop names its facts too", () => {
  expect(pageOf(t('<i each="k, v in o" sub="{k.$number}{k}"></i>'), { o: { a: 0, b: 0 } })).toBe("<i>1a</i><i>2b</i>");
});
