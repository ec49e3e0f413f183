import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

const text = (value, data, options) => pageOf(t(`<p sub="${value}"></p>`, options), data).slice(3, -4);

describe("plurals and choices", () => {
  const pets = "{n, plural, =0 {None} one {# pet} few {# few} other {# pets}}";

  test("follow the locale", () => {
    expect([0, 1, "1.00", 2n, 1200].map((n) => text(pets, { n }))).toEqual([
      "None",
      "1 pet",
      "1 pet",
      "2 pets",
      "1,200 pets",
    ]);
    expect([3, 25].map((n) => text(pets, { n }, { locale: "pl" }))).toEqual(["3 few", "25 pets"]);
    expect(text("{n, selectordinal, one {#st} two {#nd} other {#th}}", { n: "22" })).toBe("22nd");
  });

  test("nest, take an offset, and need only the names of their branch", () => {
    const guests = "{n, plural, offset:1 =1 {{host}'s} other {{kind, select, cat {# cats} other {\\# #}}}}";
    expect(text(guests, { n: 1, host: "<A>" })).toBe("&lt;A&gt;'s");
    expect(["cat", null].map((kind) => text(guests, { n: 3, kind }))).toEqual(["2 cats", "# 2"]);
    expect(text("{k?, select, true {yes} other {no #}}", {})).toBe("no #");
    expect(text(`[${pets}]`, { n: null })).toBe("[]");
    failure("missing-binding", () => text(pets, {}));
    failure("bad-value", () => text(pets, { n: "many" }));
  });

  test("work in attributes and URLs, from two calls", () => {
    const page = t(
      '<a sub:title="{a.n, plural, one {{b.x}} other {#}}" sub:href="/{a.n, select, 1 {one/{b.x}} other {all}}?q"></a>',
    );
    const [a, b] = [{ n: 1 }, { x: '"/' }];
    for (const filled of [page.sub({ a, b }), page.sub("a", a).sub("b", b), page.sub("b", b).sub("a", a)]) {
      expect(filled.getHTML()).toBe('<a title="&quot;/" href="/one/%22%2F?q"></a>');
    }
    expect(page.variables.map(({ name }) => name)).toEqual(["a.n", "b.x", "a.n", "b.x"]);
    expect(t('<a sub:href="{k, select, other {javascript:{x}}}"></a>').render({ k: 1, x: 1 })).toBe(
      '<a href="about:invalid"></a>',
    );
    failure("unsafe-value", () => t('<a sub:onclick="{k, select, other {{x}}}"></a>').render({ k: 1, x: "f()" }));
  });

  test.each([
    ["{n, plural, one {a}}", '"other" is missing'],
    ["{n, plural, single {a} other {b}}", "zero, one, two"],
    ["{n, select, a {a} a {b} other {c}}", "twice"],
    ["{n, plural, other {a}", "not closed"],
    [`${"{n, select, other {".repeat(33)}${"}}".repeat(33)}`, "nested"],
  ])("%s is refused", (pattern, advice) =>
    expect(failure("bad-template", () => text(pattern)).message).toContain(advice),
  );
});
