import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { pageOf } from "../../support/ways.js";

const text = (value, data, options) => pageOf(t(`<p sub="${value}"></p>`, options), data).slice(3, -4);

describe("the arguments of filters", () => {
  test("come from data, loops, globals and other calls", () => {
    const page = t('<i each="o in a.orders" sub="b.total | currency(o.code)"></i>');
    const [a, b] = [{ orders: [{ code: "GBP" }, { code: "EUR" }] }, { total: 2 }];
    for (const filled of [page.sub({ a, b }), page.sub("a", a).sub("b", b), page.sub("b", b).sub("a", a)]) {
      expect(filled.getHTML()).toBe("<i>£2.00</i><i>€2.00</i>");
    }
    expect(text("n | currency(code)", { n: 1 }, { globals: { code: "USD" } })).toBe("$1.00");
    expect(t('<p sub="n | currency(code)"></p>').variables.map(({ name }) => name)).toEqual(["n", "code"]);
  });

  test("reach one's own filter as they are", () => {
    const filters = { show: (...given) => JSON.stringify(given) };
    expect(text("{a | show(b, 'x, }', -1, true, null, c?)}", { a: 1, b: [2] }, { filters })).toBe(
      '[1,[2],"x, }",-1,true,null,null]',
    );
  });

  test("are loud when missing or wrong", () => {
    expect(failure("missing-binding", () => text("n | currency(code)", { n: 1 })).variable).toBe("code");
    failure("bad-value", () => text("n | currency(code)", { n: 1, code: "nope!" }));
    for (const value of [
      "n | number(2, 3)",
      "n | upper(x)",
      "n | currency()",
      "n | join(a 'b')",
      "n | join('x'",
      "n | limit(1) x",
    ]) {
      failure("bad-template", () => text(value));
    }
    expect(text("n | currency(code)", { n: null, code: null })).toBe("");
  });
});
