import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "../support/helpers.js";
import { Model } from "../support/model.js";
import { holds, outcomeOf, textOf } from "../support/property.js";

const sometimes = (attribute, weight = 2) =>
  fc.oneof({ arbitrary: fc.constant(""), weight }, { arbitrary: attribute, weight: 1 });
const directive = (name, ...values) => fc.constantFrom(...values.map((value) => ` ${name}="${value}"`));

function markupOf(attributes) {
  return fc.letrec((tie) => ({
    nodes: fc
      .array(fc.oneof({ maxDepth: 3 }, fc.constantFrom("x", "y", "&amp;"), tie("element"), tie("element")), {
        maxLength: 2,
      })
      .map((nodes) => nodes.join("")),
    element: fc
      .tuple(fc.tuple(...attributes), tie("nodes"))
      .map(([written, children]) => `<span${written.join("")}>${children}</span>`),
  })).nodes;
}

const splicing = markupOf([
  sometimes(directive("bind", "a", "b"), 1),
  sometimes(directive("sub", "a", "a?", "b?", "p.a", "p.b?", "q.a?")),
  sometimes(directive("ins", "p.a", "p.a?", "p.b?", "q.a?")),
  sometimes(fc.constantFrom(" remove", " removeTag"), 4),
]);
const index = fc.nat(50);
const source = fc.oneof(
  index,
  fc.dictionary(fc.constantFrom("a", "b", "p.a"), fc.constantFrom("<", "1", ""), { noNullPrototype: true }),
);
const step = fc.record({
  method: fc.constantFrom("sub", "sub", "ins", "ins", "insComplete"),
  on: index,
  prefix: fc.constantFrom(null, "p", "q"),
  sources: fc.array(source, { minLength: 1, maxLength: 2 }),
  // Repeated calls take shorter ways than the first.
  times: fc.constantFrom(1, 1, 4),
});

test("chains of operations agree with a naive model, and change no earlier template", () => {
  holds([fc.array(splicing, { minLength: 2, maxLength: 3 }), fc.array(step, { maxLength: 8 })], (sources, steps) => {
    const pool = sources.map((html) => [t(html), Model.parse(html)]);
    for (const { method, on, prefix, sources: given, times } of steps) {
      let pair = pool[on % pool.length];
      const used = given.map((one) => (typeof one === "number" ? pool[one % pool.length] : [one, one]));
      for (let turn = 0; turn < times && pair[1].root.innerHTML.length < 5000; turn++) {
        const results = pair.map((target, side) =>
          outcomeOf(() => target[method](method === "ins" ? (prefix ?? "p") : prefix, ...used.map((one) => one[side]))),
        );
        // The model refuses neither copies of one template nor a prefix that reaches no tag, which changes nothing.
        if (method === "ins" && results[0] === "bad-argument") {
          const [first, second] = used.map(([, model]) => model.names);
          if (first === undefined || first !== second) expect(results[1].root.innerHTML).toBe(pair[1].root.innerHTML);
          break;
        }
        if (results.some((result) => typeof result === "string")) expect(results[0]).toBe(results[1]);
        else pool.push(results);
        if (method === "ins" && typeof results[0] !== "string") pair = results;
      }
    }
    for (const [template, model] of pool)
      expect(outcomeOf(() => template.getHTML())).toBe(outcomeOf(() => model.getHTML()));
  });
});

const withData = markupOf([
  sometimes(directive("each", "x in p.list", "y in q.list")),
  sometimes(directive("if", "p.on", "not q.on or x?", "p.v and q.on")),
  sometimes(directive("sub", "p.v", "q.v?", "x?", "{p.v}-{q.v}{y?}", "p.v | upper"), 1),
  sometimes(directive("sub:title", "p.v", "{q.v}{$index?}")),
  sometimes(directive("sub:href", "q.v", "a/{p.v}")),
  sometimes(directive("sub:class.on", "p.on"), 4),
  sometimes(fc.constant(" removeTag"), 4),
]);
const text = fc.oneof(
  textOf(["a", "<", "&", '"', "é", "€", "\ud83d", "\ude00", "\n", "long ".repeat(20)]),
  fc.integer(),
);
const half = fc.record({ v: text, on: fc.boolean(), list: fc.array(text, { maxLength: 3 }) });

test("renderBytes, render and sub().getHTML() write the same page, with prefixes in either order", () => {
  holds([withData, half, half, fc.constantFrom(undefined, "/s")], (html, p, q, base) => {
    const page = t(html);
    const expected = page.render({ p, q }, base);
    for (let turn = 0; turn < 4; turn++) {
      expect(page.sub({ p, q }).getHTML(base) === expected).toBe(true);
      expect(Buffer.from(expected).equals(page.renderBytes({ p, q }, base))).toBe(true);
    }
    expect(page.sub("p", p).sub("q", q).getHTML(base) === expected).toBe(true);
    expect(Buffer.from(expected).equals(page.sub("q", q).sub("p", p).getBytes(base))).toBe(true);
  });
});

test("bytes equal the string across growth, slices and halves of surrogate pairs", () => {
  const page = t('<p sub:title="list" sub="list"></p>');
  const long = fc
    .tuple(textOf(["é", "😀", "&", "x", "\ud83d", "\ude00"], 3), fc.constantFrom(1, 30, 21_845, 70_000))
    .map(([unit, count]) => unit.repeat(count));
  holds(
    [fc.array(long, { maxLength: 4 })],
    (list) => expect(Buffer.from(page.render({ list })).equals(page.renderBytes({ list }))).toBe(true),
    40,
  );
});
