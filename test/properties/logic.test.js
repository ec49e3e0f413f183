import fc from "fast-check";
import { TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";
import { t } from "../support/helpers.js";
import { condition, modelOf, pattern } from "../support/logic-model.js";
import { holds } from "../support/property.js";

const maybe = (name, value, odds = 2) =>
  fc.option(
    value.map((text) => ` ${name}="${text}"`),
    { nil: "", freq: odds },
  );
const rarely = (name, value) => fc.oneof(fc.constant(""), maybe(name, value));
const loop = fc.constantFrom("x in p.list", "x in q.list", "k, x in q.map");

function markupOf({ opener, inside }) {
  return fc.letrec((tie) => {
    const element = (directives) =>
      fc
        .tuple(directives, inside, tie("nodes"))
        .map(([own, more, children]) => `<span${own}${more.join("")}>${children}</span>`);
    const gap = fc.constantFrom("", " ", "<!-- -->");
    const branch = (directives) => fc.tuple(gap, element(directives)).map((pair) => pair.join(""));
    const chain = fc.tuple(
      element(opener),
      fc.array(branch(condition.map((text) => ` else-if="${text}"`)), { maxLength: 2 }).map((all) => all.join("")),
      fc.option(branch(fc.constant(" else")), { nil: "", freq: 2 }),
    );
    return {
      node: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom("a", "b"),
        element(fc.constant("")),
        chain.map((all) => all.join("")),
      ),
      nodes: fc.array(tie("node"), { maxLength: 2 }).map((all) => all.join("")),
    };
  }).nodes;
}

const tested = condition.map((text) => ` if="${text}"`);
const repeated = fc.tuple(loop, maybe("if", condition)).map(([text, filter]) => ` each="${text}"${filter}`);
const number = fc.constantFrom(0, 1, "1", 2, null);
const half = fc.record({
  on: fc.boolean(),
  n: number,
  list: fc.array(number, { maxLength: 2 }),
  map: fc.dictionary(fc.constantFrom("a", "b"), number),
});

test("logic agrees with a naive model, in one call or two", () => {
  const markup = markupOf({
    opener: fc.oneof(tested, repeated),
    inside: fc.tuple(rarely("sub", pattern), rarely("sub:hidden", condition)),
  });
  holds([markup, half, half], (html, p, q) => {
    const [template, { page }] = [t(html), modelOf(html, { p, q })];
    expect(template.render({ p, q })).toBe(page);
    expect(template.sub({ p, q }).getHTML()).toBe(page);
    expect(template.sub("p", p).sub("q", q).getHTML()).toBe(page);
    expect(template.sub("q", q).sub("p", p).getHTML()).toBe(page);
  });
});

test("each way to a binding gives the first bind that the model shows", () => {
  const markup = markupOf({ opener: tested, inside: fc.tuple(maybe("bind", fc.constantFrom("c", "d"))) });
  holds([markup, half, half], (html, p, q) => {
    const files = { l: '<p sub="c?">none</p>', page: html, extending: `<div extends="l">${html}</div>` };
    const builder = new TemplateBuilder({ roots: new Map(Object.entries(files)) });
    const [layout, page, extending] = Object.keys(files).map((name) => builder.load(name));
    // Outside extends, a condition on nothing but the unbound x would not count.
    const data = { p, q, x: 2 };
    const content = modelOf(html, data).offers.get("c");
    const expected = `<p>${content ?? "none"}</p>`;
    expect(extending.render(data)).toBe(expected);
    expect(extending.sub("q", q).sub(data).getHTML()).toBe(expected);
    expect(layout.sub(page.sub(data)).getHTML()).toBe(expected);
    expect(layout.sub(page.sub("p", p)).render(data)).toBe(expected);
    for (const template of page.bindings.includes("c") ? [page, extending] : []) {
      expect(template.fragment("c").render(data)).toBe(content ?? "");
      expect(template.sub("p", p).fragment("c").render(data)).toBe(content ?? "");
      expect(template.sub(data).fragment("c").getHTML()).toBe(content ?? "");
    }
  });
});
