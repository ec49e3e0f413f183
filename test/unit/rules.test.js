import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, folder, SAVED_AS, site, t, write } from "../support/helpers.js";
import { matchedBy, numbered } from "../support/selectors.js";

const ruled = (source, rules, options) => new TemplateBuilder(options).newTemplate(source, { rules });

describe("directive rules", () => {
  test("match the browser's tree, before any rule acts", () => {
    const rules = {
      "tbody tr:first-child": { each: "x in list" },
      "tr:not(:first-child)": { remove: true },
      "tr:first-child > td": { sub: "x", "sub:title": "x" },
    };
    expect(ruled("<TABLE><tr><td a='1' >A<tr><td>B</TABLE>", rules).render({ list: [1, 2] })).toBe(
      `<TABLE><tr><td a='1' title="1" >1<tr><td a='1' title="2" >2</TABLE>`,
    );
  });

  test("come from the builder, the file beside the template and the call", () => {
    const builder = site(
      { "p.html": "<p></p>", "p.rules.json": '{ "p": { "sub:b": "v" } }' },
      { rules: { p: { "sub:a": "v" }, unused: { remove: true } } },
    );
    const load = () => builder.load("p", { rules: { p: { sub: "v" } } });
    expect(load().render({ v: 1 })).toBe('<p a="1" b="1">1</p>');
    expect(load()).toBe(load());
    expect(builder.load("p").render({ v: 1 })).toBe('<p a="1" b="1"></p>');
  });

  test("need no prefix, and may repeat each other but not disagree", () => {
    expect(ruled("<p></p>", { p: { sub: "v" }, "*": { sub: "v" } }, { attributePrefix: "x-" }).render({ v: 1 })).toBe(
      "<p>1</p>",
    );
    expect(failure("bad-template", () => ruled("<p></p>", { p: { sub: "a" }, "*": { sub: "b" } })).message).toMatch(
      /rule "p".*rule "\*"/,
    );
    failure("bad-template", () => ruled('<p sub="a"></p>', { p: { sub: "b" } }));
  });

  test("a value cannot spill out of an attribute that was left open", () => {
    expect(ruled("<p a=></p>", { p: { "sub:b": "v" } }).render({ v: "x y" })).toBe('<p a="" b="x y"></p>');
  });

  test.each([
    ["bad-template", '{\n"p[": {} }', "p["],
    ["bad-template", '{\n"p >": {} }', "p >"],
    ["bad-template", '{\n"p": { "sbu": "a" } }', 'Did you mean "sub"?'],
    ["bad-template", '{\n"p": { "sub": 1 } }', "takes a string"],
    ["bad-template", '{ "p": {},\n"p": {} }', "twice"],
    ["bad-template", '{ "p": {}\n"a": {} }', "comma expected"],
    ["unmatched-rule", '{\n".gone": {} }', ".gone"],
  ])("%s for %j names the rules file and the rule", (code, rules, detail) => {
    const error = failure(code, () => site({ "p.html": "<p></p>", "p.rules.json": rules }).load("p"));
    expect(error).toMatchObject({ template: "p.rules.json", line: 2 });
    expect(error.message).toContain(detail);
  });

  test("a rule that matches nothing suggests the nearest class", () => {
    const error = failure("unmatched-rule", () => ruled('<p class="price"></p>', { "p.pirce": {} }));
    expect(error.message).toContain('No element has .pirce. Did you mean ".price"?');
  });

  test.each([
    [":nth-child(2n)", "ac"],
    [":nth-last-child(1)", "abc"],
    ["i:nth-of-type(2)", "abd"],
    [":nth-last-of-type(2)", "cd"],
  ])("%s counts elements only", (selector, left) => {
    const page = ruled("<i>a</i><!-- --><b>b</b><i>c</i><b>d</b>", { [selector]: { remove: true } });
    expect(page.getDocument().body.textContent).toBe(left);
  });

  test("a missing binding names the rule that asks for it", () => {
    expect(failure("missing-binding", () => ruled("<p></p>", { p: { sub: "a" } }).render()).message).toContain(
      'the rule "p"',
    );
  });

  test("a malformed directive names its rule", () => {
    const builder = site({ "p.html": "<p></p>", "p.rules.json": '{ "p": { "each": "a" } }' });
    expect(failure("bad-template", () => builder.load("p")).message).toContain('the rule "p" in p.rules.json');
  });

  test.each(Object.entries(SAVED_AS))("a rules file in %s, with CRLF", (_, save) => {
    const builder = site({ "p.html": '<p class="é"></p>', "p.rules.json": save('{\r\n".é": { "sub": "v" }\r\n}\r\n') });
    expect(builder.load("p").render({ v: 1 })).toBe('<p class="é">1</p>');
  });

  test("reload sees a rules file appear", () => {
    const roots = folder({ "p.html": "<p>a</p>" });
    const builder = new TemplateBuilder({ roots, reload: true });
    builder.load("p");
    write(roots, { "p.rules.json": '{ "p": { "removeTag": true } }' });
    expect(builder.load("p").getHTML()).toBe("a");
  });
});

