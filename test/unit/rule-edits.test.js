import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, PROJECT } from "../support/helpers.js";

const fitsSchema = new Ajv().compile(JSON.parse(readFileSync(`${PROJECT}/docs/rules.schema.json`, "utf8")));
const load = (source, rules, options) => new TemplateBuilder(options).newTemplate(source, { rules });

function ruled(source, rules, options) {
  expect(fitsSchema(rules)).toBe(true);
  return load(source, rules, options);
}

describe("addWord and removeWord", () => {
  test.each([
    ['<a rel="noopener opener">', { "removeWord:rel": "opener" }, '<a rel="noopener">'],
    ["<a REL='me  help'>", { "addWord:rel": "me", "removeWord:rel": "x" }, "<a REL='me  help'>"],
    ["<a>", { "addWord:rel": "me me help" }, '<a rel="me help">'],
    ['<a rel="a b">', { "addWord:rel": "a", "removeWord:rel": "a" }, '<a rel="b a">'],
    ['<a rel="a a">', { "removeWord:REL": "a" }, "<a>"],
    ['<a sandbox="allow-forms">', { "removeWord:sandbox": "allow-forms" }, '<a sandbox="">'],
  ])("%s with %j", (tag, keys, expected) => {
    expect(ruled(`${tag}</a>`, { a: keys }).getHTML()).toBe(`${expected}</a>`);
  });

  test.each([
    [{ addWord: "a" }, '"addWord:rel"'],
    [{ "addWord:": "a" }, "must follow the colon"],
    [{ "addWords:rel": "a" }, 'Did you mean "addWord:rel"?'],
    [{ "addWord:rel": true }, "takes a string"],
    [{ "addWord:rel": "a", "addword:REL": "b" }, "given twice"],
  ])("refuse %j", (keys, message) => {
    expect(failure("bad-template", () => load("<a></a>", { a: keys })).message).toContain(message);
  });
});

describe("replaceMatching", () => {
  test.each([
    ["15 of &lt;20", { replaceMatching: { "/\\d+/": "{n}" } }, "2 of &lt;2"],
    ["Order 7 of 9", { replaceMatching: { "/(?<=order )\\d/gi": "{n}" } }, "Order 2 of 9"],
    ["aa bb ab", { replaceMatching: { "/(a)\\1/": "1", "/(b)\\1/": "[{$sample}]" } }, "1 [bb] ab"],
    ["😀 12", { replaceMatching: { "/\\d*/u": "{n}" } }, "😀 2"],
    ["10 100", { replace: { 10: "ten" }, replaceMatching: { "/\\d{3}/": "many" } }, "ten many"],
  ])("%s with %j", (text, keys, expected) => {
    expect(ruled(`<p>${text}</p>`, { p: keys }).render({ n: 2 })).toBe(`<p>${expected}</p>`);
  });

  test("reaches an attribute, whose value is then guarded", () => {
    const link = ruled('<a href="/o/1001"></a>', { a: { "replaceMatching:href": { "/\\d+$/": "{id}" } } });
    expect(link.render({ id: "a/b" })).toBe('<a href="/o/a%2Fb"></a>');
  });

  test.each([
    ["\\d+", "bad-template", "between slashes"],
    ["/a/y", "bad-template", "between slashes"],
    ["/(/", "bad-template", "cannot be read"],
    ["/x*/", "unmatched-rule", "/x*/ finds nothing"],
  ])("refuses %s", (key, code, message) => {
    expect(failure(code, () => load("<p>a</p>", { p: { replaceMatching: { [key]: "" } } })).message).toContain(message);
  });
});

