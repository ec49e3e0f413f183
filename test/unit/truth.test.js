import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { pageOf, refusalOf, shown, withParts } from "../support/ways.js";

class Decimal {
  #digits;
  constructor(digits) {
    this.#digits = digits;
  }
  toString() {
    return this.#digits;
  }
}

describe("one test of truth", () => {
  const page = t(
    `<i if="a.v"></i><input sub:disabled="a.v"><b sub:class.on="a.v"></b><u sub:class="a.classes"></u><s each="n in b.list where a.v"></s>` +
      `<p sub="b.no or a.v ? 1 : 0"></p><q sub="b.no ? 2 : a.v ? 1 : 0"></q><em if="b.yes and a.v" bind="part">x</em>`,
  );
  const pagesFor = async (v) => {
    const [a, b] = [
      { v, classes: { on: v } },
      { list: [1], no: false, yes: true },
    ];
    const late = { a: Promise.resolve(a), b: Promise.resolve(b) };
    const pages = [page.sub("a", a).render({ b }), page.sub("b", b).render({ a }), await text(page.stream(late))];
    expect(page.sub("a", a).fragment("part").render({ b }) === "x").toBe(pages[0].includes("<em>"));
    return [...new Set([pageOf(page, { a, b }), ...pages])];
  };

  test.each(
    [
      null,
      false,
      0,
      0n,
      Number.NaN,
      "",
      "false",
      "0",
      "0.00",
      "-0.0",
      "0E-8",
      [],
      {},
      new Map(),
      new Set(),
      new Decimal("0.00"),
    ].map((v) => [v]),
  )("%o is false", async (v) => {
    expect(await pagesFor(v)).toEqual(['<input><b></b><u class=""></u><p>0</p><q>0</q>']);
  });

  test.each(
    [
      true,
      -1,
      "007",
      "0.01",
      "0e12",
      " ",
      "no",
      "False",
      [0],
      { a: null },
      new Date(0),
      new Decimal("0.5"),
      new (class {})(),
    ].map((v) => [v]),
  )("%o is true", async (v) => {
    expect(await pagesFor(v)).toEqual([
      '<i></i><input disabled><b class="on"></b><u class="on"></u><s></s><p>1</p><q>1</q><em>x</em>',
    ]);
  });

  test.each(['if="v"', 'sub:checked="v"', 'sub="v or 1"'])("a Buffer is refused in %s", (directive) => {
    expect(failure("bad-value", () => shown(`<p ${directive}></p>`, { v: Buffer.from([0]) })).variable).toBe("v");
  });

  test("a prop that says false is false, as text or as a pattern", () => {
    const builder = withParts({
      "parts/menu.html": '<details props="open" sub:open="open"><b if="open"></b></details>',
    });
    const menus = builder.newTemplate('<x-menu open="false"></x-menu><x-menu sub:open="{v}"></x-menu>');
    expect(pageOf(menus, { v: false })).toBe("<details></details><details></details>");
  });

  test("hidden keeps until-found, and a custom element keeps any true text", () => {
    const source = '<p sub:hidden="v"></p><x-tabs sub:selected="v"></x-tabs>';
    expect(shown(source, { v: "until-found" })).toBe(
      '<p hidden="until-found"></p><x-tabs selected="until-found"></x-tabs>',
    );
    expect(shown(source, { v: "0" })).toBe("<p></p><x-tabs></x-tabs>");
  });

  test("default and ?? keep a zero", () => {
    expect(shown(`<p let:n="{v}" sub="{n | default('-')} {v ?? '-'}"></p>`, { v: "0" })).toBe("<p>0 0</p>");
  });
});

describe("and and or", () => {
  test.each([
    ["a.v or b.v", "A", "B", "A"],
    ["a.v or b.v", "0", "B", "B"],
    ["a.v or b.v", null, 0, "0"],
    ["a.v and b.v", "A", "B", "B"],
    ["a.v and b.v", 0, "B", "0"],
    ["a.v and b.v", undefined, "B", ""],
    ["a.v or b.v.name", "", null, ""],
    ["a.v or b.v?", "", undefined, "sample"],
    ["a.v or b.gone ?? 'none'", "", 1, "none"],
    ["a.v and 'Hi' or 'Bye'", true, "B", "Hi"],
    ["(a.v or b.v) | upper", "", "b", "B"],
    ["(a.v or b.v).name", {}, { name: "B" }, "B"],
  ])("%s with %o and %o is %j", async (value, first, second, expected) => {
    const [page, a, b] = [t(`<p sub="${value}">sample</p>`), { v: first }, { v: second }];
    const pages = [
      pageOf(page, { a, b }),
      page.sub("a", a).sub("b", b).getHTML(),
      page.sub("b", b).sub("a", a).getHTML(),
    ];
    pages.push(await text(page.stream({ a: Promise.resolve(a), b: Promise.resolve(b) })));
    expect(new Set(pages)).toEqual(new Set([`<p>${expected}</p>`]));
  });

  test("need a key for each side that is reached", () => {
    failure("missing-binding", () => shown('<p sub="nick or nmae"></p>', { nick: "", name: "Kim" }));
    expect(shown('<p sub="nick or nmae">sample</p>', {}, { strict: false })).toBe("<p></p>");
  });

  test("give a list to a loop, and a guarded URL to a link", () => {
    expect(shown('<i each="n in a or b" sub="n"></i>', { a: [], b: [1, 2] })).toBe("<i>1</i><i>2</i>");
    expect(shown(`<a sub:href="{url or '/find'}?q={q}"></a>`, { url: "", q: "a&b" })).toBe(
      '<a href="/find?q=a%26b"></a>',
    );
    expect(shown(`<a sub:href="url or '/'"></a>`, { url: "javascript:go()" })).toBe('<a href="about:invalid"></a>');
  });

  test("give the markup of a slot", () => {
    const builder = withParts({ "parts/note.html": `<p sub="content or 'None'"></p>` });
    expect(pageOf(builder.newTemplate("<x-note><b>a</b></x-note><x-note></x-note>"))).toBe(
      "<p><b>a</b></p><p>None</p>",
    );
  });

  test("give true or false to a state", () => {
    const source = '<input sub:aria-invalid="a or b" sub:aria-busy="b ? b and a : null" sub:required="a or b">';
    expect(shown(source, { a: null, b: "Required" })).toBe('<input aria-invalid="true" aria-busy="false" required>');
  });

  test.each([`<p if="^kind == 'a' or 'b'"></p>`, `<p sub:hidden="^kind == 'a' or 'b'"></p>`])(
    "%s is refused, since text is always true",
    (source) => expect(refusalOf(source).message).toContain("no condition"),
  );
});

test("an instance with no text is true, also where sub() has copied it to be written", () => {
  class Nameless {
    toString() {
      return "";
    }
  }
  expect(shown('<p if="user" sub="user"></p>', { user: new Nameless() })).toBe("<p></p>");
});