describe("selectors", () => {
  const html = numbered(`<div class="a+" title="xy"><p> </p><p></p><p>Q&amp;<b>A</b></p></div>
    <fieldset disabled><legend><input></legend><input type="checkbox"></fieldset><template><i></i></template>`);

  test.each([
    [".a\\+", "0"],
    ["[title^=\\78 y]", "0"],
    [":nth-child(1 of .a\\+)", "0"],
    ["p:empty", "2"],
    [":disabled", "5 8"],
    [":read-write", "7"],
    ["input:read-only", "8"],
    [":has(> p + p b) ~ * > i", "10"],
    [":contains(Q&A)", "0 3"],
    [":icontains('a')", "0 3 4"],
    ["p:parent, :checkbox", "3 8"],
    ["input[type!=checkbox]", "7"],
    ["b < p", "3"],
  ])("%s", (selector, expected) => {
    expect(matchedBy(html, selector).join(" ")).toBe(expected);
  });

  test.each([
    ["", "empty"],
    ["> p", "combinator"],
    ["p::before", "pseudo-element"],
    ["svg|a", "Namespaces"],
    ["p:focus", ":focus"],
    ["p:frist-child", 'Did you mean "first-child"?'],
    ["p:nth-child", "needs an argument"],
    ["p:empty(a)", "takes no argument"],
    [`${":not(".repeat(5000)}p${")".repeat(5000)}`, "too deeply"],
  ])("one that cannot be matched is refused: %#", (selector, detail) => {
    expect(failure("bad-template", () => matchedBy(html, selector)).message).toContain(detail);
  });

  test("a long chain does not backtrack", () => {
    const nested = numbered(`${"<div>".repeat(200)}${"</div>".repeat(200)}`);
    expect(matchedBy(nested, `#none${" div".repeat(50)}`)).toEqual([]);
    expect(matchedBy(nested, "div ".repeat(199))).toEqual(["198", "199"]);
  });
});

