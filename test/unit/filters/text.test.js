import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "../../support/helpers.js";
import { filtered } from "../../support/ways.js";

test("truncate counts characters as a reader does", () => {
  const characters = fc.array(fc.constantFrom("a", " ", "e\u0301", "👨‍👩‍👧", "🇩🇪", "👍🏽", "𝒳"), { maxLength: 12 });
  const counts = fc.property(characters, fc.integer({ min: 1, max: 8 }), (all, most) => {
    const expected = all.length <= most ? all : [...all.slice(0, most - 1), "…"];
    expect(filtered(`truncate:${most}`, all.join(""))).toBe(expected.join(""));
  });
  fc.assert(counts, { seed: 1, numRuns: 500 });
});

test("truncate counts the same in long text, and with characters of any length", () => {
  const kinds = ["a", "e\u0301", "👨‍👩‍👧", "🇩🇪", "👍🏽", `o${"\u0301".repeat(700)}`];
  const characters = fc.array(fc.constantFrom(...kinds.slice(0, -1), ...kinds), {
    minLength: 2,
    maxLength: 60,
    size: "max",
  });
  const counts = fc.property(characters, fc.nat(300), fc.constantFrom(...kinds.slice(0, -1)), (rest, length, first) => {
    const all = [...Array(length).fill(first), ...rest];
    const page = (most) => t(`<p sub="v | truncate:${most}"></p>`).render({ v: all.join("") });
    expect(page(all.length)).toBe(`<p>${all.join("")}</p>`);
    expect(page(all.length - 1)).toBe(`<p>${all.slice(0, -2).join("")}…</p>`);
  });
  fc.assert(counts, { seed: 1, numRuns: 60 });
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
