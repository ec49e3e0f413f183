import { describe, expect, test } from "vitest";
import { failure } from "../support/helpers.js";
import { pageOf, withParts } from "../support/ways.js";

const PARTS = {
  "parts/toggle": '<b props="on" sub:aria-pressed="on" sub:title="on"></b>',
  "parts/outer": '<x-toggle props="on" sub:on="on"></x-toggle>',
  "parts/label": '<b props="text" sub:data-text="text"></b>',
};
const page = (source, data, options) => pageOf(withParts(PARTS, options).newTemplate(source), data);

describe("an ARIA state that a prop or a let fills", () => {
  test.each([
    '<x-toggle sub:on="a or b"></x-toggle>',
    '<x-outer sub:on="a or b"></x-outer>',
    '<b let:on="a or b" sub:aria-pressed="on" sub:title="on"></b>',
  ])("is true or false in %s", (source) => {
    expect(page(source, { a: "", b: "x" })).toBe('<b aria-pressed="true" title="x"></b>');
    expect(page(source, { a: "", b: 0 })).toBe('<b aria-pressed="false" title="0"></b>');
  });

  test("keeps quoted text", () => {
    expect(page(`<x-toggle sub:on="a or 'mixed'"></x-toggle>`, { a: false })).toContain('aria-pressed="mixed"');
  });
});

describe("plain words that a prop or a let brings to one of Datastar's attributes", () => {
  test.each(['<x-label sub:text="Hello {n}"></x-label>', '<b let:t="Hello {n}" sub:data-text="t"></b>'])(
    "are refused in %s, unless the attribute is plain",
    (source) => {
      expect(failure("bad-template", () => page(source, { n: "Ann" })).message).toContain("plainAttributes");
      expect(page(source, { n: "Ann" }, { plainAttributes: ["data-text"] })).toBe('<b data-text="Hello Ann"></b>');
    },
  );

  test("code is not refused", () => {
    expect(page('<x-label sub:text="greet({n})"></x-label>', { n: 1 })).toBe('<b data-text="greet(1)"></b>');
  });
});
