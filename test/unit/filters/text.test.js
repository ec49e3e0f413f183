import fc from "fast-check";
import { expect, test } from "vitest";
import { filtered } from "../../support/ways.js";

test("truncate counts characters as a reader does", () => {
  const characters = fc.array(fc.constantFrom("a", " ", "e\u0301", "👨‍👩‍👧", "🇩🇪", "👍🏽", "𝒳"), { maxLength: 12 });
  const counts = fc.property(characters, fc.integer({ min: 1, max: 8 }), (all, most) => {
    const expected = all.length <= most ? all : [...all.slice(0, most - 1), "…"];
    expect(filtered(`truncate:${most}`, all.join(""))).toBe(expected.join(""));
  });
  fc.assert(counts, { seed: 1, numRuns: 500 });
});

test.each([
  ["earl GREY", "en", "Earl GREY"],
  [" élan", "en", " Élan"],
  ["istanbul", "tr", "İstanbul"],
  ["𐐨x", "en", "𐐀x"],
  ["3rd", "en", "3rd"],
  ["", "en", ""],
])("capitalize of %o in %s", (v, locale, expected) => {
  expect(filtered("capitalize", v, { locale })).toBe(expected);
});
