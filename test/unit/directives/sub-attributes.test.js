import { trusted } from "html-splicer";
import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { namesOf, pageOf, refusalOf, shown, withParts } from "../../support/ways.js";

const LINK = '<a sub:*="r"></a>';

test.each([
  [{ id: "a", title: '"<' }, '<a id="a" title="&quot;&lt;"></a>'],
  [new Map([["id", 1]]), '<a id="1"></a>'],
  [null, "<a></a>"],
  [{}, "<a></a>"],
])("%j gives %s", (r, expected) => {
  expect(shown(LINK, { r })).toBe(expected);
});

test.each(["title", "href", "hidden", "aria-pressed", "data-open", "style", "class", "srcset", "hx-get", "sandbox"])(
  "%s is written as its own directive writes it",
  (name) => {
    for (const v of [
      "a b.png",
      "javascript:f()",
      "top: url(/a)",
      "",
      0,
      true,
      false,
      null,
      ["a", "b"],
      trusted("a&b"),
    ]) {
      const expected = t(`<a sub:${name}="v"></a>`).render({ v }, "/base");
      expect(pageOf(t(LINK), { r: { [name]: v } }, "/base"), String(v)).toBe(expected);
    }
  },
);

test("class and style are added, and any other replaces its namesake", () => {
  const source = '<a class="own" style="top: 0" ID="own" title="T" sub:lang="lang" rel="own" sub:*="r"></a>';
  const r = { class: "more", style: "left: 0", id: "new", LANG: "de", title: null, rel: undefined };
  expect(shown(source, { r, lang: "en" })).toBe(
    '<a class="own more" style="top: 0; left: 0" ID="new" lang="de" rel="own"></a>',
  );
});

test.each(["a b", "", "a=b", 'a"', "a>", "a/b", "\0"])("the name %j is bad", (name) => {
  failure("bad-value", () => shown(LINK, { r: { [name]: "x" } }));
});

test.each(["onclick", "ONLOAD", "srcdoc", "x-data", "@click", ":class", "hx-on:click", "v-html"])(
  "%s takes only a trusted value",
  (name) => {
    expect(failure("unsafe-value", () => shown(LINK, { r: { [name]: "f()" } })).message).toContain(name);
    expect(shown(LINK, { r: { [name]: trusted("f()") } })).toBe(`<a ${name}="f()"></a>`);
  },
);

test.each(["text", 1, ["a"], true])("%j is no record", (r) => {
  failure("bad-value", () => shown(LINK, { r }));
});

test("the record is mandatory unless it has a ?", () => {
  failure("missing-binding", () => shown(LINK));
  expect(shown('<a id="own" sub:*="r?"></a>')).toBe('<a id="own"></a>');
  expect(namesOf(t('<a id="own" sub:*="r"></a>'))).toEqual(["r"]);
});

test("on a component's tag it is forwarded, and gives no props", () => {
  const builder = withParts({ "parts/link.html": `<p props="title='own'"><a forward class="a" sub="title"></a></p>` });
  const page = builder.newTemplate('<x-link class="b" sub:*="r"/>');
  expect(pageOf(page, { r: { title: "T", class: "c", href: "javascript:f()" } })).toBe(
    '<p><a class="a b c" title="T" href="about:invalid">own</a></p>',
  );
});

test("it cannot reach a script through a component", () => {
  const builder = withParts({ "parts/code.html": '<script props=""></script>' });
  failure("bad-template", () => builder.newTemplate('<x-code sub:*="r"/>'));
});

test.each([
  '<script ^sub:*="r"></script>',
  '<meta ^sub:*="r">',
  '<svg><animate ^sub:*="r"/></svg>',
  '<a sub:*="r ^+ s"></a>',
])("%s is refused at the mark", (source) => void refusalOf(source));

test("in rules, and in both spellings with a prefix", () => {
  const data = { r: { id: "a" } };
  expect(pageOf(withParts({}).newTemplate("<a></a>", { rules: { a: { "sub:*": "r" } } }), data)).toBe('<a id="a"></a>');
  for (const name of ["data-splice-attributes", "data-splice-sub:*"])
    expect(shown(`<a ${name}="r"></a>`, data, { attributePrefix: "data-splice-" })).toBe('<a id="a"></a>');
  expect(shown('<a attributes="r"></a>')).toBe('<a attributes="r"></a>');
});

test("the name and the value of a control may come from it", () => {
  const source = '<form fields="form"><input sub:*="text"><input type="checkbox" sub:*="box"></form>';
  const data = { form: { q: "typed", on: "b" }, text: { name: "q", value: "own" }, box: { name: "on", value: "b" } };
  const { elements } = t(source).sub(data).getDocument().forms[0];
  expect([elements.q.value, elements.on.checked]).toEqual(["typed", true]);
});

test.each([
  ["<select @><option>a</option><option selected>b</option></select>", "a"],
  ["<textarea @>own</textarea>", "\n<a>"],
  ['<input type="date" @>', new Date("2031-03-04T12:00Z")],
  ['<input value="own" @>', "a"],
])("a value in %s does what sub:value does", (control, value) => {
  const pageWith = (directive, r) => shown(control.replace("@", directive), { r });
  for (const r of [{ value }, { value: null }])
    expect(pageWith('sub:*="r"', r)).toBe(pageWith('sub:value="r.value"', r));
  expect(pageWith('sub:*="r"', {})).toBe(control.replace(" @", ""));
});

test.each(['<img ^sub:alt,title="a">', `<img ^sub:a'b="a">`])(
  "%s names no attribute",
  (source) => void refusalOf(source),
);

test("the value of a select picks among options that its tag gives, and is refused for those that come later", () => {
  const builder = withParts({ "parts/select.html": '<select props="" sub="content"></select>' });
  const given = builder.newTemplate('<x-select sub:*="more"><option>a</option><option>b</option></x-select>');
  expect(pageOf(given, { more: { value: "b" } })).toBe(
    "<select><option>a</option><option selected>b</option></select>",
  );
  const late = builder.newTemplate('<select sub:*="more" sub="options"></select>');
  const options = builder.newTemplate("<option>a</option>");
  expect(pageOf(late, { more: { id: "s", value: null }, options })).toBe('<select id="s"><option>a</option></select>');
  const error = failure("bad-value", () => late.render({ more: { value: "a" }, options }));
  expect(error.message).toContain('cannot pick among the options that "options" brings later');
});
