import { readdirSync, readFileSync } from "node:fs";
import { TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { COMMAND, failure, folder, project, SAVED_AS, site, start, t, write } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";
import { withParts } from "../support/ways.js";

const node = warmNode();
const command = (cwd, line) => node([COMMAND, ...line.split(" ")], { cwd });
const page = (source, messages, data = {}, options = {}) => t(source, { messages, ...options }).render(data);

describe("the catalogue", () => {
  test.each([
    ["<p>\r\n Add\r\n\tto cart </p>", { "Add to cart": "Kaufen" }, "<p>\r\n Kaufen </p>"],
    ["<p>Add to cart</p>", new Map([[" Add\n to cart", "Kaufen"]]), "<p>Kaufen</p>"],
    ["<p>Salt &amp; oil</p>", { "Salt & oil": "<i>&amp; {x}" }, "<p>&lt;i&gt;&amp;amp; {x}</p>"],
    ["<p>a&nbsp;b</p>", { "a b": "no", "a\u00a0b": "yes" }, "<p>yes</p>"],
    ["<p>a</p><p>b</p><p>constructor</p>", { a: "", b: " " }, "<p>a</p><p>b</p><p>constructor</p>"],
    ["<img alt='Green\n tea' id=Green>", { "Green tea": "l'\"", Green: "no" }, "<img alt='l&#39;&quot;' id=Green>"],
    ["<title>a</title><script>a</script>", { a: "</title>" }, "<title>&lt;/title&gt;</title><script>a</script>"],
    ['<meta property="og:title" content="a">', { a: "b" }, '<meta property="og:title" content="b">'],
    ['<meta property="og:type" content="a">', { a: "b" }, '<meta property="og:type" content="a">'],
    ['<p translate="no">a <i translate="yes">a</i>', { a: "b" }, '<p translate="no">a <i translate="yes">b</i>'],
  ])("%j", (source, messages, expected) => expect(page(source, messages)).toBe(expected));

  test.each([["de"], [[]], [{ a: 1 }], [{ a: { b: "c" } }], [new Map([[1, "a"]])], [{ "a b": "1", "a  b": "2" }]])(
    "%j is refused",
    (messages) => {
      expect(failure("bad-argument", () => new TemplateBuilder({ messages })).message).toContain("messages");
    },
  );

  test("withOptions replaces it, and a later change to the object does not count", () => {
    const messages = { Tea: "Tee" };
    const german = new TemplateBuilder({ messages });
    const builders = [german, german.withOptions({ messages: { Tea: "Thé" } }), german.withOptions({ messages: {} })];
    messages.Tea = "changed";
    expect(builders.map((builder) => builder.newTemplate("Tea").getHTML())).toEqual(["Tee", "Thé", "Tea"]);
  });

  test("translate gets what it lacks: as written, then on one line, and never a sentence", () => {
    const asked = [];
    const translate = (text) => {
      asked.push(text);
      return text === "c d" ? "CD" : text;
    };
    expect(page("<p>a</p><p>b <i>c\n d</i></p>", { a: "A", b: "" }, {}, { translate })).toBe(
      "<p>A</p><p>b <i>CD</i></p>",
    );
    expect(asked).toEqual(["b", "c\n d", "c d"]);
  });
});

describe("sentences", () => {
  const data = { name: "<Zoë>", yes: true, no: false, list: ["x", "y"], id: "a b" };

  test.each([
    ["a <B class=x>b <i>c</i></B> d", "a <0>b <1>c</1></0> d", "<0><1>C</1> B</0> A", "<B class=x><i>C</i> B</B> A"],
    ["a <b><i>c</i></b>", "a <0><1>c</1></0>", "<1><0>C</0></1> A", "<i><b>C</b></i> A"],
    ["\r\n a\r\n <b>\r\n  b\r\n </b>\r\n", "a <0>b</0>", "<0>B</0> A", "\r\n <b>B</b> A\r\n"],
    ["a<br/>b", "a<0/>b", "B<0 />A<i>", "B<br/>A&lt;i&gt;"],
    ['<b sub="name">n</b>: <a>b</a>', "<0/>: <1>b</1>", "<1>B <0></0></1>", "<a>B <b>&lt;Zoë&gt;</b></a>"],
    ['a <a sub:href="/p/{id}" title="t">b</a>', "a <0>b</0>", "<0>B</0> A", '<a href="/p/a%20b" title="T">B</a> A'],
    ['a<b if="no"> b</b><i if="yes">c</i>', "a<0> b</0><1>c</1>", "<1>C</1><0> B</0>A", "<i>C</i>A"],
    [
      'a <u each="v in list">b <s sub="v"></s></u>',
      "a <0>b <1/></0>",
      "<0><1/>B</0>",
      "<u><s>x</s>B</u><u><s>y</s>B</u>",
    ],
    ['a <b sub="gone?">t</b>', "a <0/>", "<0/> A", "<b>T</b> A"],
    ['a <b translate="no">t</b>', "a <0/>", "<0/> A", '<b translate="no">t</b> A'],
    ["a <b remove>x</b> <i>b</i>", "a <0>b</0>", "<0>B</0> A", "<i>B</i> A"],
    ['a <template removeTag if="yes">b</template>', "a <0>b</0>", "<0>B</0> A", "B A"],
    ["a <b>b</b><p>t<p>t</p>a <i>b</i>", "a <0>b</0>", "<0>B</0>", "<b>B</b><p>T<p>T</p><i>B</i>"],
    [
      "<svg><text>a <tspan>b</tspan></text></svg>",
      "a <0>b</0>",
      "<0>B</0>",
      "<svg><text><tspan>B</tspan></text></svg>",
    ],
    ["t <b>t</b>", "t <0>t</0>", "", "T <b>T</b>"],
    ["t <b>t", "t <0>t</0>", "<0>B</0> A", "T <b>T"],
    ["t <!--c--><b>t</b>", "t <0>t</0>", "<0>B</0> A", "T <!--c--><b>T</b>"],
  ])("%j", (source, key, translation, expected) => {
    expect(page(`<div>${source}</div>`, { [key]: translation, t: "T" }, data)).toBe(`<div>${expected}</div>`);
  });

  test("a bind offers its translated words, and one in mock-up stays on offer", () => {
    const messages = { "a <0>b</0>": "<0>B</0> A" };
    const template = t('<p>a <b bind="word">b</b><i remove bind="spare">c</i></p>', { messages });
    expect(template.getHTML()).toBe("<p><b>B</b> A</p>");
    expect(["word", "spare"].map((name) => template.fragment(name).getHTML())).toEqual(["B", "c"]);
  });

  test("links are resolved, and dummy text is still found", () => {
    const [source, messages] = ['lorem <a href="t.html">b</a>', { "lorem <0>b</0>": "<0>B</0> A" }];
    expect(t(source, { messages }).getHTML("/de")).toBe('<a href="/de/t.html">B</a> A');
    failure("dummy-content", () => t(source, { messages, dummyMarker: /lorem/ }));
  });

  test("nesting too deep for a sentence is translated piece by piece", () => {
    const source = `${"a<span>".repeat(1500)}${"</span>".repeat(1500)}`;
    expect(page(source, { a: "b" }, {}, { limits: { elementDepth: 2000 } })).toBe(source.replaceAll("a<", "b<"));
  });
});

describe("logic", () => {
  const english = "{n, plural, one {# file} other {# files}} of {who}";
  const polish = "{who | upper}: {n, plural, =0 {nic} one {# plik} few {# pliki} other {# plików}}";

  test("a translation has its own plural categories, in text and in attributes", () => {
    const wrapped = english.replace(" one", "\n  one");
    const template = t(`<p sub="${wrapped}" sub:title="${english}"></p>`, {
      messages: { [english]: polish },
      locale: "pl",
    });
    expect([0, 1, 22, 12345].map((n) => template.render({ n, who: "<a" }))).toEqual(
      ["nic", "1 plik", "22 pliki", "12\u00a0345 plików"].map((text) => `<p title="&lt;A: ${text}">&lt;A: ${text}</p>`),
    );
  });

  test("it may add a plural, or drop one", () => {
    const messages = { "{n} x": "{n, plural, one {ein X} other {# Xe}}", [english]: "{who} {n}件" };
    expect(page(`<i sub="{n} x"></i><p sub="${english}"></p>`, messages, { n: 1, who: "W" })).toBe(
      "<i>ein X</i><p>W 1件</p>",
    );
  });

  test("it keeps the filters of the source, with other arguments", () => {
    const filters = { wrap: (value, mark) => mark + value + mark };
    const messages = { "a {x | wrap:*} {y | get('k')}": "{y | get('k')} {x | wrap:_}" };
    expect(page(`<p sub="a {x | wrap:*} {y | get('k')}"></p>`, messages, { x: 1, y: { k: 2 } }, { filters })).toBe(
      "<p>2 _1_</p>",
    );
  });

  const chain = '<b if="n == 1">b</b> <i else-if="n == 2">c</i> <u else>d</u>';
  const rendered = (source, messages) => [1, 2, 3].map((n) => page(source, messages, { n }).replaceAll(" ", ""));

  test("a chain of if and else moves as a whole, also inside another element", () => {
    const messages = { "a <0>z <1>b</1> <2>c</2> <3>d</3></0>": "<0><1>B</1> <2>C</2><3>D</3>Z</0>A" };
    expect(rendered(`a <s>z ${chain}</s>`, messages)).toEqual(
      ["<b>B</b>", "<i>C</i>", "<u>D</u>"].map((shown) => `<s>${shown}Z</s>A`),
    );
  });

  test("a chain that reaches beyond the sentence is no part of it", () => {
    const messages = { "a <0>b</0>": "<0>B</0> no", "<0>c</0> a": "no <0>C</0>", a: "A" };
    expect(rendered('a <b if="n == 1">b</b><!----><i else>c</i> a', messages).slice(0, 2)).toEqual([
      "A<b>b</b><!---->A",
      "A<!----><i>c</i>A",
    ]);
  });

  test("an option with a translated sentence or plural still submits its source text", () => {
    const messages = { "a <0>b</0>": "<0>B</0> A", [english]: polish };
    expect(
      page(`<select><option>a <b>b</b></option><option sub="${english}"></option></select>`, messages, {
        n: 1,
        who: "w",
      }),
    ).toBe('<select><option value="a b"><b>B</b> A</option><option value="1 file of w">W: 1 plik</option></select>');
  });
});

describe("a translation that does not fit", () => {
  const sentence = ['a <a>b</a> <a if="x">c <i sub="y"></i></a>', "a <0>b</0> <1>c <2/></1>"];
  const chain = ['a <b if="x">b</b> <i else>c</i>', "a <0>b</0> <1>c</1>"];
  const pattern = ['<i sub="{a} of {b}"></i>', "{a} of {b}"];

  test.each([
    [...sentence, "<0>b</0> <1><2/></1> <3/>", "The message has no <3/>."],
    [...sentence, "<1><2/></1>", "It lacks <0>…</0>."],
    [...sentence, "<0>b</0><0>b</0> <1><2/></1>", "It has <0> twice."],
    [...sentence, "<1><2/></1> <0>b", "<0> is not closed."],
    [...sentence, "<0>b<1></0><2/></1>", "</0> does not end the last tag that was opened."],
    [...sentence, "<0/> <1><2/></1>", "<0/> holds text, so write it <0>…</0>."],
    [...sentence, "<0>b</0> <1><2>y</2></1>", "Nothing can go in <2/>."],
    [...sentence, "<0>b</0> <1>c</1> <2/>", "<2/> must stay inside <1>…</1>."],
    [...sentence, "<1><0>b</0><2/></1>", "<0>…</0> cannot go inside <1>…</1>."],
    [...sentence, "<0><1><2/></1></0>", "<1>…</1> cannot go inside <0>…</0>."],
    ["plain", "plain", "<0>x</0>", "The message has no <0>."],
    [...pattern, "{a} {b} {c}", "The message has no {c}."],
    [...chain, "<1>c</1> <0>b</0>", "<1>…</1> is an else"],
    [...chain, "<0>b</0> a <1>c</1>", "<1>…</1> is an else"],
    [...pattern, "{a, plural, one {{c}} other {{b}}}", "The message has no {c}."],
    [...pattern, "{a | default(c)} {b}", "The message has no {c}."],
    [...pattern, "{a | get('secret')} {b}", 'The message has no {a | get("secret")}.'],
    [...pattern, "{a, select, other {{b | nl2br}}}", "The message has no {b | nl2br}."],
    [...pattern, "{a}", "It lacks {b}."],
    [...pattern, "{a} {b", "not closed"],
  ])("%j, %j: %j", (source, key, translation, reason) => {
    const error = failure("bad-template", () => t(`<p>\n  ${source}</p>`, { messages: { [key]: translation } }));
    expect(error.message).toContain(`The translation "${translation}" does not fit the message "${key}".`);
    expect(error.message).toContain(reason);
    expect(error.line).toBe(2);
  });
});

describe("with the rest of the model", () => {
  test("a translation may show a date with its time", () => {
    const messages = { "Sent {at | date}": "Am {at | datetime:iso}" };
    expect(page('<p sub="Sent {at | date}"></p>', messages, { at: new Date(0) })).toBe(
      "<p>Am 1970-01-01T00:00:00Z</p>",
    );
  });

  test("attributePrefix", () => {
    const messages = { "a <0/> <1>c</1>": "<1>C</1> <0/>" };
    const source = 'a <b data-s-sub="x">b</b> <i sub="x">c</i>';
    expect(page(source, messages, { x: 1 }, { attributePrefix: "data-s-" })).toBe('<i sub="x">C</i> <b>1</b>');
  });

  test.each([
    [{ replace: { 17: "{id}" } }, "Order <0/> is <1>late</1>", "<1>Spät</1>: <0/>", "<b>Spät</b>: 5"],
    [{ replace: { 17: "one" } }, "Order one is <0>late</0>", "<0>Spät</0>: eins", "<b>Spät</b>: eins"],
    [{ text: "Sent" }, "Sent", "Fort", "Fort"],
    [{ append: ", <i>sorry</i>" }, "Order 17 is <0>late</0>, <1>sorry</1>", "<1>O</1><0>S</0>", "<i>O</i><b>S</b>"],
    [{ rules: { b: { sub: "id" } } }, "Order 17 is <0/>", "<0/>!", "<b>5</b>!"],
  ])("the rule %j", (rule, key, translation, expected) => {
    const options = { rules: { p: rule } };
    expect(page("<p>Order 17 is <b>late</b></p>", { [key]: translation }, { id: 5 }, options)).toBe(
      `<p>${expected}</p>`,
    );
  });

  test("layouts, includes and components", () => {
    const files = {
      "layout.html": '<main sub="main"></main><p include="foot"></p><p include="foot" translate="no"></p>',
      "foot.html": "See <b>this</b>",
      "link.html": '<a>Go <u sub="content"></u></a>',
      "page.html": '<div extends="layout"><div bind="main">See <x-link>this</x-link></div></div>',
    };
    const messages = { "See <0>this</0>": "<0>Das</0> sehen", "Go <0/>": "<0/> los" };
    expect(
      site(files, { messages, components: { "x-link": "link" } })
        .load("page")
        .getHTML(),
    ).toBe('<main><a><u>Das</u> los</a> sehen</main><p><b>Das</b> sehen</p><p translate="no">See <b>this</b></p>');
  });

  test("conditional comments, which no translation can end", () => {
    const source =
      "<!--[if mso]><table><tr><td>Buy <b>now</b><![endif]--><!--[if mso]><xml><v>Buy</v></xml><![endif]-->";
    const messages = { "Buy <0>now</0>": "<0>Jetzt</0> -->", Buy: "no" };
    expect(page(source, messages)).toBe(source.replace("Buy <b>now</b>", "<b>Jetzt</b> --&gt;"));
    expect(page(source, {})).toBe(source);
  });

  const files = (translation) => ({
    "html-splicer.config.js": `export default { messages: { "Hello <0/>": "${translation}" } };`,
    "site/a.html": '<p>Hello <b sub="name">Ada</b></p>\n<p>Hello <br></p>',
  });

  test("compiled modules and preview", async () => {
    const cwd = project({
      ...files("<0/>, hallo"),
      "use.js": 'import a from "./out/a.js"; console.log(a.render({ name: 1 }));',
    });
    await command(cwd, "compile site --out out");
    expect((await node(["use.js"], { cwd })).stdout).toContain("<p><b>1</b>, hallo</p>");
    const origin = await start([COMMAND, "preview", "site", "--port", "0"], { cwd });
    expect(await (await fetch(`${origin}/a.html`)).text()).toContain("<p><b>Ada</b>, hallo</p>");
  });

  test("check reports each translation that does not fit", async () => {
    const { status, stdout } = await command(project(files("Hallo")), "check site");
    expect(status).toBe(1);
    expect(stdout.match(/a\.html:\d:4: error: .* It lacks <0\/>/g)).toHaveLength(2);
  });
});

describe("extract", () => {
  const extract = (cwd) => command(cwd, "extract site --out de.json");
  const saved = (cwd) => readFileSync(`${cwd}/de.json`, "utf8");

  test("it writes what a translator needs, and that translates every word", async () => {
    const cwd = folder({
      "site/layout.html": `<title>shop</title><nav><a>home</a> | <a>cart</a></nav><main sub="main">SAMPLE</main>
        <label>name <input placeholder="first\n name"></label><i translate="no">ACME</i><p remove>MOCK</p> 42`,
      "site/page.html": `<div extends="layout">UNSEEN<div bind="main">read <a>the <b>new</b> terms</a>,
        <i sub="{N} times">SAMPLE</i><p sub="{N}%"></p><h2>OLD</h2><!--[if mso]>outlook<![endif]--></div></div>`,
      "site/page.rules.json": '{ "h2": { "text": "ruled" } }',
    });
    expect(await extract(cwd)).toMatchObject({ status: 0, stderr: "" });
    const keys = Object.keys(JSON.parse(saved(cwd)));
    expect(keys).toEqual([
      ...["shop", "home", "cart", "name", "first name"],
      ...["read <0>the <1>new</1> terms</0>, <2/>", "{N} times", "ruled", "outlook"],
    ]);

    const messages = Object.fromEntries(keys.map((key) => [key, key.toUpperCase()]));
    const html = new TemplateBuilder({ roots: `${cwd}/site`, messages }).load("page").render({ N: 2 });
    expect(html.replace(/<[^>]*>/g, "")).not.toMatch(/[a-z]/);
    write(cwd, { "de.json": JSON.stringify(messages) });
    expect((await extract(cwd)).stdout).toBe("9 messages in de.json, 0 missing, 0 unused\n");
    expect(saved(cwd)).toBe(JSON.stringify(messages));
  });

  test("it keeps each translation, the order and the layout, and lists what is missing or unused", async () => {
    const cwd = folder({
      "site/a.html": "<p>Green tea</p>\n<p>\n  Buy <b>now</b></p><p>__proto__</p>",
      "de.json":
        '{\r\n\t"Old": "Alt",\r\n\t"404": "Weg",\r\n\t"Gone": "",\r\n\t"Green  tea": "Tee",\r\n\t"Buy": "Kauf"\r\n}',
    });
    expect((await extract(cwd)).stdout.split("\n")).toEqual([
      "site/a.html:3:3: missing: Buy <0>now</0>",
      "site/a.html:3:24: missing: __proto__",
      "de.json: unused: Old",
      "de.json: unused: 404",
      "3 messages in de.json, 2 missing, 2 unused",
      "",
    ]);
    const entries = ['"Old": "Alt"', '"404": "Weg"', '"Green  tea": "Tee"', '"Buy": "Kauf"', '"Buy <0>now</0>": ""'];
    expect(saved(cwd)).toBe(`{\r\n\t${entries.join(",\r\n\t")},\r\n\t"__proto__": ""\r\n}\r\n`);
  });

  test.each(Object.entries(SAVED_AS))("it reads %s", async (_, save) => {
    const cwd = folder({ "site/a.html": "<p>Green</p><p>Red</p>", "de.json": save('{ "Green": "Grün" }') });
    await extract(cwd);
    expect(JSON.parse(saved(cwd))).toEqual({ Green: "Grün", Red: "" });
  });

  test.each([
    ['{\n  "a": "b"\n  "c": "d"\n}', "a", "de.json:3:3: This is not valid JSON"],
    ["[]", "a", "de.json:1:1: A catalogue is an object"],
    ['{\n "a": { "b": "c" }, "d": ["e"] }', "a", 'de.json:2:2: The translation of "a" must be a string'],
    ['{ "a": "b",\n "a": "c" }', "a", 'de.json:2:2: "a" has two translations'],
    ['{ "a": "<0/>" }', "a", "site/a.html:1:1: error: The translation"],
    ['{ "a": "b" }', '<p include="none"></p>new', "site/a.html:1:4: error"],
  ])("it writes nothing for %j with %j", async (catalogue, template, message) => {
    const cwd = folder({ "site/a.html": template, "de.json": catalogue });
    expect(await extract(cwd)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
    expect(saved(cwd)).toBe(catalogue);
    expect(readdirSync(cwd)).toEqual(["de.json", "site"]);
  });

  test("it finds words in the branches of a plural, in a default and in a component's props", async () => {
    const patterns = ["{n, plural, one {a} other {b}}", "{n | default('none')}"];
    const cwd = project({
      "html-splicer.config.js": 'export default { components: { "x-button": "button" } };',
      "site/button.html": '<button props="label kind" sub="label" sub:class="kind"></button>',
      "site/page.html": `${[...patterns, "{n | currency:EUR}"].map((pattern) => `<p sub="${pattern}"></p>`).join("")}
        <x-button label="Save" kind="primary"></x-button>`,
    });
    await extract(cwd);
    expect(Object.keys(JSON.parse(saved(cwd)))).toEqual([...patterns, "Save"]);
  });

  test("it needs --out", async () => {
    expect(await command(folder(), "extract .")).toMatchObject({ status: 2, stderr: expect.stringContaining("--out") });
  });
});

test("translate is asked once, at load, for what people read", () => {
  const asked = [];
  const translate = (text) => {
    asked.push(text);
    return { "a &": "<A>", "{n} b": "B {n}", c: "C" }[text];
  };
  const page = new TemplateBuilder()
    .withOptions({ translate })
    .newTemplate(
      '<p> a &amp; </p><p sub="{n} b">sample</p><input type="submit" value="c" title=\'c\' id="no"><p>d</p><script>no</script><p translate="no" title="no">no<b translate="yes">c</b></p>',
    );
  expect(asked).toEqual(["a &", "{n} b", "c", "d"]);
  expect(page.render({ n: 1 })).toBe(
    '<p> &lt;A&gt; </p><p>B 1</p><input type="submit" value="C" title=\'C\' id="no"><p>d</p><script>no</script><p translate="no" title="no">no<b translate="yes">C</b></p>',
  );
  failure("bad-template", () => t('<p sub="{n}"></p>', { translate: () => "{n" }));
});

test("an attribute that a component forwards keeps the context of its tag", () => {
  const builder = withParts(
    { "parts/button.html": '<button props=""></button>' },
    { messages: { Open: "Offen", "[verb] Open": "Öffnen" } },
  );
  const page = builder.newTemplate('<x-button translateContext="verb" title="Open" hx-confirm:inherited="Open"/>');
  expect(page.getHTML()).toBe('<button title="Öffnen" hx-confirm:inherited="Öffnen"></button>');
});
