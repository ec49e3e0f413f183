import { ObjectId } from "bson";
import { trusted } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, site, t } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

const valueIn = (html) => /="(.*)"/s.exec(html)[1].replaceAll("&amp;", "&");
const fill = (attribute, pattern, data) => valueIn(t(`<a sub:${attribute}="${pattern}"></a>`).render(data));
const ID = "507f1f77bcf86cd799439011";

const ROWS = [
  ["/s?{a}", new URLSearchParams("a=1&b=x y"), null, "/s?a=1&b=x+y"],
  ["/s?ids={a}", [1, "a,b", null, new ObjectId(ID), ["c/"]], null, `/s?ids=1,a%2Cb,${ID},c%2F`],
  ["/s?ids={a}&n={b}", new Set(["x", "y"]), [], "/s?ids=x,y&n="],
  ["https://{a}/r", "shop.test:8443", null, "https://shop.test:8443/r"],
  ["//{a}/r", "[::1]:80", null, "//[::1]:80/r"],
  ["{a}://{b}/r", "https", "bücher.test:1", "https://bücher.test:1/r"],
  ["https://{a}shop.test/", null, null, "https://shop.test/"],
  ["https://{a}{b}", "shop.test", "/tea?a=b", "https://shop.test/tea?a=b"],
  ["/go?to=https://{a}", "a/b", null, "/go?to=https://a%2Fb"],
  ...["a.test/@b", "a@b", "a b", "", null, "a:99999", "a\\b", "a?", ["a", "b"]].map((host) => [
    "https://{a}/r",
    host,
    null,
    "about:invalid",
  ]),
  ["{a}{b}", "https://shop.test", "/tea/a b%2F%?a=b&c#d", "https://shop.test/tea/a%20b%2F%25?a=b&c#d"],
  ["{a}{b}", new URL("https://shop.test"), "/tea", "https://shop.test/tea"],
  ["{a}{b}", "/", "/other.test", "/other.test"],
  ["{a}{b}", "", "//other.test", "%2F%2Fother.test"],
  ["{a}{b}", "", "/\\other.test", "/%5Cother.test"],
  ["{a}{b}", "", "/\t/other.test", "/%09/other.test"],
  ["{a}{b}", "https://shop.test", "@other.test", "about:invalid"],
  ...[".other.test", "other", ":8080", "@other.test", "//other.test"].flatMap((piece) => [
    ["https://shop.test{a}", piece, null, "about:invalid"],
    ["https://shop.test{a}.min.js", piece, null, "about:invalid"],
    ["https://shop.test{a}{b}", "", piece, "about:invalid"],
    ["//{a}{b}", "shop.test", piece, "about:invalid"],
  ]),
  ["https://shop.test{a}{b}", "/cart", "?a=b", "https://shop.test/cart?a=b"],
  ["https://shop.test{a}/cart", "", null, "https://shop.test/cart"],
  ["https://shop.test:{a}/", 8443, null, "https://shop.test:8443/"],
  ["https://shop.test:{a}/", "1@other.test", null, "about:invalid"],
  ["https://shop.{a}/", "other.test", null, "about:invalid"],
  ["https://img{a}.shop.test/", 2, null, "about:invalid"],
  ["https://shop{a}.co.uk/", ".other", null, "about:invalid"],
  ["https://{a}.shop.test/", "img2", null, "https://img2.shop.test/"],
  ["https://img{a}.shop.test/", ".other.test/", null, "about:invalid"],
  ["http{a}://{b}/r", "s", "shop.test", "https://shop.test/r"],
  ["https:{a}", "other.test", null, "about:invalid"],
  ["{a}{b}", "https://", "shop.test", "https://shop.test"],
  ["{a}/{b}", "/", "other.test", "/.//other.test"],
  ["{a}/{a}/{b}", "", "other.test", "/.//other.test"],
  ["{a}/{b}/other.test", "https:", "", "about:invalid"],
  ["/u/{a}/delete", "..", null, "about:invalid"],
  ["/u/{a}", ".", null, "about:invalid"],
  ["/u/{a}{b}?c", ".", ["."], "about:invalid"],
  ["/u/.{a}/delete", "", null, "about:invalid"],
  ["{a}{b}", "https://shop.test", "/u/%2e%2E/admin", "about:invalid"],
  ["/u/{a}.{b}?c={a}", "..", "txt", "/u/...txt?c=.."],
  ["{a}/../{b}", "../..", "c", "../../../c"],
  ["tel:{a}", "+1 555", null, "tel:+1%20555"],
  ["sms:{a}?body={b}", "+1555", "1+1@", "sms:+1555?body=1%2B1%40"],
  ["mailto:{a}", "a+b@shop.test?cc=c", null, "mailto:a+b@shop.test%3Fcc%3Dc"],
  ["mailto:{a}", ["a@shop.test", "b@shop.test"], null, "mailto:a@shop.test,b@shop.test"],
  ["{a}{b}", "/s?q=", "/a&b", "/s?q=%2Fa%26b"],
  ["/up/{a | path}?v={b}", "2031/a b?.png", 1, "/up/2031/a%20b%3F.png?v=1"],
  ["/up/{a | path}", "%2e%2e/..a", null, "/up/%252e%252e/..a"],
  ["/up/{a | path}", "a/../../b", null, "about:invalid"],
  ["{a | path}", "//other.test/a", null, "/other.test/a"],
  ["/{a | path}", "/other.test", null, "/.//other.test"],
  ["{b}/{a | path}", "/other.test", "", "/.//other.test"],
];

