import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { namesOf, pageOf, refusalOf, shown, withParts } from "../../support/ways.js";

test("names a value for the element and its content, and no further", () => {
  const source = '<p let:id="p.id ?? p.name" sub:id="id"><b sub="id"></b></p><i sub="id"></i>';
  expect(shown(source, { p: { name: "n" }, id: "outer" })).toBe('<p id="n"><b>n</b></p><i>outer</i>');
});

test("several apply from left to right, and each may read the name that it hides", () => {
  const source = '<p let:a="b" let:b="a | upper" let:c="{a}{b}"><b let:c="c | capitalize" sub="c"></b></p>';
  expect(shown(source, { b: "x" })).toBe("<p><b>XX</b></p>");
});

test("it comes after each and before if, wherever it is written", () => {
  const source = '<p if="big" let:big="n > 1" each="n in list" sub="n"></p><i else>none</i>';
  expect([shown(source, { list: [1, 2, 3] }), shown(source, { list: [1] })]).toEqual([
    "<p>2</p><p>3</p>",
    "<i>none</i>",
  ]);
});

test("a later branch does not see it", () => {
  expect(shown('<p let:a="b" if="no?"></p><i else sub="a"></i>', { a: "data", b: "let" })).toBe("<i>data</i>");
});

test("its name keeps its case", () => {
  expect(shown('<p let:fullName="a" sub="{fullName} {fullname}"></p>', { a: 1, fullname: 2 })).toBe("<p>1 2</p>");
});

test("a value may be a literal, a condition or a record", () => {
  const source = `<p let:a="false" let:b="not a" let:c="user" let:d="'x'" sub="{a} {b} {c.name} {d}"></p>`;
  expect(shown(source, { user: { name: "N" }, false: "key" })).toBe("<p>false true N x</p>");
});

test("a missing value is an error, unless it is optional", () => {
  expect(failure("missing-binding", () => shown('<p let:a="gone" sub="a"></p>')).variable).toBe("gone");
  expect(shown('<p let:a="gone?" sub="a?">sample</p>')).toBe("<p>sample</p>");
});

test("the value is worked out once", () => {
  let runs = 0;
  const page = t('<p let:a="b | count" sub="{a}{a}" sub:title="a"></p>', { filters: { count: () => ++runs } });
  expect(page.render({ b: 0 })).toBe('<p title="1">11</p>');
});

test("a bind takes it along", () => {
  const page = t('<div let:who="user.name | upper" let:other="gone"><p bind="row" if="who" sub="who"></p></div>');
  expect(pageOf(page.fragment("row"), { user: { name: "n" } })).toBe("N");
  expect(pageOf(page.fragment("row", { outer: true }), { user: { name: "" } })).toBe("");
});

test("a bind that is not in the page takes its value along", () => {
  const page = t('<div sub="other?"><i let:who="user"><b bind="row" sub="who.name"></b></i></div>');
  expect(
    page
      .sub({ other: "x", user: { name: "N" } })
      .fragment("row")
      .getHTML(),
  ).toBe("N");
});

test("an included file sees it, and so does what is given to a component", () => {
  const builder = withParts({ "part.html": '<b sub="a"></b>', "parts/box.html": '<u props="" sub="content"></u>' });
  const page = builder.newTemplate('<p let:a="b"><i include="part"></i><x-box><s sub="a"></s></x-box></p>');
  expect(pageOf(page, { b: 1 })).toBe("<p><i><b>1</b></i><u><s>1</s></u></p>");
});

test("variables lists what it reads, and not its own name", () => {
  expect(namesOf(t('<p let:a="b" sub="{a.x} {c}"></p>'))).toEqual(["b", "c"]);
});

test("in rules, and with a prefix", () => {
  const rules = { p: { "let:myName": "b", "let:c": "myName | upper", sub: "c" } };
  expect(pageOf(withParts({}).newTemplate("<p></p>", { rules }), { b: "x" })).toBe("<p>X</p>");
  const source = '<p let:item data-s-let:a="b" data-s-sub="a"></p>';
  expect(shown(source, { b: 1 }, { attributePrefix: "data-s-" })).toBe("<p let:item>1</p>");
});

test.each(['<p ^let:a.b="c"></p>', '<p ^let:true="c"></p>', '<p let:a="b ^+ c"></p>', '<p let:a="b" ^let:a="c"></p>'])(
  "%s is refused at the mark",
  (source) => void refusalOf(source),
);

test("the quotes round a piece may be the text's own", () => {
  expect(shown(`<p let:ask="Delete '{name}'?" sub="ask"></p>`, { name: "Tea" })).toBe("<p>Delete 'Tea'?</p>");
  failure("bad-template", () => t(`<p let:ask="ok ? 'Keep {name}' :" sub="ask"></p>`));
});

test("a let beside extends is there for the layout's props", () => {
  const builder = withParts({ "frame.html": '<div props="menu" sub:class="menu"><main sub="main"></main></div>' });
  const page = builder.newTemplate('<div extends="frame" let:a="d.a" sub:menu="a"><p bind="main" sub="a"></p></div>');
  expect(pageOf(page, { a: "outer", d: { a: "own" } })).toBe('<div class="own"><main>own</main></div>');
});

test("an else-if cannot read a let of its own element", () => {
  const error = refusalOf('<p if="a"></p><p ^else-if="z.on" let:z="b"></p>');
  expect(error.message).toContain("else-if is tested before let:z");
});
