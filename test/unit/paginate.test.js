import { Long } from "bson";
import Decimal from "decimal.js";
import { paginate } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure } from "../support/helpers.js";

describe("paginate", () => {
  test("gives the slice and the links", () => {
    const pager = paginate({ total: 95, page: "5", size: 10, window: 3, href: (page) => `/p/${page}` });
    expect(pager).toMatchObject({
      offset: 40,
      limit: 10,
      first: { href: "/p/1" },
      previous: { number: 4 },
      next: { number: 6 },
      last: { number: 10 },
    });
    expect(pager.pages.map(({ number, current }) => [number, current])).toEqual([
      [4, false],
      [5, true],
      [6, false],
    ]);
  });

  test.each([
    [0, 1],
    [99, 3],
    ["abc", 1],
    [undefined, 1],
    [["2"], 1],
    ["2.9", 2],
  ])("page %j is page %j", (page, expected) => {
    expect(paginate({ total: 25, size: 10, page }).page).toBe(expected);
  });

  test("an empty list has one page, and a bad size is refused", () => {
    expect(paginate({ total: 0 })).toMatchObject({ page: 1, offset: 0, previous: null, next: null });
    failure("bad-argument", () => paginate({ total: 1, size: 0 }));
  });
});

describe("paginate", () => {
  test.each([["45"], [45n], [Long.fromNumber(45)], [new Decimal(45)]])("takes %o as a count", (total) => {
    expect(paginate({ total, size: "10", window: 2n, page: Long.fromNumber(2) })).toEqual(
      paginate({ total: 45, size: 10, window: 2, page: 2 }),
    );
  });

  test.each([[""], ["4.5"], ["-1"], ["0x10"], [2n ** 53n + 1n], [null], [[45]]])("refuses %o", (total) => {
    failure("bad-argument", () => paginate({ total }));
  });
});