describe.each(ROWS)("%s with %j and %j", (pattern, a, b, expected) => {
  test("in a link, a srcset and a style", () => {
    for (const name of ["href", "hx-get", "ws-connect"]) expect(fill(name, pattern, { a, b })).toBe(expected);
    expect(fill("srcset", `x.png 1x, ${pattern} 2x`, { a, b })).toBe(`x.png 1x, ${expected} 2x`);
    expect(fill("style", `top:{n}px;background:url(${pattern})`, { a, b, n: 1 })).toBe(
      `top:1px;background:url(${expected})`,
    );
  });

  test("in a component's attribute", () => {
    const builder = site({ "link.html": '<a sub:href="href"></a>' }).withOptions({ components: { "x-link": "link" } });
    expect(valueIn(builder.newTemplate(`<x-link sub:href="${pattern}"></x-link>`).render({ a, b }))).toBe(expected);
  });

  test("from two calls in either order", () => {
    const page = t(`<a sub:href="${pattern.replace(/\{([ab])/g, "{$1.v")}{c.end}"></a>`);
    const calls = Object.entries({ a: { v: a }, b: { v: b }, c: { end: "" } });
    for (const order of [calls, calls.toReversed()]) {
      const filled = order.reduce((template, [prefix, data]) => template.sub(prefix, data), page);
      expect(valueIn(filled.getHTML())).toBe(expected);
    }
  });
});

test("a trusted piece is never encoded", () => {
  expect(fill("href", "https://{a}/{b}", { a: trusted("u@h"), b: "/" })).toBe("https://u@h/%2F");
});

test("a list refuses what has no text, and cannot go on for ever", () => {
  failure("bad-value", () => fill("href", "/s?{a}", { a: [{}] }));
  const a = [];
  a.push(a);
  failure("limit-exceeded", () => t('<a sub:href="/s?{a}"></a>', { limits: { items: 100 } }).render({ a }));
});

test("the path filter works on a whole value too", () => {
  expect(fill("href", "a | path", { a: "a b/c:d" })).toBe("a%20b/c%3Ad");
  expect(fill("href", "a | path", { a: ".." })).toBe("about:invalid");
});

test.each(["hx-get", "hx-delete", "hx-query", "hx-action", "hx-push-url", "data-hx-post"])(
  "%s is encoded as a link is, and is not rebased",
  (name) => {
    const page = t(`<a sub:${name}="s/{a}?q={b}&{c}"></a>`);
    const filled = page.sub({ a: "x/y%20z", b: "R&D #1 5%", c: new URLSearchParams("d=1&e=2") });
    expect(valueIn(filled.getHTML("/base"))).toBe("s/x%2Fy%2520z?q=R%26D%20%231%205%25&d=1&e=2");
    expect(fill(name, "/{a | path}", { a: "/other.test" })).toBe("/.//other.test");
    expect(fill(name, "a", { a: "/s?a=1&b=2" })).toBe("/s?a=1&b=2");
    expect(fill(name, "a", { a: "javascript:f()" })).toBe("about:invalid");
  },
);

