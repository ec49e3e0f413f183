import { describe, expect, test } from "vitest";
import { failure, site } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

function using(component, page, options, files) {
  const components = { "x-c": "parts/c", "x-d": "parts/d" };
  return site({ "parts/c.html": component, "p.html": page, ...files }, { components, ...options }).load("p");
}

describe("a component inside itself", () => {
  test("translates a pattern at every depth, also if it shows that only after its own tag", () => {
    const tree = `<p props="node note"><x-c each="kid in node.kids" sub:node="kid" sub:note="Under {node.id}"></x-c><i sub="note"></i></p>`;
    const page = using(tree, '<x-c sub:node="a" note="-"></x-c>', {
      messages: { "Under {node.id}": "Unter {node.id}" },
    });
    const a = { id: 1, kids: [{ id: 2, kids: [{ id: 3, kids: [{ kids: [] }] }] }] };
    expect(pageOf(page, { a }).match(/U\w+ \d/g)).toEqual(["Unter 3", "Unter 2", "Unter 1"]);
  });

  const TREE = `<li props="node"><b sub="{node.name}{t.mark}"></b><i sub="content?"></i><ul if="node.children"><x-c each="child in node.children" sub:node="child" sub:id="n{child.name}{$index}"><u sub="node.name"></u></x-c></ul></li>`;
  const node = (name, ...children) => ({ name, children });
  const root = node("a", node("b", node("c"), node("d", node("e"))));
  const item = (name, index, parent, inside = "") =>
    `<li id="n${name}${index}"><b>${name}!</b><i><u>${parent}</u></i>${inside && `<ul>${inside}</ul>`}</li>`;
  const expected = `<li><b>a!</b><i></i><ul>${item("b", 0, "a", item("c", 0, "b") + item("d", 1, "b", item("e", 0, "d")))}</ul></li>`;

  test("encodes a prop that is a URL at each depth", () => {
    const link = '<a sub:href="to"></a>';
    const children = '<x-c each="c in node.children" sub:node="c" sub:to="{to}/{c.name}"></x-c>';
    const data = { root: node("", node("a?", node("b?", node("c?")))) };
    const links = ["/", "/a%3F", "/a%3F/b%3F", "/a%3F/b%3F/c%3F"].map((path) => `/top${path}`.replace(/\/$/, ""));
    for (const inside of [link + children, children + link]) {
      const page = using(`<p props="node to" removeTag>${inside}</p>`, '<x-c sub:node="root" to="/top"></x-c>');
      expect(
        pageOf(page, data)
          .match(/(?<=href=")[^"]*/g)
          .sort(),
      ).toEqual(links);
    }
  });

  test("translates a prop that it shows at each depth", () => {
    const children = '<x-c each="c in node.children" sub:node="c" sub:label="in {c.name}"></x-c>';
    const component = `<p props="node label" removeTag><b sub="label"></b>${children}</p>`;
    const page = using(component, '<x-c sub:node="root" label="top"></x-c>', {
      messages: { "in {c.name}": "dans {c.name}" },
    });
    expect(pageOf(page, { root: node("", node("a", node("b"))) })).toBe("<b>top</b><b>dans a</b><b>dans b</b>");
  });

  test("has its own props, content and attributes at each depth, in any order of calls", () => {
    const page = using(TREE, '<x-c sub:node="d.root"></x-c>');
    const [d, t] = [{ root }, { mark: "!" }];
    expect(pageOf(page, { d, t })).toBe(expected);
    expect(page.sub("d", d).sub("t", t).getHTML()).toBe(expected);
    expect(page.sub("t", t).sub("d", d).getHTML()).toBe(expected);
    expect(page.variables.map(({ name }) => name)).toEqual(["d.root", "t.mark"]);
  });

  test("may go by way of another, and from two tags", () => {
    const files = { "parts/d.html": '<x-c props="n" if="n" sub:n="n"></x-c>' };
    const page = using(
      '<p props="n" removeTag>(<x-d sub:n="n.l?"></x-d><b removeTag sub="n.v"></b><x-d sub:n="n.r?"></x-d>)</p>',
      '<x-c sub:n="n"></x-c>',
      {},
      files,
    );
    expect(pageOf(page, { n: { v: 2, l: { v: 1, r: { v: 5, l: { v: 6 } } }, r: { v: 3 } } })).toBe("((1((6)5))2(3))");
  });

  test("goes as deep as spliceDepth, and needs a condition", () => {
    const page = using(TREE, '<x-c sub:node="root"></x-c>');
    const chain = (depth) => Array.from({ length: depth }).reduce((child) => node("n", child), node("n"));
    expect(pageOf(page, { root: chain(1000), t: { mark: "" } }).match(/<li/g)).toHaveLength(1001);
    failure("limit-exceeded", () => page.render({ root: chain(1100), t: { mark: "" } }));
    failure("cycle", () => using('<p props=""><x-c></x-c></p>', "<x-c></x-c>"));
    failure("cycle", () => using('<p if="a"><x-c></x-c></p>', "<x-c></x-c>"));
  });
});

test("a snippet inside a component that uses itself sees a prop that is still open", async () => {
  const tree = `<p props="node path"><b snippet="echo?text={path}"></b><x-c each="kid in node.kids" sub:node="kid" sub:path="{path}/{site.name}"></x-c></p>`;
  const page = using(tree, '<x-c sub:node="d.root" sub:path="site.name"></x-c>', {
    globals: { site: { name: "s" } },
    snippets: { echo: ({ params }) => params.text },
  });
  const filled = await page.sub("d", { root: { kids: [{ kids: [{ kids: [] }] }] } }).runSnippets();
  expect(filled.getHTML().match(/(?<=<b>)[^<]*/g)).toEqual(["s", "s/s", "s/s/s"]);
});

test("a missing value for a prop that the body never reads is a fault in any order of the calls", () => {
  const tree = '<p props="node note?"><x-c each="kid in node.kids" sub:node="kid" sub:note="b.note"></x-c></p>';
  const page = using(tree, '<x-c sub:node="a.root"></x-c>');
  const a = { root: { kids: [{ kids: [] }] } };
  failure("missing-binding", () => page.render({ a, b: {} }));
  failure("missing-binding", () => page.sub("a", a).sub("b", {}).getHTML());
});
