import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { Decimal128, Long, ObjectId, UUID } from "bson";
import dayjs from "dayjs";
import Decimal from "decimal.js";
import { HTMLTemplate, trusted } from "html-splicer";
import { DateTime, Duration } from "luxon";
import { Temporal } from "temporal-polyfill";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

const ID = "65f1c2d3e4a5b6c7d8e9f0a1";
const KEY = "0b5e8a52-4c3d-4f6e-9a1b-2c3d4e5f6a7b";

class Sku {
  #text;

  constructor(text) {
    this.#text = text;
  }

  toString() {
    return this.#text;
  }
}

class Account {
  hash = "secret";

  constructor(print) {
    Object.defineProperty(this, "print", { value: print });
  }

  toString() {
    return this.print({ ...this });
  }
}

class Query extends Sku {
  // biome-ignore lint/suspicious/noThenProperty: an ORM's query is a thenable
  then() {}
}

const PLACES = ['<p sub="v"></p>', '<p sub:title="v"></p>', '<p sub="({v})"></p>', '<p sub="v | trim"></p>'];

describe("an instance with a toString of its class's own", () => {
  test.each([
    ["an ObjectId", new ObjectId(ID), ID],
    ["a UUID", new UUID(KEY), KEY],
    ["a Long", Long.fromString("9007199254740993"), "9007199254740993"],
    ["a Decimal128", Decimal128.fromString("1.50"), "1.50"],
    ["a Decimal", new Decimal("0.1").plus("0.2"), "0.3"],
    ["a PlainDate", Temporal.PlainDate.from("2031-03-04"), "2031-03-04"],
    ["a Luxon date", DateTime.utc(2031, 3, 4), "2031-03-04T00:00:00.000Z"],
    ["a Day.js date", dayjs("2031-03-04T10:00Z"), "Tue, 04 Mar 2031 10:00:00 GMT"],
    ["a boxed number", Object(3), "3"],
    ["a subclass", new (class extends Sku {})("a-1"), "a-1"],
    ["one whose text is JSON, not its fields", new Sku("{a: 1}"), "{a: 1}"],
    ["one from another realm", runInNewContext("new (class { toString() { return 'far'; } })()"), "far"],
    ["a Date from another realm", runInNewContext("new Date(0)"), "1970-01-01T00:00:00.000Z"],
  ])("%s is its text", (_, v, text) => {
    for (const source of PLACES) {
      expect(t(source).render({ v })).toBe(t(source).render({ v: text }));
      expect(t(source).sub({ v }).getHTML()).toContain(text);
    }
  });

  test("is escaped and guarded like a string", () => {
    const link = t('<a sub:href="v" sub="v"></a>');
    for (const text of ['"><b>', "javascript:alert(1)"]) {
      expect(link.render({ v: new Sku(text) })).toBe(link.render({ v: text }));
    }
    failure("unsafe-value", () => t('<script sub="v"></script>').render({ v: new Sku("go()") }));
  });

  test("a URLSearchParams is text in an attribute, and still a list to each and if", () => {
    const page = t('<p if="q" sub:title="q"><i each="pair in q" sub="pair.0"></i></p>');
    expect(page.render({ q: new URLSearchParams("a=1&b=2") })).toBe('<p title="a=1&amp;b=2"><i>a</i><i>b</i></p>');
    expect(page.render({ q: new URLSearchParams() })).toBe("");
  });

  test("any other iterable is still a list", () => {
    class Tags extends Set {
      toString() {
        return "Tags(2)";
      }
    }
    expect(t('<p sub:title="v" sub="v"></p>').render({ v: new Tags(["a", "b"]) })).toBe('<p title="ab">ab</p>');
  });
});

describe("a value with no text for a reader", () => {
  test.each([
    ["JSON that names toString", JSON.parse('{"toString": "x"}')],
    ["JSON copied onto a prototype", Object.assign({}, JSON.parse('{"__proto__": {"toString": "x"}}'))],
    ["a plain object with toString", { toString: () => "x" }],
    ["an object from another realm", runInNewContext("new (class {})()")],
    ["a tag", new Sku("[object SequelizeInstance:User]")],
    ["a toString that gives no string", new Sku(3)],
    ["a toString that throws", Object.create(Sku.prototype)],
    ["a record that inspects itself", new Account(inspect)],
    ["a record that prints its JSON", new Account(JSON.stringify)],
    ["a Mongoose document", Object.assign(new Sku("{\n  hash: 'secret'\n}"), { $__: {} })],
    ["a Buffer", Buffer.from("x")],
    ["an Error", new TypeError("secret")],
    ["a RegExp", /x/],
    ["an invalid Day.js date", dayjs("never")],
    ["an invalid Luxon date", DateTime.fromISO("never")],
    ["an invalid Luxon duration", Duration.fromISO("never")],
    ["a thenable", new Query("select 1")],
  ])("%s is refused", (_, v) => {
    for (const source of PLACES) {
      expect(failure("bad-value", () => t(source).render({ v })).message).not.toContain("secret");
    }
  });

  test.each([
    [Promise.resolve(1), /await/i],
    [new Query(""), /await/i],
    [() => 1, /call/i],
    [dayjs("never"), /an invalid Date/],
    [new Error("x"), /its message/],
  ])("the error for %o says what to do", (v, advice) => {
    expect(failure("bad-value", () => t(PLACES[0]).render({ v })).message).toMatch(advice);
  });
});

