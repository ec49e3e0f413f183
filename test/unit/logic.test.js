import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

const text = (value, data, options) => pageOf(t(`<p sub="${value}"></p>`, options), data).slice(3, -4);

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

  test("give their facts by their variable, after a key of that name", () => {
    const page = t('<p each="row in a.rows"><i each="c in b.cells" sub="{row.$number}{row.$last}{$index}"></i></p>');
    const expected = "<p><i>1false0</i></p><p><i>owntrue0</i></p>";
    const [a, b] = [{ rows: [1, { $number: "own" }] }, { cells: [0] }];
    expect(pageOf(page, { a, b })).toBe(expected);
    expect(page.sub("b", b).sub("a", a).getHTML()).toBe(expected);
    expect(page.sub("a", a).sub("b", b).getHTML()).toBe(expected);
  });
});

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
      "n | join(a b)",
      "n | join('x'",
      "n | limit(1) x",
    ]) {
      failure("bad-template", () => text(value));
    }
    expect(text("n | currency(code)", { n: null, code: null })).toBe("");
  });
});

test("default stands in for nothing, and leaves the name open", () => {
  const page = t(
    '<p sub="a.b | upper | default(other)" sub:title="a.b | default(\'t\')">sample <b sub="never"></b></p>',
  );
  for (const a of [undefined, null, { b: null }, { b: "" }])
    expect(pageOf(page, { a, other: "-" })).toBe('<p title="t">-</p>');
  expect(page.sub({ other: "-" }).render({ a: { b: "x" } })).toBe('<p title="x">X</p>');
  expect([0, false].map((a) => text("a | default('-')", { a }))).toEqual(["0", "false"]);
  expect(text("a | default(b?)", { a: "A" })).toBe("A");
  expect(text("a | default(b)", { a: "A" })).toBe("A");
  failure("missing-binding", () => text("a | default(b)", {}));
  expect(page.variables[0].optional).toBe(true);
});

test("get reads one member", () => {
  const get = (o, k) => text("o | get(k) | default('none')", { o, k });
  expect([get({ "a.b": 1 }, "a.b"), get(new Map([[7, 2]]), "7"), get(["x"], 0)]).toEqual(["1", "2", "x"]);
  expect(["constructor", "__proto__", "gone", null].map((k) => get({}, k))).toEqual(["none", "none", "none", "none"]);
  failure("bad-value", () => get({ f: () => 1 }, "f"));
});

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

describe("a snippet's parameters", () => {
  const snippets = { show: ({ params }) => JSON.stringify(params) };
  const run = async (query, data) =>
    (await t(`<p snippet='show?${query}'></p>`, { snippets }).sub(data).runSnippets()).getHTML();

  test("may be patterns, whose values stay whole", async () => {
    expect(await run("id=n{a | upper}&b={b?}&c=x+y", { a: "x&y=%20" })).toBe(
      '<p>{"id":"nX&amp;Y=%20","b":"","c":"x y"}</p>',
    );
    await expect(run("id={a}", {})).rejects.toMatchObject({ code: "missing-binding" });
  });

  test("may still hold JSON", async () => {
    expect(await run('q={"a":1}', {})).toBe('<p>{"q":"{\\"a\\":1}"}</p>');
  });
});

test("the key of a loop names its facts too", () => {
  expect(pageOf(t('<i each="k, v in o" sub="{k.$number}{k}"></i>'), { o: { a: 0, b: 0 } })).toBe("<i>1a</i><i>2b</i>");
});

test("get follows a path if no whole key has that name", () => {
  const get = (o, k) => text("o | get(k)", { o, k });
  expect([get({ a: { b: 1 } }, "a.b"), get({ a: [2] }, "a[0]"), get({ a: {} }, "a.constructor")]).toEqual([
    "1",
    "2",
    "",
  ]);
  expect(get({ "a.b": null, a: { b: 1 } }, "a.b")).toBe("");
  failure("bad-value", () => get({ a: Promise.resolve({ b: 1 }) }, "a.b"));
});

test("a piece that opens a URL by way of a choice is not encoded, and still guarded", () => {
  const link = (pattern, to) => pageOf(t(`<a sub:href="${pattern}"></a>`), { kind: "far", to }).split('"')[1];
  const choice = "{kind, select, far {{to}} other {/p/{to}}}";
  expect(link(choice, "https://a.test/?b=c")).toBe("https://a.test/?b=c");
  expect(link(choice, "javascript:go()")).toBe("about:invalid");
  expect(link(`/out/${choice}`, "a/b")).toBe("/out/a%2Fb");
  expect(link("{kind, select, other {{to}/{to}}}", "a/b")).toBe("a/b/a%2Fb");
});
