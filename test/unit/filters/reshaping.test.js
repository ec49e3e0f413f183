import { text as textOf } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { filtered, shown } from "../../support/ways.js";

class Post {
  #fields;

  constructor(fields) {
    this.#fields = fields;
  }

  change() {
    this.#fields = {};
  }

  get id() {
    return this.#fields.id;
  }
  get at() {
    return this.#fields.at;
  }
  get on() {
    return this.#fields.on;
  }
  get price() {
    return this.#fields.price;
  }
  get author() {
    return this.#fields.author;
  }
}

const records = [
  { id: "a", at: new Date("2030-05-01"), on: true, price: "19.90", author: { name: "Bo", age: 30 } },
  { id: "b", at: new Date("2031-01-01"), on: "0", price: "0.10", author: { name: "Al", age: 40 } },
  { id: "c", at: null, price: null, author: null },
  { id: "d", at: new Date("2031-01-01"), on: 1, price: 5, author: { name: "Bo", age: 30 } },
];
const instances = () => records.map((fields) => new Post(fields));
const ids = (list) => `<i each="p in ${list}" removeTag sub="p.id"></i>`;
const value = (expression) => `<i removeTag sub="${expression}"></i>`;
const groups = (list, key = "g.key") =>
  `<i each="g in ${list}" removeTag sub="{${key}}={g.items | map:id | join:''};"></i>`;

describe.each([
  [ids("posts | reverse"), "dcba"],
  [ids("posts | sort:-at"), "bdac"],
  [ids("posts | sort('-author.name')"), "adbc"],
  [ids("posts | having:on"), "ad"],
  [ids("posts | having('author.age', '30')"), "ad"],
  [ids("posts | having('at', '2031-01-01')"), "bd"],
  [ids("posts | having('author', null)"), "c"],
  [ids("posts | having:pinned"), ""],
  [value("posts | map:author.name | join"), "Bo, Al, Bo"],
  [value("posts | map:author | map:age | sum"), "100"],
  [value("posts | map:price | sum"), "25.00"],
  [value("posts | having:on | map:price | json"), '["19.90",5]'],
  [value("(posts | reverse)[0].id"), "d"],
  [value("(posts | having:on).length"), "2"],
  [value("(posts | reverse) ? 'some'"), "some"],
  [groups("posts | groupBy:author.name"), "Bo=ad;Al=b;=c;"],
  [groups("posts | groupBy:at", "g.key | date:iso"), "2030-05-01=a;2031-01-01=bd;=c;"],
  [groups("posts | groupBy('at', '%Y') | sort:-key"), "2031=bd;2030=a;=c;"],
  [`<p each="row in posts | batch(3)">${ids("row")}</p>`, "<p>abc</p><p>d</p>"],
  [`<p each="g in posts | groupBy:at" sub="g.items[0].id"></p>`, "<p>a</p><p>b</p><p>c</p>"],
])("%s", (source, page) => {
  test("takes records, instances and a Set", () => {
    for (const posts of [records, instances(), new Set(records)]) expect(shown(source, { posts })).toBe(page);
  });

  test("keeps what sub() was given", () => {
    const posts = instances();
    const filled = t(source).sub({ posts });
    for (const post of posts) post.change();
    expect(filled.getHTML()).toBe(page);
  });

  test("takes an iterator, and a cursor in a stream", async () => {
    async function* cursor() {
      yield* instances();
    }
    expect(t(source).sub({ posts: records.values() }).getHTML()).toBe(page);
    expect(await textOf(t(source).stream({ posts: cursor() }))).toBe(page);
    expect(await textOf(t(source).sub({ posts: cursor() }).stream())).toBe(page);
  });
});

test("a stream waits for the members of instances", async () => {
  const posts = records.map((fields) => new Post({ ...fields, author: Promise.resolve(fields.author) }));
  expect(await textOf(t(ids("posts | sort:author.name")).stream({ posts }))).toBe("badc");
});

test("a key may come from data", () => {
  expect(shown(ids("posts | sort(order)"), { posts: instances(), order: "-price" })).toBe("adbc");
});