describe("JSON", () => {
  const pages = [t('<script type="application/json" sub="v"></script>'), t('<script sub="v | json"></script>')];

  test("has the text of an instance that would be {}, and the fields of one that has some", () => {
    const priced = Object.assign(new Sku("€3"), { cents: 300 });
    const v = { sku: new Sku("a-1"), id: new ObjectId(ID), priced, n: Object(3), html: trusted("b"), method() {} };
    for (const page of pages)
      expect(page.render({ v })).toContain(`>{"sku":"a-1","id":"${ID}","priced":{"cents":300},"n":3,"html":"b"}<`);
  });

  test.each([[() => 1], [new Query("")], [{ rows: [new Query("")] }], [{ rows: Promise.resolve([]) }]])(
    "refuses %o",
    (v) => {
      for (const page of pages) expect(failure("bad-value", () => page.render({ v })).message).toMatch(/await|call/i);
    },
  );
});

describe("values", () => {
  const page = t('<p sub="v">x</p>');

  test.each([
    [0, "0"],
    [false, "false"],
    [5n, "5"],
    [null, ""],
    [new URL("https://a.test/?b&c"), "https://a.test/?b&amp;c"],
    [new Date(0), "1970-01-01T00:00:00.000Z"],
    [["a", [1, null], new Set(["<"])], "a1&lt;"],
    [t("<b>whole</b>"), "<b>whole</b>"],
    [t("<!doctype html><title>no</title><body><b>body</b></body>"), "<b>body</b>"],
    [trusted('<img src="a" sub="z">'), '<img src="a" sub="z">'],
  ])("value %# is written", (v, expected) => {
    expect(page.render({ v }, "/s")).toBe(`<p>${expected}</p>`);
  });

  test.each([[{}], [() => 1], [Symbol("s")], [Promise.resolve(1)], [new Date(Number.NaN)], [[{}]], [Buffer.from("a")]])(
    "value %# is refused",
    (v) => {
      const error = failure("bad-value", () => page.render({ v }));
      expect(error.variable).toBe("v");
      expect(error.message).not.toContain("[object");
    },
  );

  test("null shows neither the sample of an optional tag nor its global", () => {
    for (const globals of [{}, { v: "global" }])
      expect(t('<p sub="v?">x</p>', { globals }).render({ v: null })).toBe("<p></p>");
  });

  test("JSON cannot forge trusted()", () => {
    expect(page.render(JSON.parse(JSON.stringify({ v: trusted("<b>") })))).toBe("<p>&lt;b&gt;</p>");
  });

  test("a name is a dotted key, or a path that leads through Maps and getters", () => {
    class User {
      get name() {
        return "getter";
      }
    }
    const dotted = t('<p sub="a.user.name"></p>');
    expect(dotted.render({ "a.user.name": "key" })).toBe("<p>key</p>");
    expect(dotted.render({ a: new Map([["user", new User()]]) })).toBe("<p>getter</p>");
  });

  test.each(["constructor", "__proto__", "toString", "a.constructor.name", "size", "variables", "render"])(
    "%s is no binding",
    (name) => {
      failure("missing-binding", () => t(`<p sub="${name}"></p>`).render([{ a: {} }, new Map(), t("")]));
    },
  );

  test.each(Object.getOwnPropertyNames(HTMLTemplate.prototype))(
    "a bind named %s is not hidden by the member",
    (name) => {
      expect(t(`<p sub="${name}"></p>`).render(t(`<i bind="${name}">x</i>`))).toBe("<p>x</p>");
    },
  );

  test("what was added to Object.prototype is no binding", () => {
    Object.prototype.v = "polluted";
    try {
      expect(() => page.render({})).toThrow("Nothing is bound");
    } finally {
      delete Object.prototype.v;
    }
  });
});
