import { expect, test } from "vitest";
import { COMMAND, failure, folder, node, site, t } from "../support/helpers.js";

test.each([
  ["/static", "/static/img/a.png /a.png /a.png"],
  ["/static/", "/static/img/a.png /a.png /a.png"],
  ["/static/index.HTM?v=1", "/static/img/a.png /a.png /a.png"],
  ["/static/v1.2", "/static/v1.2/img/a.png /static/a.png /a.png"],
  ["../..", "../../img/a.png ../../../a.png /a.png"],
  ["//cdn.test/p", "//cdn.test/p/img/a.png //cdn.test/a.png //cdn.test/a.png"],
  [new URL("https://cdn.test/p/q"), "https://cdn.test/p/q/img/a.png https://cdn.test/p/a.png https://cdn.test/a.png"],
  [undefined, "img/a.png ../a.png /a.png"],
])("the base %s", (base, expected) => {
  const { images } = t('<img src="img/a.png"><img src="../a.png"><img src="/a.png">').getDocument(base);
  expect([...images].map((image) => image.getAttribute("src")).join(" ")).toBe(expected);
});

test.each([
  "<a href=@a>a</a><q cite='@a'></q><table background=\"@a\"></table>",
  '<img srcset="@a,b.png 1x,\n@c.png 2x"><link imagesrcset="@a.png 100w">',
  '<img srcset="@a.png 1x, broken.png 2q, @b.png 3x">',
  '<video poster="@a"></video><object data="@a"></object><form action="@a"><button formaction="@a"></button></form>',
  '<p style="a:url(&quot;@a&amp;b&quot;);b:url( @b )"></p>',
  "<style>@import '@a'; a{b:image-set('@b' 1x);content:'url(c)'} /* url(d) */</style>",
  '<svg><use xlink:href="@a#i"/><style>a{b:url(@a)}</style></svg>',
  '<template><img src="@a"></template><noscript><img src="@a"></noscript><select><option><img src="@a"></select>',
  '<!--[if mso]><td background="@a"><v:fill src="@a" /><style>a{b:url(@a)}</style><![endif]--><!-- <img src="a"> -->',
])("every link in %j is found, and nothing else changes", (source) => {
  const at = (text) => source.replace(/@(?!import)/g, text);
  expect(t(at("")).getHTML("/s")).toBe(at("/s/"));
});

test.each([
  "",
  "#a",
  "?a",
  "tel:1",
  "//a.test/b",
  "HTTP://A.test",
  "{{ a }}",
  "{% a %}",
  `$\{a}`,
  "*|A|*",
  "%name%",
  "%recipient.url%",
  "%account.first-name%/a",
  "%%unsubscribe%%",
  "%%=RedirectTo(@a)=%%",
  "<%link%>",
  "<%= link %>/a",
  "[[a]]",
])("%j is left alone", (link) => {
  expect(t(`<a href="${link}"></a>`).getHTML("https://cdn.test/p/")).toBe(`<a href="${link}"></a>`);
});

test.each(["img/<%= a %>.png", "a?b={{ c }}", "img/%%=v(@a b)=%%", "%C3%A9.png", "%20a.b%20c.png"])(
  "%j gets the base and keeps its spelling",
  (link) => {
    expect(t(`<a href="${link}"></a>`).getHTML("/s")).toBe(`<a href="/s/${link}"></a>`);
  },
);

test("check looks for no asset whose link has a placeholder", async () => {
  const links = [
    "%a.b%",
    "img/%a.b%.png",
    "img/%date%.png",
    "img/%%a%%.png",
    "img/<%= a %>.png",
    "my%20old%20logo.png",
  ];
  const root = folder({ "a.html": links.map((link) => `<img src="${link}">`).join("") });
  const { problems } = JSON.parse((await node([COMMAND, "check", root, "--json"])).stdout);
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining("my%20old%20logo.png")]);
});

test("keepURL holds for written links and for data", () => {
  expect(t('<img keepURL src="a" sub:srcset="v">').render({ v: "b" }, "/s")).toBe('<img src="a" srcset="b">');
});

test("in a page with its own base, only that is resolved", () => {
  const page = t('<link href="a"><base href="b/"><p sub="c"></p>').sub(t('<p bind="c"><img src="c"></p>'));
  expect(page.getHTML("/s")).toBe('<link href="a"><base href="/s/b/"><p><img src="c"></p>');
  expect(t('<base href="b/" remove><img src="c">').getHTML("/s")).toBe('<img src="/s/c">');
});

test.each(['<base if="no?" href="b/">', '<base sub:href="no?">', '<template><base href="b/"></template>'])(
  "%s is not the page's base",
  (base) => {
    expect(t(`${base}<img src="a">`).render({}, "/s")).toContain('<img src="/s/a">');
  },
);

test("a file's links start at its folder, and those from data at the root", () => {
  const page = site({ "a b/c.html": '<img src="i"><img src="../j"><img sub:src="k/{v}"><img sub:src="v">' }).load(
    "a b/c",
  );
  expect(page.render({ v: "v" }, "/s")).toBe(
    '<img src="/s/a%20b/i"><img src="/s/j"><img src="/s/a%20b/k/v"><img src="/s/v">',
  );
});

test("urlAttributes adds links, and guards them", () => {
  const urlAttributes = { img: ["data-src", "data-srcset"], 'meta[property="og:image"]': "content" };
  const page = t('<img data-srcset="a 2x" sub:data-src="v"><meta property="og:image" content="a"><meta content="a">', {
    urlAttributes,
  });
  expect(page.render({ v: "javascript:f" }, "/s")).toBe(
    '<img data-srcset="/s/a 2x" data-src="about:invalid"><meta property="og:image" content="/s/a"><meta content="a">',
  );
});

test("assetsOnly leaves navigation alone", () => {
  const page = t('<a href="a" style="b:url(b)"></a><area href="a"><form action="a"></form><img src="b">');
  page.getHTML("/s");
  expect(page.getHTML({ baseURL: "/s", assetsOnly: true })).toBe(
    '<a href="a" style="b:url(/s/b)"></a><area href="a"><form action="a"></form><img src="/s/b">',
  );
});

test("rewriteURL sees every link after resolution, and its result is escaped", () => {
  const seen = [];
  const rewriteURL = (url, { tag, attribute }) => {
    seen.push(`${tag} ${attribute} ${url}`);
    return tag === "img" ? `${url} "` : undefined;
  };
  expect(t('<a href="#a"><img src=b></a>').getHTML({ baseURL: "/s", rewriteURL })).toBe(
    '<a href="#a"><img src=/s/b&#32;&quot;></a>',
  );
  expect(seen).toEqual(["a href #a", "img src /s/b"]);
});

test.each([[7], ["javascript:f"], ["http://"], [{ base: "/s" }], [{ rewriteURL: () => 1 }]])(
  "the output %j is refused",
  (output) => {
    failure("bad-argument", () => t('<img src="a">').getHTML(output));
  },
);

test("a placeholder in single braces is left for its own system", () => {
  expect(t('<a href="{unsubscribe_url}"></a><a href="u/{user.id}"></a>').getHTML("https://shop.test")).toBe(
    '<a href="{unsubscribe_url}"></a><a href="https://shop.test/u/{user.id}"></a>',
  );
});

test("a Turbo frame loads a page, which is no asset", () => {
  const frame = t('<turbo-frame src="/m"></turbo-frame>');
  expect(frame.getHTML({ baseURL: "https://cdn.test", assetsOnly: true })).toContain('src="/m"');
  expect(frame.getHTML("https://shop.test")).toContain('src="https://shop.test/m"');
});