test("a Map stays one, and is read by its values", () => {
  const posts = new Map(instances().map((post, index) => [index, post]));
  const keyed = (list) => `<i each="k, p in ${list}" removeTag sub="{k}{p.id}"></i>`;
  expect(shown(keyed("posts | having:on | reverse"), { posts })).toBe("3d0a");
  expect(shown(keyed("posts | sort:-price"), { posts })).toBe("0a3d1b2c");
  expect(shown(keyed("posts | sort:-"), { posts })).toBe("3d2c1b0a");
  expect(shown(`<p each="row in posts | batch(3)">${keyed("row")}</p>`, { posts })).toBe("<p>0a1b2c</p><p>3d</p>");
  expect(
    filtered(
      "sum",
      new Map([
        ["a", 2],
        ["b", 3],
      ]),
    ),
  ).toBe("5");
});

test("the data is left as it was", () => {
  const v = [1, 3, 2];
  expect(t(value("{v | reverse} {v | sort:-} {v}")).render({ v })).toBe("231 321 132");
});

test.each([
  [[], "0"],
  [[0.1, 0.2], "0.3"],
  [[1, "0.50", null], "1.50"],
  [[2n ** 64n, 1], "18446744073709551617"],
  [[Number.MAX_SAFE_INTEGER, 2], "9007199254740993"],
])("the sum of %s is exact", (v, total) => {
  expect(filtered("sum", v)).toBe(total);
});

test.each([
  ["sum", ["tea"], "no finite number"],
  ["sum", records, "map:price | sum"],
  ["reverse", "tea", "not a list"],
  ["map:prize", records, 'Did you mean "price"?'],
  ["having:prize", records, 'Did you mean "price"?'],
  ["groupBy:year", records, 'none of its items has "year"'],
  ["groupBy:author", records, "groupBy:author.id"],
  ["having:on", [{ on: () => false }], "never called"],
  ["having:on", [{ on: Promise.resolve(false) }], 'the "on" of an item is a Promise. Await it'],
])("%s refuses what it cannot take", (filter, v, advice) => {
  const page = t(value(`v | ${filter}`));
  expect(failure("bad-value", () => page.render({ v })).message).toContain(advice);
  expect(failure("bad-value", () => page.sub({ v }).getHTML()).message).toContain(advice);
});

test.each(["batch(0)", "batch", "map", "having('')", "groupBy('a', 'x')", "replace('a')", "sum(1)"])(
  "%s is refused at load",
  (filter) => {
    expect(failure("bad-template", () => t(value(`v | ${filter}`))).message).toContain("misused");
  },
);

describe("replace", () => {
  test("takes both texts as they are", () => {
    expect(filtered("replace('.', to)", "a.b.c", undefined, { to: "$&<" })).toBe("a$&amp;&lt;b$&amp;&lt;c");
    expect(filtered("replace('{', null)", "a{b")).toBe("ab");
    expect(filtered("replace(from, 'x')", "ab", undefined, { from: "" })).toBe("ab");
  });

  test("stops at the size of a page", () => {
    failure("limit-exceeded", () =>
      filtered("replace('a', v) | truncate(1)", "a".repeat(99), { limits: { outputSize: 999 } }),
    );
  });
});

describe("urlencode", () => {
  test("encodes any text", () => {
    expect(filtered("urlencode", "a b/é&\ud800😀")).toBe("a%20b%2F%C3%A9%26%EF%BF%BD%F0%9F%98%80");
    expect(filtered("urlencode", `a${"😀".repeat(70_000)}`)).toBe(`a${"%F0%9F%98%80".repeat(70_000)}`);
    expect(filtered("urlencode or 'none'", "")).toBe("none");
  });

  test("is not encoded again in a URL, and stays in its segment", () => {
    const link = '<a sub:href="/p/{v | urlencode}/x"></a>';
    expect(shown(link, { v: "a/b c" })).toBe('<a href="/p/a%2Fb%20c/x"></a>');
    expect(shown(link, { v: ".." })).toBe('<a href="about:invalid"></a>');
  });

  test("stops at the size of a page", () => {
    failure("limit-exceeded", () =>
      filtered("urlencode | truncate(1)", "é".repeat(500), { limits: { outputSize: 999 } }),
    );
  });
});