test.each([
  ["hx-get", "/{a}?{b}", "/x%2Fy%20z?1,2"],
  ["srcset", "/{a}?{b} 2x", "/x%2Fy%20z?1,2 2x"],
])("%s on a component's tag is encoded in the same way", (name, pattern, expected) => {
  const builder = site({ "part.html": `<img sub:${name}="${name}">` }, { components: { "x-part": "part" } });
  const page = builder.newTemplate(`<x-part sub:${name}="${pattern}"></x-part>`);
  expect(valueIn(page.render({ a: "x/y z", b: [1, 2] }))).toBe(expected);
});

test.each([
  ["{route}{query}", "/search", "?page=2&q=a b", "/search?page=2&amp;q=a%20b"],
  ["{route}{query}", "/files/", "?.txt", "/files/%3F.txt"],
  ["{route}{query}", "/search?q=", "?a", "/search?q=%3Fa"],
  ["https://{host}{route}{query}", "/search", "?page=2", "https://shop.test/search?page=2"],
  ["/files{route}{query}", "a", "?b", "/filesa%3Fb"],
])("%s with %j and %j is %s", (pattern, route, query, url) => {
  expect(t(`<a sub:href="${pattern}"></a>`).render({ host: "shop.test", route, query })).toBe(`<a href="${url}"></a>`);
});

test("a piece that opens a URL by way of a choice is not encoded, and still guarded", () => {
  const link = (pattern, to) => pageOf(t(`<a sub:href="${pattern}"></a>`), { kind: "far", to }).split('"')[1];
  const choice = "{kind, select, far {{to}} other {/p/{to}}}";
  expect(link(choice, "https://a.test/?b=c")).toBe("https://a.test/?b=c");
  expect(link(choice, "javascript:go()")).toBe("about:invalid");
  expect(link(`/out/${choice}`, "a/b")).toBe("/out/a%2Fb");
  expect(link("{kind, select, other {{to}/{to}}}", "a/b")).toBe("a/b/a%2Fb");
});

test("a link with a trusted piece is resolved also when its other pieces are empty", () => {
  const page = t('<a sub:href="search?q={q}&{more}"></a>');
  expect(page.render({ q: "", more: trusted("a=b") }, "/app")).toBe('<a href="/app/search?q=&amp;a=b"></a>');
});

test.each([
  ["teas/{id}", "7", "teas/7"],
  ["teas/{id}.jpg", "", "teas/.jpg"],
  ["teas/{id}", "a/é", "teas/a%2F%C3%A9"],
  ["search?q={id}", "it's", "search?q=it%27s"],
])("%s with %j is resolved as the whole link would be, for each base in turn", (pattern, id, path) => {
  const page = t(`<link href="a.css"><a sub:href="${pattern}"></a>`);
  for (const base of ["/a&b", "https://shop.test/c", "/a&b"]) {
    const start = base.replace("&", "&amp;");
    expect(pageOf(page, { id }, base)).toBe(`<link href="${start}/a.css"><a href="${start}/${path}"></a>`);
  }
});

test.each([
  ["https://shop.test{to}", "/find?q={q}", "https://shop.test/find?q=a%2Fb%20%26%20%231"],
  ["{origin}{to}", "/p/{q}", "https://shop.test/p/a%2Fb%20%26%20%231"],
  ["https://shop.test{to}", "/p/{list}", "https://shop.test/p/a%2Fb,c"],
  ["https://shop.test{to}", "/p/{up}/x", "about:invalid"],
  ["https://shop.test{to}", "{q}", "about:invalid"],
  ["/login?next={to}", "/p/{list}", "/login?next=%2Fp%2Fa%2Fbc"],
])("in %s, the pattern %s keeps its pieces", (outer, inner, expected) => {
  const data = { origin: "https://shop.test", q: "a/b & #1", list: ["a/b", "c"], up: ".." };
  expect(valueIn(pageOf(t(`<a let:to="${inner}" sub:href="${outer}"></a>`), data))).toBe(expected);
});

test("a pattern keeps its pieces as a later candidate of a srcset", () => {
  const page = t('<img let:to="/p/{q}.png" sub:srcset="a.png 1x, {to} 2x">');
  expect(valueIn(pageOf(page, { q: "a/b#1" }))).toBe("a.png 1x, /p/a%2Fb%231.png 2x");
});
