import { ObjectId } from "bson";
import Decimal from "decimal.js";
import { HTMLSplicerError, TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";

const ID = "507f1f77bcf86cd799439011";
const REFUSED = "refused";

const PLACES = {
  content: '<p sub="v"></p>',
  "optional content": '<p sub="v?">sample</p>',
  title: '<title sub="v"></title>',
  attribute: '<p sub:title="v"></p>',
  "boolean attribute": '<p sub:hidden="v"></p>',
  pattern: '<p sub="({v})"></p>',
  "URL pattern": '<a sub:href="/{v}"></a>',
  choice: '<p sub="{v, select, 0 {zero} other {other}}"></p>',
  condition: '<p if="v"></p>',
  comparison: `<p if="v != 'x'"></p>`,
  "class toggle": '<p sub:class.on="v"></p>',
  list: '<p each="item in v"></p>',
  "item of a list": '<p sub="list"></p>',
  filter: '<p sub="v | lower"></p>',
  "filter's argument": '<p sub="pair | join(v)"></p>',
  form: '<form fields="form"><input name="v"></form>',
  prop: '<x-prop sub:v="v"></x-prop>',
  "forwarded attribute": '<x-prop v="" sub:title="v"></x-prop>',
  JSON: '<script type="application/json" sub="v"></script>',
};

const builder = new TemplateBuilder({
  roots: new Map([["prop.html", '<p props="v" sub="v"></p>']]),
  components: { "x-prop": "prop" },
});

function outcome(place, v) {
  const data = { v, list: [v], form: { v }, pair: ["a", "b"] };
  const template = builder.newTemplate(PLACES[place]);
  const outcomes = [() => template.render(data), () => template.sub(data).getHTML()].map((write) => {
    try {
      return write();
    } catch (error) {
      if (!(error instanceof HTMLSplicerError) || error.code !== "bad-value" || error.line !== 1) throw error;
      return REFUSED;
    }
  });
  expect(outcomes[1], place).toBe(outcomes[0]);
  return outcomes[0];
}

const rowOf = (v) => Object.fromEntries(Object.keys(PLACES).map((place) => [place, outcome(place, v)]));
const everywhere = (page) => Object.fromEntries(Object.keys(PLACES).map((place) => [place, page]));

test.each([
  ["a promise", Promise.resolve(false)],
  // biome-ignore lint/suspicious/noThenProperty: a query of an ORM is such an object
  ["a thenable", { then() {} }],
  ["a function", () => false],
  ["a class", Date],
  ["an async iterable", { async *[Symbol.asyncIterator]() {} }],
])("%s is refused everywhere", (_, v) => expect(rowOf(v)).toEqual(everywhere(REFUSED)));

test.each([
  ["a promise", Promise.resolve({ a: 1 })],
  ["a function", () => {}],
])("%s is refused part-way along a path, also behind a ?", (_, v) => {
  for (const source of [
    '<p sub="v.a?"></p>',
    '<p if="v.a"></p>',
    '<p each="x in v.a?"></p>',
    '<p sub="{v.a | default(1)}"></p>',
  ]) {
    expect(() => builder.newTemplate(source).render({ v })).toThrow(/"v" is a (promise|function)/i);
  }
});

test.each([
  ["an ObjectId", new ObjectId(ID), ID],
  ["a Decimal", new Decimal("1.5"), "1.5"],
])("%s is its text everywhere", (_, v, text) => expect(rowOf(v)).toEqual(rowOf(text)));

test("text", () => {
  expect(rowOf("A<")).toEqual({
    content: "<p>A&lt;</p>",
    "optional content": "<p>A&lt;</p>",
    title: "<title>A&lt;</title>",
    attribute: '<p title="A&lt;"></p>',
    "boolean attribute": "<p hidden></p>",
    pattern: "<p>(A&lt;)</p>",
    "URL pattern": '<a href="/A%3C"></a>',
    choice: "<p>other</p>",
    condition: "<p></p>",
    comparison: "<p></p>",
    "class toggle": '<p class="on"></p>',
    list: REFUSED,
    "item of a list": "<p>A&lt;</p>",
    filter: "<p>a&lt;</p>",
    "filter's argument": "<p>aA&lt;b</p>",
    form: '<form><input name="v" value="A&lt;"></form>',
    prop: "<p>A&lt;</p>",
    "forwarded attribute": '<p title="A&lt;"></p>',
    JSON: '<script type="application/json">"A\\u003c"</script>',
  });
});

test.each([0, 0n])("zero shows as text, and is off as a switch", (zero) => {
  const off = { "boolean attribute": "<p></p>", condition: "", "class toggle": "<p></p>" };
  expect(rowOf(zero)).toEqual({ ...rowOf("0"), ...off, JSON: expect.stringMatching(/>"?0"?</) });
});

test.each([
  ["a plain object", { a: 1 }],
  ["JSON that names a toString", JSON.parse('{ "toString": "x" }')],
  ["an instance with no text", new (class Pet {})()],
])("%s is true, and never text", (_, v) => {
  const isTrue = { "boolean attribute": "<p hidden></p>", condition: "<p></p>", "class toggle": '<p class="on"></p>' };
  expect(rowOf(v)).toEqual({ ...everywhere(REFUSED), ...isTrue, JSON: expect.stringContaining(JSON.stringify(v)) });
});

test("null is nothing", () => {
  expect(rowOf(null)).toEqual({
    ...everywhere("<p></p>"),
    title: "<title></title>",
    pattern: "<p>()</p>",
    "URL pattern": '<a href="/"></a>',
    choice: "<p>other</p>",
    condition: "",
    list: "",
    "filter's argument": "<p>a, b</p>",
    form: '<form><input name="v" value=""></form>',
    JSON: '<script type="application/json">null</script>',
  });
});
