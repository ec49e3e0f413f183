// What `sub()` keeps of its data.
import { expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

test.each([
  ["a name", '<b if="on" sub="bad"></b>', (row) => row],
  ["a member of a row", '<b if="on" each="row in rows" sub="row.bad"></b>', (row) => ({ rows: [row] })],
  ["a member of a record that is read whole", '<b if="on" sub="row | json"></b>', (row) => ({ row })],
])("a getter that throws counts only if its tag is shown: %s", (_, source, dataOf) => {
  const dataWith = (on) => {
    const row = {
      get bad() {
        throw new Error("No connection");
      },
    };
    return Object.assign(dataOf(row), { on });
  };
  expect(t(source).sub(dataWith(false)).getHTML()).toBe("");
  const shown = t(source).sub(dataWith(true));
  expect(() => shown.getHTML()).toThrow("No connection");
});

test("a copy has the dotted keys of a row, a list's own members and the texts of FormData", () => {
  const rows = Object.assign([{ "user.name": "Kim" }], { total: 9 });
  const form = new FormData();
  form.set("q", "tea");
  const source = '<p let:all="rows"><b each="row in all" sub="{row.user.name}/{all.total}"></b></p>';
  const page = t(`${source}<form fields="form"><input sub:name="key"></form>`).sub({ rows, form, key: "q" });
  rows[0]["user.name"] = "Bo";
  form.set("q", "coffee");
  expect(page.getHTML()).toBe('<p><b>Kim/9</b></p><form><input name="q" value="tea"></form>');
});

test.each([
  [
    "a subclass of Array",
    new (class extends Array {
      total = 5;
    })(),
  ],
  [
    "a subclass of Map",
    new (class extends Map {
      get total() {
        return 5;
      }
    })(),
  ],
  ["an array with a property", Object.assign([1], { total: 5 })],
  ["a proxy that makes up its keys", new Proxy({}, { get: (_, key) => (key === "total" ? 5 : undefined) })],
])("a filter gets the members of %s", (_, rows) => {
  const page = t('<p sub="rows | total"></p>', { filters: { total: ({ total }) => total } });
  expect(pageOf(page, { rows })).toBe("<p>5</p>");
});

test("a loop over the keys of a template is refused after sub() too", () => {
  const page = t('<p each="key, value in v" sub="key"></p>').sub({ v: t("<b>x</b>") });
  failure("bad-value", () => page.getHTML());
});