describe("function rules", () => {
  const source = "<P  ID='i' class=\"a b\">x &amp; y</P>";

  test("read the element, once, and leave it untouched", () => {
    const seen = [];
    const page = ruled(source, { p: ({ tag, attributes, text }) => seen.push({ tag, attributes, text }) });
    expect(page.getHTML() + page.getHTML()).toBe(source + source);
    expect(seen).toEqual([{ tag: "p", attributes: { id: "i", class: "a b" }, text: "x & y" }]);
  });

  test.each([
    ["setAttribute", ["id", "'<"], "<P  ID='&#39;&lt;' class=\"a b\">x &amp; y</P>"],
    ["setAttribute", ["sub", "v"], "<P  ID='i' class=\"a b\">1</P>"],
    ["removeAttribute", ["id"], '<P class="a b">x &amp; y</P>'],
    ["addClass", ["c"], "<P  ID='i' class=\"a b c\">x &amp; y</P>"],
    ["removeClass", ["a"], "<P  ID='i' class=\"b\">x &amp; y</P>"],
    ["setText", ["<"], "<P  ID='i' class=\"a b\">&lt;</P>"],
    ["setHTML", ['<i sub="v"></i><b>'], "<P  ID='i' class=\"a b\"><i>1</i><b></b></P>"],
    ["prepend", ["<br>"], "<P  ID='i' class=\"a b\"><br>x &amp; y</P>"],
    ["append", ["<br>"], "<P  ID='i' class=\"a b\">x &amp; y<br></P>"],
    ["before", ['<img src="a">'], `<img src="/s/a">${source}`],
    ["after", ["</div><hr>"], `${source}<hr>`],
    ["replaceWith", ["<hr>"], "<hr>"],
    ["unwrap", [], "x &amp; y"],
    ["remove", [], ""],
  ])("%s", (method, given, expected) => {
    expect(ruled(source, { p: (element) => element[method](...given) }).render({ v: 1 }, "/s")).toBe(expected);
  });

  test.each([
    ["<br>", (element) => element.setText("a")],
    ["<script></script>", (element) => element.setText("</script>")],
    ["<p></p>", (element) => element.setAttribute("a b", "")],
    ["<p></p>", async () => {}],
  ])("an edit that %j cannot take names the rule", (html, edit) => {
    expect(failure("bad-template", () => ruled(html, { "*": edit })).message).toContain('the rule "*"');
  });
});

describe("builder options", () => {
  const dummyMarker = /XXX/g;

  test.each([
    "XXX",
    '<p title="XXX"></p>',
    '<p sub="a?">XXX</p>',
    "<!-- XXX -->",
    '<a href="XXX" sub:href="a?"></a>',
    '<p sub="{a} XXX"></p>',
  ])("dummy text can reach the output of %j", (source) => {
    expect(failure("dummy-content", () => t(`\n${source}`, { dummyMarker })).line).toBe(2);
  });

  test.each([
    ["<p>&amp;\r\n &amp; Lorem\r\n  ipsum</p>", /lorem ipsum/i, 8],
    ["<p>\n\tLorem&nbsp;ip&shy;sum </p>", /^Lorem ipsum$/, 2],
    ["<p>\n&auml; M&uuml;ller</p>", /Müller/, 8],
    ['<p\ntitle="M&#252;ller"></p>', /Müller/, 8],
    ["<p>\n M&uuml;ller</p>", /M&uuml;/, 2],
    ['<p\nsub="Lorem\n ipsum {a}"></p>', /Lorem ipsum/, 1],
  ])("dummy text is found in %j, as written or as read", (source, marker, column) => {
    expect(failure("dummy-content", () => t(source, { dummyMarker: marker }))).toMatchObject({ line: 2, column });
  });

  test("dummy text may stand in samples and mock-up, and in data", () => {
    expect(
      t('<p title="XXX" sub:title="a" sub="a">XXX</p><p remove>XXX</p>', { dummyMarker }).render({ a: "XXX" }),
    ).toBe('<p title="XXX">XXX</p>');
  });

  test("keepComments never drops conditional comments", () => {
    const conditional = "<!--[if !mso]><!--><br><!--<![endif]--><![if a]><![endif]>";
    expect(t(`<!--a--><!--b-->${conditional}`, { keepComments: false }).getHTML()).toBe(conditional);
    expect(t("<!--a--><!--b--><!--b-->", { keepComments: /^b$/g }).getHTML()).toBe("<!--b--><!--b-->");
  });

  test("keepDoctype", () => {
    expect(t("<!doctype html><p></p>", { keepDoctype: false }).getHTML()).toBe("<p></p>");
  });
});
