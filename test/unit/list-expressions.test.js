import { trusted } from "html-splicer";
import { expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";
import { namesOf, pageOf, refusalOf, shown, withParts } from "../support/ways.js";

const data = { a: "x y", n: 2, on: true, off: false, user: { name: "Al" }, boss: { name: "Bo" } };

test.each([
  ["[a, 'b', 3, on ? 'c', off ? 'd', gone?] | join('/')", "x y/b/3/c"],
  ["[[1], [], [n, null],] | json", "[[1],[],[2,null]]"],
  ["['a', 'b', 'c'][n]", "c"],
  ["[user, boss][1].name", "Bo"],
  ["[a, n].length", "2"],
  ["[0]", "0"],
  ["{[a | upper, n] | join:-}!", "X Y-2!"],
  ["n in [2]", "true"],
  ["n not in ['1', '2']", "false"],
  ["'p2' in [a, 'p{n}'] ? 'yes'", "yes"],
  ["[] ? 'full' : 'empty'", "empty"],
  ["['Page {n}', 'A {user.name}'] | sort | json", '["A Al","Page 2"]'],
  ["[off ? 'a'] | join() or 'none'", "none"],
  ["gone? | default([1, 2]) | sum", "3"],
])("%s", (expression, text) => {
  expect(shown(`<p sub="${expression}"></p>`, data)).toBe(`<p>${text}</p>`);
});

test("a loop, a class and a prop take a list", () => {
  expect(shown(`<i each="p in [user, boss] where p.name != 'Al'" sub="p.name"></i>`, data)).toBe("<i>Bo</i>");
  expect(shown(`<i sub:class="['a', on ? 'b-{n}', off ? 'c']"></i>`, data)).toBe('<i class="a b-2"></i>');
  const builder = withParts({ "parts/tabs.html": '<b props="names" each="name in names" sub="name"></b>' });
  expect(pageOf(builder.newTemplate(`<x-tabs sub:names="[a, 'b']"></x-tabs>`), data)).toBe("<b>x y</b><b>b</b>");
});

test("a component that passes itself a list gets all of each item", () => {
  const builder = withParts({
    "parts/tree.html":
      '<b props="nodes" each="n in nodes where n"><i sub="n.v"></i><x-tree sub:nodes="[n.left?, n.right?]"></x-tree></b>',
  });
  const root = { v: 1, right: { v: 2, left: { v: 3 } } };
  expect(pageOf(builder.newTemplate('<x-tree sub:nodes="[root]"></x-tree>'), { root })).toBe(
    "<b><i>1</i><b><i>2</i><b><i>3</i></b></b></b>",
  );
});

test("an item keeps its pieces, and its markup", () => {
  expect(shown(`<a each="url in ['/p/{a}'] | reverse" sub:href="url"></a>`, data)).toBe('<a href="/p/x%20y"></a>');
  const markup = { bold: t("<b>b</b>"), rule: trusted("<hr>") };
  expect(shown(`<p sub="[bold, '<', rule]"></p>`, markup)).toBe("<p><b>b</b>&lt;<hr></p>");
});

test("for a framework it is JSON, and its items are no code", () => {
  expect(shown(`<p sub:x-data="[a, n]"></p>`, data)).toBe('<p x-data="[&quot;x y&quot;,2]"></p>');
  failure("unsafe-value", () => t(`<p each="c in [a]" sub:x-init="c"></p>`).render(data));
});

test("with braces in its quotes it needs a choice, a ?? or a filter", () => {
  expect(shown(`<p sub:data-ids="['{n}']"></p>`, data)).toBe(`<p data-ids="['2']"></p>`);
  expect(shown(`<p let:ids="['{n}']" sub="ids"></p>`, data)).toBe("<p>['2']</p>");
  expect(shown(`<p sub="['{n}', on ? 'b']"></p>`, data)).toBe("<p>2b</p>");
});

test("its names are the template's", () => {
  const page = t('<p sub="[a, b?] | join"></p>');
  expect(namesOf(page)).toEqual(["a", "b?"]);
  expect(failure("missing-binding", () => page.sub({ b: 1 })).variable).toBe("a");
});

test.each([
  ['<p if="a in ^[1, 2">', "not closed"],
  ['<p if="a in [1, ^, 2]">', "missing"],
])("%s is refused", (marked, reason) => {
  expect(refusalOf(marked).message).toContain(reason);
});
