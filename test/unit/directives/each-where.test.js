import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { cursor } from "../../support/streams.js";
import { namesOf, pageOf, refusalOf, shown, withParts } from "../../support/ways.js";

const people = [{ name: "a", active: true }, { name: "b" }, { name: "c", active: true }, { name: "d" }];
const LIST = '<i each="p in people where p.active?" sub="{$number} {p.name} {$last}"></i><b else>none</b>';

test("the facts of the loop count only the items that pass", () => {
  expect(shown(LIST, { people })).toBe("<i>1 a false</i><i>2 c true</i>");
});

test("else shows when none passes", () => {
  expect([shown(LIST, { people: [{}] }), shown(LIST, { people: null })]).toEqual(["<b>none</b>", "<b>none</b>"]);
});

test("the rows of a cursor are tested too", async () => {
  const stream = t(LIST).stream({ people: cursor(people.length, (index) => people[index]) });
  expect(await new Response(stream).text()).toBe(shown(LIST, { people }));
});

test("it follows the filters of the list, and may read the key and an outer loop", () => {
  expect(shown('<i each="n in 5 | range where n > 3" sub="n"></i>')).toBe("<i>4</i><i>5</i>");
  expect(shown('<i each="n in list | limit:2 where n > 1" sub="n"></i>', { list: [1, 2, 3] })).toBe("<i>2</i>");
  const source = '<p each="key in keys"><i each="k, v in record where k == key" sub="v"></i></p>';
  expect(shown(source, { keys: ["b"], record: { a: 1, b: 2 } })).toBe("<p><i>2</i></p>");
});

test("the list and the test may come from two calls, in either order", () => {
  const page = t('<i each="n in a.list where n >= b.least" sub="{$index}:{n}"></i>');
  const [a, b] = [{ list: [1, 5, 7] }, { least: 5 }];
  expect(page.sub("a", a).sub("b", b).getHTML()).toBe("<i>0:5</i><i>1:7</i>");
  expect(page.sub("b", b).sub("a", a).getHTML()).toBe("<i>0:5</i><i>1:7</i>");
  expect(namesOf(page)).toEqual(["a.list", "b.least"]);
});

test.each(["`places where we meet`", "`list where ok`", "where", "somewhere else"])(
  "a list may be called %j",
  (name) => {
    expect(shown(`<i each="p in ${name}" sub="p"></i>`, { [name.replaceAll("`", "")]: [1], list: [2], ok: true })).toBe(
      "<i>1</i>",
    );
  },
);

test("the word may stand in quotes, and in the argument of a filter of the builder's", () => {
  const filters = { pick: (_, argument) => [argument] };
  expect(shown('<i each="p in a | pick:b where c" sub="p"></i>', { a: 1 }, { filters })).toBe("<i>b where c</i>");
  expect(shown(`<i each="p in a where p == ' where '"></i>`, { a: [" where ", "x"] })).toBe("<i></i>");
});

test("with no ?, an item that lacks the key is an error", () => {
  failure("missing-binding", () => shown(LIST.replace("active?", "active"), { people }));
});

test("in rules", () => {
  const page = withParts({}).newTemplate("<i></i>", {
    rules: { i: { each: "p in people where p.active?", sub: "p.name" } },
  });
  expect(pageOf(page, { people })).toBe("<i>a</i><i>c</i>");
});

test.each(['<i each="p in a where ^$odd"></i>', '<i each="p in a where p ^= 1"></i>'])(
  "%s is refused at the mark",
  (source) => void refusalOf(source),
);

test("an error gives the index that its row has in the data", () => {
  const page = t('<p each="row in rows where row.on?" sub="row.name"></p>');
  const error = failure("missing-binding", () => page.render({ rows: [{}, {}, { on: true }] }));
  expect(error.message).toContain('item 3 of "rows" (index 2)');
});

test("an error in the condition itself gives its row too", async () => {
  const page = t('<p each="row in rows where row.n > 0"></p>');
  const rows = [{ n: 1 }, {}];
  expect(failure("missing-binding", () => page.render({ rows })).message).toContain('item 2 of 2 of "rows" (index 1)');
  await expect(new Response(page.stream({ rows: rows.values() })).text()).rejects.toThrow('item 2 of "rows" (index 1)');
});

test("a stream lets the event loop run while it filters an array", async () => {
  let hasRun = false;
  const noteTurn = () => {
    hasRun = true;
  };
  const seen = [];
  // Each row takes a millisecond until the event loop has had a turn.
  const slow = (n) => {
    if (n === 0) setImmediate(noteTurn);
    const until = performance.now() + 1;
    while (!hasRun && performance.now() < until);
    seen.push([n, hasRun]);
    return n % 100 === 0;
  };
  const page = t('<i each="n in ns where n | slow" sub="{$index}:{n}"></i>', { filters: { slow } });
  const ns = Array.from({ length: 300 }, (_, n) => n);
  expect(await new Response(page.stream({ ns })).text()).toBe("<i>0:0</i><i>1:100</i><i>2:200</i>");
  expect(seen.map(([n]) => n)).toEqual(ns);
  expect(seen.at(-1)[1]).toBe(true);
});
