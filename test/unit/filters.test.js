import { expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { filtered } from "../support/ways.js";

test.each([
  "join",
  "limit:1",
  "truncate:1",
  "percent",
  "date:iso",
  "time:Hm",
  "capitalize",
  "first",
  "sort",
  "range",
  "plus:1",
  "trusted",
])("%s lets null stay empty", (filter) => {
  expect(filtered(filter, null)).toBe("");
});

test.each([
  ["limit", "limit:5"],
  ["limit:-1", "limit:5"],
  ["truncate:0", "truncate:80"],
  ["percent:21", "percent:2"],
  ["upper:x", "no argument"],
  ["date:yyyy-MM-dd", "date:yMMMd"],
  ["date:yyyymmdd", "date:yMMMd"],
  ["date:MMMMMM", "date:yMMMd"],
  ["time:z", "time:Hm"],
  ["plus:one", "plus:1"],
  ["relative", "the date to count from"],
])("%s is refused at load, with the right form", (filter, form) => {
  expect(failure("bad-template", () => t(`<p sub="v | ${filter}"></p>`)).message).toContain(form);
});

test("a filter of your own beats a built-in one", () => {
  const filters = { truncate: (text, ending) => `${text[0]}${ending}` };
  expect(filtered("truncate:more", "tea", { filters })).toBe("tmore");
});

test.each("trusted capitalize first last sort range plus minus relative".split(" "))(
  "a filter of your own named %s beats the built-in one",
  (name) => {
    const filters = { [name]: (text, a, b) => `<${text}${a ?? ""}${b ?? ""}` };
    expect(filtered(name, "x", { filters })).toBe("&lt;x");
    expect(filtered(`${name}(1, 2)`, "x", { filters })).toBe("&lt;x12");
  },
);
