import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { pageOf } from "../../support/ways.js";

const text = (value, data, options) => pageOf(t(`<p sub="${value}"></p>`, options), data).slice(3, -4);

test("get reads one member", () => {
  const get = (o, k) => text("o | get(k) | default('none')", { o, k });
  expect([get({ "a.b": 1 }, "a.b"), get(new Map([[7, 2]]), "7"), get(["x"], 0)]).toEqual(["1", "2", "x"]);
  expect(["constructor", "__proto__", "gone", null].map((k) => get({}, k))).toEqual(["none", "none", "none", "none"]);
  failure("bad-value", () => get({ f: () => 1 }, "f"));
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
