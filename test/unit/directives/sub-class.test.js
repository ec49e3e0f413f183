import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { pageOf, shown, withParts } from "../../support/ways.js";

test.each([
  ['<p class="a on" sub:class.on="no"></p>', "a"],
  ['<p sub:class="classes" sub:class.on="no"></p>', "b on"],
  ['<p sub:class="on {classes}" sub:class.on="no"></p>', "b on"],
  ['<p class="on" sub:class.on="no" sub:*="record"></p>', "on"],
  ['<x-tab class="on"/>', "tab on"],
  ['<x-tab sub:class="classes"/>', "tab b on"],
  ['<x-tab sub:class.tab="no"/>', "tab"],
])("a false toggle removes only what its element has written: %s", (source, expected) => {
  const builder = withParts({ "parts/tab.html": '<p props="" class="tab on" sub:class.on="no"></p>' });
  const data = { no: false, classes: "b on", record: { class: "on" } };
  expect(pageOf(builder.newTemplate(source), data)).toBe(`<p class="${expected}"></p>`);
});

test.each([
  [{ a: true, b: false, "c d": 1, e: [], f: null }, "a c d"],
  [new Map([["a", "yes"]]), "a"],
  [["a", { b: true, c: false }], "a b"],
])("%j gives the classes %j", (classes, expected) => {
  expect(shown('<p sub:class="classes"></p>', { classes })).toBe(`<p class="${expected}"></p>`);
  expect(shown('<p sub:class="own {classes}"></p>', { classes })).toBe(`<p class="own ${expected}"></p>`);
});

test("a record stands for whole classes, and cannot be a part of one", () => {
  const flags = { big: true, old: false };
  expect(t('<p sub:class="card {flags}"></p>').render({ flags })).toBe('<p class="card big"></p>');
  for (const toggle of ["", ' sub:class.on="flags"'])
    failure("bad-value", () => t(`<p sub:class="card-{flags}"${toggle}></p>`).render({ flags }));
});
