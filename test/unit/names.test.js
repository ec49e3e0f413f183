import { trusted } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { namesOf, refusalOf, shown } from "../support/ways.js";

const PLACES = {
  content: (value) => `<p sub="${value}"></p>`,
  piece: (value) => `<p sub="{${value}}"></p>`,
  let: (value) => `<p let:it="${value}" sub="it"></p>`,
  argument: (value) => `<p sub="null | default(${value})"></p>`,
  branch: (value) => `<p sub="true ? ${value} : 'no'"></p>`,
};

describe.each(Object.entries(PLACES))("as a %s", (_, place) => {
  test.each([
    ["not ok", "false"],
    ["user[name]", "member"],
    ["0", "0"],
    ["true", "true"],
    ["a and b", "2"],
    ["a or b", "1"],
    ["a in list", "true"],
    ["a == b", "false"],
    ["'a'", "a"],
  ])("%s is %s whatever keys the data has, and a name in backticks", (text, value) => {
    const data = { [text]: "key", ok: true, user: { x: "member" }, name: "x", a: 1, b: 2, list: [1] };
    expect([text, `\`${text}\``].map((written) => shown(place(written), data))).toEqual([
      `<p>${value}</p>`,
      "<p>key</p>",
    ]);
  });

  test.each([
    ["first name", { "first name": "x" }],
    ["in stock", { "in stock": "x" }],
    ["order notes", { "order notes": "x" }],
    ["tags[]", { "tags[]": "x" }],
    ["nick name or first name", { "nick name": "", "first name": "x" }],
    ["rows[row number].first name", { rows: [{ "first name": "x" }], "row number": 0 }],
    ["page.`this or that`", { page: { "this or that": "x" } }],
    ["`this or that`.title", { "this or that": { title: "x" } }],
    ["`What? It's | odd`", { "What? It's | odd": "x" }],
  ])("%s is read", (text, data) => {
    expect(shown(place(text), data)).toBe("<p>x</p>");
  });
});

test("conditions, loops and prefixes take the same names", () => {
  const page = t(
    '<i if="is open and `a.not sold`" each="p in `a.places where we meet` where p.`is in`" sub="p.n"></i>',
  );
  const a = { "not sold": true, "places where we meet": [0, 1].map((n) => ({ n, "is in": n })) };
  expect(page.sub("a", a).render({ "is open": true })).toBe("<i>1</i>");
  expect(namesOf(t('<p sub="`a or b`?"></p>'))).toEqual(["a or b?"]);
});

test.each(["Price (net)", "Sign in", "Q&A", "it's", "a : b", "a - b"])(
  "%s spells no expression, so it is a name",
  (name) => {
    expect(shown(`<p sub="${name}" sub:title="{${name} | upper}"></p>`, { [name]: "x" })).toBe('<p title="X">x</p>');
  },
);

test.each([
  ['sub="Terms and conditions"', { "Terms and conditions": 1 }, "Terms and conditions"],
  ['sub="See {not found | upper}"', { "not found": 1 }, "not found"],
  ['sub:value="user[name]"', { "user[name]": 1, user: {} }, "user[name]"],
  ['if="page.Made in Italy"', { page: { "Made in Italy": 1 } }, "page.Made in Italy"],
  ['each="p in places where we meet"', { "places where we meet": [] }, "places where we meet"],
  ['each="r in rows" sub="r.this or that"', { rows: [{ "this or that": 1 }] }, "r.this or that"],
])("the error for %s says to add backticks", (directive, data, key) => {
  expect(failure("missing-binding", () => shown(`<p ${directive}></p>`, data)).message).toContain(`\`${key}\``);
});

test.each(['<p sub="^`a"></p>', '<p if="a and ^``"></p>'])("%s is refused at the mark", (source) => {
  expect(refusalOf(source).message).toContain("` is not closed");
});

describe("a dotted key", () => {
  const FORGED = { "user.isAdmin": "1", "user.roles.admin": "1", "user[0]": "1", "user.0": "1" };

  test.each([[{ id: 1 }], [{ isAdmin: false }], [null], [undefined], [false], [0], [[]], [new Map()]])(
    "does not overrule the user %o",
    (user) => {
      const source = '<p if="user.isAdmin? or user.roles.admin? or user[0]?">Admin</p>';
      for (const data of [{ ...FORGED, user }, new Map([...Object.entries(FORGED), ["user", user]])])
        expect(shown(source, data)).toBe("");
      expect(shown(source.replaceAll("user", "a.user"), { a: { ...FORGED, user } })).toBe("");
    },
  );

  test("does not answer for a key that the record lacks", () => {
    failure("missing-binding", () => shown('<p if="user.isAdmin"></p>', { ...FORGED, user: { id: 1 } }));
  });

  test("counts alone, and beside text or markup", () => {
    for (const beside of [{}, { title: "T" }, { title: trusted("T") }, { title: t("T") }])
      expect(shown('<p sub="title.short"></p>', { ...beside, "title.short": "S" })).toBe("<p>S</p>");
    const binds = t('<p bind="title">T</p><p bind="title.short">S</p>');
    expect(shown('<p sub="title.short"></p>', binds)).toBe("<p>S</p>");
  });
});
