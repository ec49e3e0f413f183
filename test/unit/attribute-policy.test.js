import { trusted } from "html-splicer";
import { describe, expect, test } from "vitest";
import { site, t } from "../support/helpers.js";

const SCRIPT = "data:text/javascript,1";
const jsonIn = (html) => JSON.parse(/<script[^>]*>(.*)<\/script>/s.exec(html)[1]);

describe("an import map", () => {
  const m = { imports: { "node:fs": "/fs.js", a: SCRIPT }, scopes: { "/": { b: ` \t${SCRIPT}`, c: "npm:c" } } };
  const guarded = {
    imports: { "node:fs": "/fs.js", a: "about:invalid" },
    scopes: { "/": { b: "about:invalid", c: "about:invalid" } },
  };

  test.each([
    '<script type="importmap" sub="m"></script>',
    '<script type=" ImportMap " sub="m | json"></script>',
    String.raw`<script type="importmap" sub='\{"imports":{m.imports},"scopes":{m.scopes | json}\}'></script>`,
    '<svg><script type="importmap" sub="m | json"></script></svg>',
  ])("%s guards its URLs", (source) => {
    expect(jsonIn(t(source).render({ m }))).toEqual(guarded);
    expect(jsonIn(t(source).sub({ m }).getHTML())).toEqual(guarded);
    expect(jsonIn(t(source, { urlSchemes: ["npm"] }).render({ m })).scopes["/"].c).toBe("npm:c");
  });

  test("guards a piece that is one URL, and leaves the designer's and trusted ones", () => {
    const page = t(
      String.raw`<script type="importmap" sub='\{"imports":\{"a":{a},"b":"${SCRIPT}&","c":{c}\}\}'></script>`,
    );
    expect(jsonIn(page.render({ a: SCRIPT, c: trusted(`"${SCRIPT}"`) })).imports).toEqual({
      a: "about:invalid",
      b: `${SCRIPT}&`,
      c: SCRIPT,
    });
  });

  test("guards what is inserted, and what comes from another JSON script", () => {
    expect(jsonIn(t('<script type="importmap" ins="a.m"></script>').ins("a", { m }).getHTML())).toEqual(guarded);
    const map = t('<script type="importmap" sub="map"></script>');
    const source = t('<script type="application/json" bind="map" sub="m"></script>');
    expect(jsonIn(map.sub(source.sub({ m })).getHTML())).toEqual(guarded);
    expect(jsonIn(map.sub(source).render({ m }))).toEqual(guarded);
  });

  test("takes a page's own map as it is written", () => {
    const pages = site({
      "layout.html": '<script type="importmap" sub="map"></script>',
      "page.html": `<div extends="layout"><script type="importmap" bind="map">{"imports":{"a":"${SCRIPT}"}}</script></div>`,
    });
    for (const builder of [pages, pages.withOptions({ urlSchemes: ["npm"] })]) {
      expect(jsonIn(builder.load("page").getHTML()).imports.a).toBe(SCRIPT);
    }
  });
});

test("speculation rules guard their URLs, and not their selectors", () => {
  const where = { selector_matches: "a:not(.out)" };
  const page = t('<script type="speculationrules" sub="rules"></script>');
  expect(jsonIn(page.render({ rules: { prefetch: [{ urls: ["/a", SCRIPT] }, { where }] } }))).toEqual({
    prefetch: [{ urls: ["/a", "about:invalid"] }, { where }],
  });
});

test.each([
  ['<embed sub:code="v">', "data:text/html,1", '<embed code="about:invalid">'],
  ['<x-map sub:code="v"></x-map>', "iso:DE", '<x-map code="iso:DE"></x-map>'],
  ['<iframe sub:sandbox="v"></iframe>', null, '<iframe sandbox=""></iframe>'],
  ['<iframe sandbox="allow-forms" sub:sandbox="v?"></iframe>', false, '<iframe sandbox=""></iframe>'],
  ['<iframe sub:sandbox="v"></iframe>', "allow-forms", '<iframe sandbox="allow-forms"></iframe>'],
  ['<a sub:hx-confirm="v"></a>', "js:steal()", '<a hx-confirm="\u2060js:steal()"></a>'],
  ['<a sub:data-hx-vals="j{v}"></a>', "avascript:a", '<a data-hx-vals="\u2060javascript:a"></a>'],
  ['<a sub:hx-headers:inherited="v"></a>', " js:a", '<a hx-headers:inherited="\u2060 js:a"></a>'],
  ['<a sub:hx-confirm="Delete {v}?"></a>', "js:a", '<a hx-confirm="Delete js:a?"></a>'],
  ['<a sub:hx-vals="js:id:{v}"></a>', 1, '<a hx-vals="js:id:1"></a>'],
  ['<input checked sub:checked="v" sub:hidden="v" sub:tabindex="v">', 0, '<input tabindex="0">'],
  ['<input sub:DISABLED="v" sub:value="v">', 0n, '<input value="0">'],
  ['<x-dial sub:default="v" sub:disabled="v"></x-dial>', 0, '<x-dial default="0"></x-dial>'],
  ['<input sub:checked="v">', 1, "<input checked>"],
  ['<input sub:checked="v">', "", "<input>"],
])("%s with %s", (source, v, expected) => {
  expect(t(source).render({ v })).toBe(expected);
  expect(t(source).sub({ v }).getHTML()).toBe(expected);
});

describe.each(["fill", "stroke", "mask", "clip-path", "filter", "marker-end", "cursor"])("SVG's %s", (name) => {
  const paint = (value, v) => /="(.*)"/s.exec(t(`<svg><path sub:${name}="${value}"/></svg>`).render({ v }))[1];

  test("takes colours, functions and url(#id)", () => {
    for (const v of ["red", "rgb(1 2 3 / 50%)", "url(#a) blue", "url( '#a' )"]) expect(paint("v", v)).toBe(v);
    expect(paint("url(#{v})", "a")).toBe("url(#a)");
    expect(paint("url(own.svg#{v})", "a")).toBe("url(own.svg#a)");
  });

  test("takes no other URL", () => {
    for (const v of ["url(//a.test)", "URL('a.svg#b')", "u\\72l(a)", "url(#a),url(b", "image-set('a' 1x)"]) {
      expect(paint("v", v)).toBe("");
    }
    expect(paint("url({v})", "a.svg")).toBe("");
    expect(paint("url(#{v})", "a) url(b")).toBe("");
    expect(paint("u{v}", "rl(a)")).toBe("");
  });
});

test("a piece cannot add an empty URL to a paint", () => {
  expect(t('<svg sub:mask="url(#{v})"></svg>').render({ v: ")url(" })).toBe('<svg mask=""></svg>');
});
