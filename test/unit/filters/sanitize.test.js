import { text as textOfStream } from "node:stream/consumers";
import { TemplateBuilder, trusted } from "html-splicer";
import { marked } from "marked";
import { describe, expect, test } from "vitest";
import { bundle } from "../../support/bundle.js";
import { COMMAND, failure, node, project, site, t, write } from "../../support/helpers.js";
import { holds, textOf } from "../../support/property.js";
import { ATTACKS, MARKDOWN } from "../../support/rich-text.js";
import { threatsIn } from "../../support/threats.js";
import { filtered, pageOf, shown } from "../../support/ways.js";

const SOURCE = '<div sub="v | sanitize"></div>';
const clean = (html, options) => filtered("sanitize", html, options);

describe("sanitize", () => {
  test("keeps all of Markdown's output", () => {
    const v = marked.parse(MARKDOWN);
    const bodyOf = (source) => t(source).sub({ v }).getDocument().body.innerHTML;
    expect(bodyOf(SOURCE)).toBe(bodyOf('<div sub="v | trusted"></div>'));
  });

  test.each(ATTACKS)("leaves nothing that runs of %s", (attack) => {
    const { body } = t(SOURCE).sub({ v: attack }).getDocument();
    expect(body.innerHTML).not.toMatch(/\{\{|<(script|style|svg|math|iframe|form|button|input|component)/);
    const attributes = [...body.querySelectorAll("*")].flatMap((element) => element.getAttributeNames());
    expect(attributes.filter((name) => !["src", "open", "title"].includes(name))).toEqual([]);
  });

  test.each([
    ["<b>a</div><i>b", "<b>a<i>b</i></b>"],
    ["<font color=red>a</font><!-- b --> 1 < 2", "a 1 &lt; 2"],
    ["<li>a<li>b", "<div>a</div><div>b</div>"],
    ["<pre>\n\na</pre>", "<pre>\n\na</pre>"],
    ['<a href="javascript:a" target=_top>a</a>', "<a>a</a>"],
    ['<img srcset="a.png 1x, javascript:a 2x" alt="">', '<img alt="">'],
    [
      '<img src="data:image/png;base64,AA"><img src="data:image/svg+xml,a">',
      '<img src="data:image/png;base64,AA"><img>',
    ],
    [
      '<code class="admin language-c++">a</code><code class="admin"></code>',
      '<code class="language-c++">a</code><code></code>',
    ],
    [
      "<input type=password><input type=checkbox><input type=checkbox disabled name=a>",
      '<input type="checkbox" disabled>',
    ],
    ['<b __proto__="a" constructor="b" sub="c">d</b><constructor>e</constructor>', "<b>d</b>e"],
    [
      '<h2 id="café"></h2><a name=b href="#caf%C3%A9"></a><a href="#top"></a>',
      '<h2 id="user-content-café"></h2><a name="user-content-b" href="#user-content-caf%C3%A9"></a><a href="#top"></a>',
    ],
    ["", ""],
    [null, ""],
    [7, "7"],
  ])("makes %j into %j", (given, expected) => expect(clean(given)).toBe(expected));

  test("any soup of tags stays in its element, runs nothing, and is the same when sanitised again", () => {
    const tags = "div p li ul dl dd a b h1 h2 table td form button svg x-y pre ruby rt select marquee".split(" ");
    const pieces = [...tags.flatMap((tag) => [`<${tag}>`, `<${tag}>`, `</${tag}>`]), ...ATTACKS, "a", "{", "\n", "<"];
    const template = t(`<ul><li><h2><b>${SOURCE}<hr></b></h2></li></ul>`);
    holds([textOf(pieces, 14)], (v) => {
      const document = template.sub({ v }).getDocument();
      expect(document.querySelector("body > ul > li > h2 > b > div:first-child + hr:last-child")).not.toBe(null);
      expect(threatsIn(document)).toEqual([]);
      expect(filtered("sanitize | sanitize", v)).toBe(clean(v));
    });
  });

  test("resolves links from the template root", () => {
    const template = site({ "blog/post.html": SOURCE }).load("blog/post");
    const v = '<a href="a?b&amp;c"><img src="d.png" srcset="e.png 2x"></a>';
    expect(pageOf(template, { v }, "/s/")).toBe(
      '<div><a href="/s/a?b&amp;c"><img src="/s/d.png" srcset="/s/e.png 2x"></a></div>',
    );
  });

  test("reads the HTML of markup, and not its text", () => {
    expect(clean(trusted("<b onclick=a>&lt;i&gt;</b>"))).toBe("<b>&lt;i&gt;</b>");
    expect(clean(t('<b onclick=a sub="a"></b>').sub({ a: "<i>" }))).toBe("<b>&lt;i&gt;</b>");
    expect(filtered("nl2br | sanitize", "<i>\nb")).toBe("&lt;i&gt;<br>\nb");
  });

  test("is refused where markup is", () => {
    failure("unsafe-value", () => t('<script sub="v | sanitize"></script>').render({ v: "a" }));
    failure("bad-value", () => clean({ a: 1 }));
  });

  test("shows monstrous markup as plain text", () => {
    expect(clean(`${"<div>".repeat(100_000)}a &lt;<script>b</script>`)).toBe("a &lt;");
    const multiplying = `<p><a href="${"x".repeat(5000)}">${"<p>a".repeat(1000)}`;
    expect(clean(multiplying)).toBe(Array(1000).fill("a").join(" "));
  });

  test("keeps to the limits", () => {
    failure("limit-exceeded", () => clean("<br>".repeat(100), { limits: { items: 100 } }));
    failure("limit-exceeded", () => clean("a".repeat(101), { limits: { sourceSize: 100 } }));
  });

  test("works in a stream and in a rule", async () => {
    expect(await textOfStream(t(SOURCE).stream({ v: Promise.resolve("<b>a") }))).toBe("<div><b>a</b></div>");
    expect(shown("<div></div>", { v: "<b>a" }, { rules: { div: { sub: "v | sanitize" } } })).toBe(
      "<div><b>a</b></div>",
    );
  });
});

describe("the sanitize option", () => {
  test("allows more, under the guards", () => {
    const options = {
      sanitize: { elements: ["IFrame"], attributes: { iframe: "src", img: "data-src", "*": ["class", "style"] } },
      urlSchemes: ["ftp"],
      urlAttributes: { img: "data-src" },
    };
    const v =
      '<iframe src="ftp://a.test/"><b></iframe><iframe src="javascript:a"></iframe>' +
      '<img data-src="a.png" class="b c" style="color:red;background:url(a)">';
    expect(pageOf(t(SOURCE, options), { v }, "/s/")).toBe(
      '<div><iframe src="ftp://a.test/"></iframe><iframe></iframe><img data-src="/s/a.png" class="b c" style="color:red;"></div>',
    );
  });

  test("allows a framework's name only if it is among the plainAttributes", () => {
    const sanitize = { attributes: { b: "data-text" } };
    failure("bad-argument", () => new TemplateBuilder({ sanitize }));
    expect(clean('<b data-text="a"></b>', { sanitize, plainAttributes: ["data-text"] })).toBe('<b data-text="a"></b>');
  });

  test.each([
    ...["script", "style", "svg", "object", "base", "template", "textarea"].map((name) => ({ elements: [name] })),
    ...["onclick", "srcdoc", "x-data", "v-if", "hx-get", "hx-swap", "is", "data-*"].map((name) => ({
      attributes: { "*": name },
    })),
    { tags: ["video"] },
    { attributes: ["class"] },
    true,
  ])("refuses %j", (sanitize) => {
    expect(failure("bad-argument", () => new TemplateBuilder({ sanitize })).message).toContain("sanitize");
  });
});

test("a compiled module sanitises in Node, and says why it cannot in a bundle for the web", async () => {
  const cwd = project({
    "templates/post.html": `<title sub="title"></title><div if="v" sub="v | sanitize"></div>`,
    "html-splicer.config.js": 'export default { sanitize: { attributes: { b: "class" } } };',
  });
  expect(await node([COMMAND, "check", "templates", "--strict"], { cwd })).toMatchObject({ status: 0 });
  expect(await node([COMMAND, "compile", "templates", "--out", "out"], { cwd })).toMatchObject({ status: 0 });
  const program = `import { trusted } from "html-splicer/runtime";
    import post from "./out/post.js";
    console.log(post.render({ title: trusted("<i>&eacute;&yuml;&mdash;&#x41;&#66;</i>"), v: "" }));
    try { console.log(post.render({ title: "", v: "<b class=a onclick=b>" })); } catch (error) { console.log(error.message); }`;
  const { text, files } = await bundle(program, { cwd });
  expect(files.filter((file) => /parse5|hast|entities/.test(file))).toEqual([]);
  write(cwd, { "node.js": program, "web.js": text });
  const title = "<title>éÿ—AB</title>\n";
  expect((await node(["node.js"], { cwd })).stdout).toBe(`${title}<title></title><div><b class="a"></b></div>\n`);
  expect((await node(["web.js"], { cwd })).stdout).toMatch(new RegExp(`^${title}.*needs an HTML parser`, "s"));
});

test("a block that is not kept still keeps its words apart", () => {
  expect(clean("<nav>one</nav><main>two</main><form>three</form>")).toBe(
    "<div>one</div><div>two</div><div>three</div>",
  );
});
