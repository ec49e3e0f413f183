import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { namesOf, pageOf, refusalOf, shown } from "../support/ways.js";

const DATA = {
  n: 2,
  i: 1,
  yes: true,
  no: false,
  none: null,
  empty: "",
  name: "mail",
  errors: { mail: "Bad" },
  rows: [{ id: "x" }, { id: "y" }],
  list: [1, "2"],
  set: new Set(["mail"]),
  map: new Map([["mail", "value"]]),
};

const inAttribute = (value, data = DATA, options = undefined) =>
  /data-v="(.*)"/.exec(shown(`<p sub:data-v="${value}"></p>`, data, options))?.[1] ?? null;
const asContent = (value, data = DATA, options = undefined) =>
  shown(`<p removeTag sub="${value}">sample</p>`, data, options);

describe.each([
  ["a directive", (value) => value],
  ["a piece", (value) => `{${value}}`],
  ["an argument", (value) => `none | default(${value})`],
])("in %s", (_, place) => {
  test.each([
    ["'text'", "text"],
    ["3", "3"],
    ["true", "true"],
    ["errors[name]", "Bad"],
    ["rows[i].id", "y"],
    ["(yes ? errors : map)[name]", "Bad"],
    ["(none ?? name) | upper", "MAIL"],
    ["name | upper == 'MAIL'", "true"],
    ["2 in list", "true"],
    ["'1' in list", "true"],
    ["3 not in list", "true"],
    ["name in set", "true"],
    ["name in map", "true"],
    ["'value' in map", "false"],
    ["1 in none", "false"],
    ["not n == 3", "true"],
    ["(name and n)", "2"],
    ["(yes or no and no)", "true"],
    ["gone ?? none ?? name", "mail"],
    ["no ?? name", "false"],
    ["empty ?? name", ""],
    ["no or no ?? name", "false"],
    ["none ?? yes ? 'a' : 'b'", "a"],
    ["no ? 'a' : n > 1 ? 'b' : 'c'", "b"],
    ["yes ? 'Page {n}' : 'none'", "Page 2"],
    ["yes ? name : gone", "mail"],
    ["name ?? gone", "mail"],
    ["name | default(gone)", "mail"],
    ["empty | default('Page {n}')", "Page 2"],
  ])("%s is %j", (expression, expected) => {
    expect(inAttribute(place(expression))).toBe(expected);
  });
});

test("a false test with no : part drops the attribute, sample and all", () => {
  expect(shown(`<a title="T" sub:title="no ? 'x'"></a>`, DATA)).toBe("<a></a>");
});

test("a name that is reached needs its binding", () => {
  for (const value of ["no ? name : gone", "none ?? gone", "empty | default(gone)"])
    expect(failure("missing-binding", () => inAttribute(value)).variable).toBe("gone");
});

test("a fault on the left counts in every way of filling, whatever the right side is", () => {
  const page = t('<p if="a.gone > 1 and b.on">x</p>');
  const b = { on: false };
  failure("missing-binding", () => page.render({ b }));
  failure("missing-binding", () => page.sub("a", {}).sub("b", b).getHTML());
  failure("missing-binding", () => page.sub("b", b).sub("a", {}).getHTML());
});

test("quoted text is no pattern in a comparison or after a colon", () => {
  expect(shown(`<p if="v == '{n}'"></p>`, { v: "{n}" })).toBe("<p></p>");
  expect(asContent("none | default:'{n}'")).toBe("{n}");
});

test("a member can be a condition", () => {
  const page = t('<p if="errors[name]" sub="errors[name]"></p>');
  expect([pageOf(page, DATA), pageOf(page, { ...DATA, name: "other" })]).toEqual(["<p>Bad</p>", ""]);
});

test("a member from data is never one that every object inherits", () => {
  for (const name of ["constructor", "__proto__", "toString"])
    expect(asContent("errors[name] ?? 'none'", { errors: {}, name })).toBe("none");
});

test("in takes only a list", () => {
  expect(failure("bad-value", () => inAttribute("'a' in name")).message).toContain("not a list");
});

test("variables has the names of an expression, and not its text", () => {
  expect(namesOf(t(`<p sub="a ? rows[i].id : b ?? 'Page {n}'"></p>`))).toEqual(["a", "rows", "i", "b?", "n"]);
});

describe("what reads as a pattern stays one", () => {
  test.each([
    ["'{name}'", "'mail'"],
    ["Is it '{name}'?", "Is it 'mail'?"],
    ["{name} ? yes : no", "mail ? yes : no"],
    ["Really '{name}' ??", "Really 'mail' ??"],
    ["It's {n} | 'a'", "It's 2 | 'a'"],
  ])("the pattern %j", (pattern, expected) => {
    expect(asContent(pattern)).toBe(expected);
  });

  test("a framework's own choice", () => {
    expect(shown(`<p sub:x-text="open ? '{name}' : 'no'"></p>`, DATA)).toBe(`<p x-text="open ? 'mail' : 'no'"></p>`);
  });

  test.each(["default", "translate", "trusted", "first", "sort", "range", "plus", "relative", "capitalize"])(
    "a filter of the builder's that is called %s",
    (name) => {
      const filters = { [name]: (value, argument) => `<${value} ${argument}>` };
      expect(asContent(`name | ${name}(n)`, DATA, { filters })).toBe("&lt;mail 2&gt;");
      expect(asContent(`name | ${name}:x`, DATA, { filters })).toBe("&lt;mail x&gt;");
    },
  );
});

test.each([
  ['<p if="a ^= b"></p>', "Write =="],
  ['<p if="a ^&& b"></p>', "Write and"],
  ['<p if="^!a"></p>', "Write not"],
  ['<p if="a ^+ 1 > b"></p>', "plus and minus"],
  ['<p if="a < b ^< c"></p>', "two sides"],
  ['<p if="^(a or b"></p>', "not closed"],
  [`<p if="a == ^'b"></p>`, "not closed"],
  [`<p if="^'text'"></p>`, "no condition"],
  ['<p sub="a ??^"></p>', "A name is missing"],
  ['<p sub="a ? b : ^| upper"></p>', "A name is missing"],
  [`<p sub="a?^'b':'c'"></p>`, "white space"],
  ['<p sub="a ?? b | ^nope"></p>', "nope"],
])("%s is refused at the mark", (source, advice) => {
  expect(refusalOf(source).message).toContain(advice);
});

test("a piece that is no plural or format may be a name with commas", () => {
  expect(asContent("{a, select, b}", { "a, select, b": 3 })).toBe("3");
});

test("a bar in a title, a filter's argument, and one's own filters", () => {
  const filters = { default: () => "own", "f(x)": () => "odd", wrap: (value, text) => value + text };
  const page = t('<title sub="{a} | Shop"></title><p sub="{a | default} {a | f(x)} {a | wrap:(b, c)}"></p>', {
    filters,
  });
  expect(page.render({ a: "A" })).toBe("<title>A | Shop</title><p>own odd A(b, c)</p>");
  failure("missing-binding", () => t('<p sub="a | default"></p>', { filters }).render({}));
});