describe("else in added markup", () => {
  const loop = { each: "x in xs", sub: "x", dropRest: true };

  test.each([
    ["<ul><li>a</li> <li>b</li></ul>", { ul: { append: " <li else>-</li>" }, li: loop }, "<li>A</li>"],
    ["<ul><li>a</li><li>b</li></ul>", { li: { ...loop, after: "<!-- c --><li else>-</li>" } }, "<li>A</li>"],
    [
      "<ul><li>a</li></ul>",
      { ul: { eachInside: "x in xs", append: "<li else>-</li>" }, li: { sub: "x" } },
      "<li>A</li>",
    ],
    ["<table><tr><td>a</table>", { table: { append: "<tr else><td>-" }, tr: { each: "x in xs" } }, "<td>a"],
    ["<b>a</b>", [{ b: { if: "xs", after: '<i else-if="no">?</i>' } }, { b: { after: "<i else>-</i>" } }], "<b>a</b>"],
    ["<b>-</b>", { b: { before: '<i if="xs">a</i>', else: true } }, "<i>a</i>"],
  ])("%s with %j", (source, rules, whenFull) => {
    const template = ruled(source, rules);
    const [full, empty] = [["A"], []].map((xs) => template.render({ xs, no: false }));
    expect(full).toContain(whenFull);
    expect(full).not.toContain(">-");
    expect(empty).toContain(">-<");
    expect(empty).not.toContain(whenFull);
    expect(full + empty).not.toContain("else");
  });

  test("ends what it leaves open, and shows what follows it either way", () => {
    const template = ruled("<b>a</b>tail", { b: { if: "on", after: "<i else>-</i><p><u>always" } });
    expect(template.render({ on: true })).toBe("<b>a</b><p><u>always</u></p>tail");
    expect(template.render({ on: false })).toBe("<i>-</i><p><u>always</u></p>tail");
  });

  test("cannot close what is round it", () => {
    const rules = { b: { if: "on", after: "<i else>-</i></div>" } };
    expect(failure("bad-template", () => load("<div><b></b>x</div>", rules)).message).toContain("</div> does not end");
  });

  test("takes the builder's prefix", () => {
    const page = ruled("<b></b>", { b: { if: "on", after: "<i data-s-else>-</i>" } }, { attributePrefix: "data-s-" });
    expect(page.render({ on: false })).toBe("<i>-</i>");
  });
});

describe("replace in a script", () => {
  const rules = { script: { replace: { SAMPLE: "{v | json}" } } };

  test.each(['"SAMPLE"', "'a SAMPLE'", "`SAMPLE`", "1 /* SAMPLE */"])("refuses JSON in %s", (value) => {
    failure("bad-template", () => load(`<script>go(SAMPLE); a = ${value};</script>`, rules));
  });

  test("refuses JSON that a let brings between quotes", () => {
    const page = load('<script let:w="v | json">a = "SAMPLE";</script>', { script: { replace: { SAMPLE: "{w}" } } });
    failure("unsafe-value", () => page.render({ v: "+go()+" }));
  });

  test("writes JSON outside them", () => {
    expect(load('<script>go("a", SAMPLE);</script>', rules).render({ v: "b" })).toBe('<script>go("a", "b");</script>');
  });
});

test.each(["{n | default($sample)}", "{n ?? $sample}"])("%s gives the found text as it was written", (pattern) => {
  const source = '<img src="/img/shop/green%20tea.png" @click="go(60)">';
  const rules = { img: { "replace:src": { "shop/green%20tea.png": pattern }, "replace:@click": { 60: pattern } } };
  expect(load(source, rules).render({})).toBe(source);
  expect(load(source, rules).render({ n: "a/b" })).toBe('<img src="/img/a%2Fb" @click="go(&quot;a/b&quot;)">');
});

test("$sample stands in the key of a message as quoted text", () => {
  const rules = { input: { "replace:placeholder": { 60: "{n ?? $sample}" } } };
  const messages = { "Only {n ?? '60'} left": "Nur {n ?? '60'} da" };
  expect(load('<input placeholder="Only 60 left">', rules, { messages }).render({})).toBe(
    '<input placeholder="Nur 60 da">',
  );
});
