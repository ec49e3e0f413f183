import { describe, expect, test } from "vitest";
import { COMMAND, folder } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";

const node = warmNode();

/** What check says of a page among other files, each as `line:column code: message`. */
async function said(page, options = "", files = {}) {
  const cwd = folder({ "p.html": page, "c.mjs": `export default { ${options} };`, ...files });
  const { stdout } = await node([COMMAND, "check", ".", "--json", "--config", "c.mjs"], { cwd });
  return JSON.parse(stdout).problems.map(({ line, column, code, message }) => `${line}:${column} ${code}: ${message}`);
}

const one = (start, part = "") => [expect.toSatisfy((text) => text.startsWith(start) && text.includes(part))];

describe("misspelt-directive", () => {
  test("has a place and advice", async () => {
    expect(await said('<main>\n  <p SBU="a"></p></main>')).toEqual([
      '2:6 misspelt-directive: SBU is no directive, so it stays in the page. Did you mean "sub"?',
    ]);
  });

  test.each([
    ["p su", "sub"],
    ["p sun", "sub"],
    ["p fi", "if"],
    ["p iff", "if"],
    ["p bnid", "bind"],
    ["p eac", "each"],
    ["p remove-tag", "removeTag"],
    ["a keepuri", "keepURL"],
    ["div extend", "extends"],
    ["form field", "fields"],
    ["p esle", "else"],
    ["p elseif", "else-if"],
    ["p porps", "props"],
    ["script onec", "once"],
    ["p set-tag", "setTag"],
    ["p lte:id", "let:id"],
    ["a sbu:href", "sub:href"],
    ["a sub-href", "sub:href"],
    ["a sub.href", "sub:href"],
    ["a sub:clas.isOn", "sub:class.isOn"],
    ["a sub:class:on", "sub:class.on"],
    ["my-list eahc", "each"],
    ["my-list inclde", "include"],
  ])("<%s> is taken for %s", async (tag, meant) => {
    const warnings = await said(`<${tag}="a"></${tag.split(" ")[0]}>`);
    expect(warnings).toEqual(one(`1:${tag.indexOf(" ") + 3} misspelt-directive`, `"${meant}"?`));
  });

  test.each([
    ["data-splice-", "data-splcie-sub"],
    ["data-", "data-sbu"],
    ["s-", "s-sbu"],
  ])("with the prefix %s, %s is one, and other names are not", async (prefix, name) => {
    const page = `<p ${name}="a" sbu sub v-if x-bind data-id data-kind data-field data-sum data-prop></p>`;
    expect(await said(page, `attributePrefix: "${prefix}"`)).toEqual(one("1:4 misspelt-directive", `"${prefix}sub"`));
  });

  test.each([
    ["HTML", '<label id="a" for="b" is="c" in="d" of="e" ref="f"></label><video><track kind="captions"></video>'],
    ["SVG", '<svg><filter><feBlend in="a" in2="b"/></filter><radialGradient fx="1" fr="1"/></svg>'],
    ["Vue", '<p v-if="a" :if="a" :sub="a" :props="a" @remove="a" v-bind:id="a"></p><p v-else #else .fields="a"></p>'],
    ["Alpine", '<template x-if="a" x-for="a in b" x-bind:class="a" :class="a"></template>'],
    ["Angular", '<p *ngIf="a" *if="a" [fields]="a" (remove)="a" ng-if="a" bind-id="a" i18n></p>'],
    ["htmx", '<p hx-include="a" hx-sub="a" hx-ext="a" sse-swap="a"></p>'],
    ["Svelte and Aurelia", '<p bind:value="a" bind: if.bind="a"></p> <p else></p>'],
    ["components", '<el-select remote prop="a" field="a" sub-title="a" sum="a" drops="up"></el-select><Column prop/>'],
    ["HTML near once", '<script nonce="a"></script><p ounce onc></p><sl-animation once></sl-animation>'],
    ["Astro", '<p set:html="a"></p>'],
    ["a data grid", '<table><tr><th field="name"></th></tr></table>'],
    ["another engine", "<p {% if a %}hidden{% elif b %}inert{% else %}{% endif %} {{#if a}}b{{else}}c{{/if}}></p>"],
    ["mock-up", '<p remove><b sbu="a"></b></p>'],
  ])("the attributes of %s raise no alarm", async (_, page) => {
    expect(await said(page)).toEqual([]);
  });
});

describe("components", () => {
  const options = 'components: { "x-card": "card", labels: "card" }, globals: { site: "s" }, snippets: { s() {} }';
  const files = {
    "card.html": `<h2 sub="title" if="big"></h2><p sub:lang="item.lang" include="foot"></p><i snippet="s" sub="{inner}"></i>`,
    "foot.html": '<b sub="site"></b>',
  };

  test("a tag one slip from one, also with no attributes", async () => {
    expect(await said("<p>a <x-crad>b</x-crad> c <label>d</label> <x-chart></x-chart></p>", options, files)).toEqual([
      "1:6 misspelt-component: <x-crad> is no component, so it stays in the page. Did you mean <x-card>?",
    ]);
  });

  test("attributes that it drops", async () => {
    expect(await said('<x-card titel="a" class="b" id="c" sub:id="d"></x-card>', options, files)).toEqual([
      '1:9 dropped-attribute: <x-card> drops "titel". Did you mean "title"?',
      '1:19 dropped-attribute: <x-card> drops "class". Use it in card, or declare props there, so that other attributes are passed on.',
      ...one("1:36 dropped-attribute", '"id"'),
    ]);
  });

  test("not those that it reads: by a path, in an include or a snippet, over a global", async () => {
    const page = '<x-card title="a" big sub:item="b" site="c" inner="d" if="e" translate="no"></x-card>';
    expect(await said(page, options, files)).toEqual([]);
  });

  test("not those that it reads in a comparison, a plural, an argument or a snippet's parameter", async () => {
    const card = `<p if="a > 1" sub="{b, plural, other {{c | currency(d)}}}"></p><p else snippet="s?x={e}" sub:hidden="not f"></p>`;
    const page = '<x-card a="1" b="1" c="1" d="EUR" e="1" f g></x-card>';
    expect(await said(page, options, { "card.html": card })).toEqual(one("1:43 dropped-attribute", '"g"'));
  });

  test("one with props drops none", async () => {
    const card = '<h2 props="title" sub="title"></h2>';
    expect(await said('<x-card title="a" class="b" sub:id="c"></x-card>', options, { "card.html": card })).toEqual([]);
  });

  test("one that is missing is only an error", async () => {
    expect(await said('<x-card a="b"></x-card>', options)).toEqual(one("1:1 not-found"));
  });
});

test("void-bind", async () => {
  expect(await said('<img bind="logo"><p bind="empty"></p>')).toEqual([
    '1:6 void-bind: bind offers an element\'s content, and <img> has none. Put <template removeTag bind="logo"> round it.',
  ]);
});

describe("stray-else", () => {
  test.each([
    ["<p else></p>", 4],
    ['<p if="a"></p><hr><p else></p>', 22],
    ['<p if="a"></p>or<p else-if="b"></p>', 20],
    ['<p if="a"></p><p else></p><p ELSE></p>', 30],
    ['<b><p if="a"></p></b><p else></p>', 25],
  ])("%s", async (page, column) => {
    expect(await said(page)).toEqual(one(`1:${column} stray-else`, "Put it straight after an element with if"));
  });

  test.each([
    '<p if="a"></p> <!-- c --> <hr remove><p else-if="b"></p><p else></p>',
    '<p each="a in b"></p><p else></p>',
  ])("not %s", async (page) => {
    expect(await said(page)).toEqual([]);
  });

  test("with a prefix, a plain one is another framework's, and a prefixed one an error", async () => {
    const page = "<p else data-splice-else></p>";
    expect(await said(page, 'attributePrefix: "data-splice-"')).toEqual(one("1:9 bad-template"));
  });
});

describe("left-out-directive", () => {
  const files = { "layout.html": '<main sub="content"></main>' };
  const page = (body) => `<html extends="layout">\n${body}</html>`;

  test.each([
    [
      '<title sub="title"></title>',
      "2:8",
      "sub has no effect: a page with extends loses all that is outside its binds.",
    ],
    ['<p if="a"></p><p bind="content"></p>', "2:4", "if has"],
    ['<p each="a in b"><b bind="content"></b></p>', "2:4", "each has"],
    ['<body bind="content" sub:class="a">', "2:22", "sub:class has no effect: a layout takes the content"],
  ])("%s", async (body, place, text) => {
    expect(await said(page(body), "", files)).toEqual(one(`${place} left-out-directive`, text));
  });

  test.each([
    '<p bind="content" if="a" sub="b"></p>',
    '<div if="a"><p bind="content"><b sub:id="b" each="c in d"></b></p></div>',
    '<p if="a"></p><p else-if="b"></p><div else><p bind="content"></p></div>',
    '<p each="a in b"></p><p else bind="content"></p>',
    '<p bind="only.for.fragments" sub:id="a"></p>',
    '<p remove sub="a"></p><template removeTag><a keepURL></a></template>',
  ])("not %s", async (body) => {
    expect(await said(page(body), "", files)).toEqual([]);
  });

  test("an attribute beside extends, unless it is a prop of one of the layouts", async () => {
    const layouts = {
      "layout.html": '<html extends="base" props="tone?"><p bind="content" sub="tone?"></p></html>',
      "base.html": '<html props="pageTitle?"><title sub="pageTitle?"></title><main sub="content"></main></html>',
    };
    const source = '<html extends="layout" sub:tone="a" sub:pageTitle="a"\nsub:toen="a" sub:lang="a"></html>';
    expect(await said(source, "", layouts)).toEqual([
      '2:1 left-out-directive: sub:toen has no effect: the layout has no prop "toen". Did you mean "tone"?',
      '2:14 left-out-directive: sub:lang has no effect: the layout has no prop "lang". Declare it there with props.',
    ]);
  });

  test("one from the page's own rules, but not from the builder's", async () => {
    const rules = { ...files, "p.rules.json": '{ "h1": { "sub": "title" } }' };
    const options = 'rules: { script: { "sub:nonce": "nonce" } }';
    expect(await said(page("<h1></h1><script></script>"), options, rules)).toEqual(one("2:1 left-out-directive: sub "));
  });
});

describe("unknown-currency", () => {
  test.each([
    ["a | currency:UER", 'Intl knows no currency "UER". Did you mean "EUR"?'],
    [
      "{n, plural, other {{a | currency('USB')}}}",
      'Intl knows no currency "USB". Use a code of ISO 4217, such as EUR.',
    ],
    ["{a} or {b|currency: 'qqq'}", 'Intl knows no currency "qqq". Use a code of ISO 4217, such as EUR.'],
  ])("%s", async (value, message) => {
    expect(await said(`<p sub="${value}"></p>`)).toEqual([`1:4 unknown-currency: ${message}`]);
  });

  test("not a known code, nor the argument of the builder's own filter", async () => {
    expect(
      await said('<p sub="{a | currency:chf} {a | currency:XAU} {a | currency(cur)}" title="| currency:QQQ"></p>'),
    ).toEqual([]);
    expect(await said('<p sub="a | currency:QQQ"></p>', "filters: { currency: String }")).toEqual([]);
  });
});

test("guessed-encoding, unless the file declares one or is UTF-8", async () => {
  const legacy = (text) => Buffer.from(text, "latin1");
  expect(await said(legacy("<p>\ncaf\xe9"))).toEqual(one("2:4 guessed-encoding", "Save it as UTF-8"));
  expect(await said(legacy('<meta charset="windows-1252">caf\xe9'))).toEqual([]);
  expect(await said("café")).toEqual([]);
});

test("a link that leaves the roots is missing only if there is no file where it leads", async () => {
  const page = '<link rel="stylesheet" href="../public/a%20b.css?v=1"><img src="../public/gone.png">';
  const cwd = folder({ "views/p.html": page, "public/a b.css": "" });
  const { stdout } = await node([COMMAND, "check", "views", "--json"], { cwd });
  expect(JSON.parse(stdout).problems.map(({ message }) => message)).toEqual([
    'There is no file for the link "../public/gone.png".',
  ]);
});

describe("missing-page", () => {
  test("is a relative link to a page that no root has", async () => {
    const page = '<a href="lost.html?x#y">a</a><form action="d/gone.htm"></form>';
    expect(await said(page)).toEqual([...one("1:10 missing-page", "lost.html"), ...one("1:44 missing-page")]);
  });

  test.each([
    '<a href="p.html#top">a</a><a href="a%20b.html">b</a>',
    '<a href="/lost.html">a</a><a href="https://example.com/lost.html">b</a><a href="cart">c</a>',
    '<a href="lost.html" keepURL>a</a><a remove href="lost.html">b</a><a href="lost.html" sub:href="url">c</a>',
  ])("is not in %s", async (page) => expect(await said(page, "", { "a b.html": "" })).toEqual([]));
});

describe("orphan-file", () => {
  test.each(["gone.rules.json", "gone.data.json", "gone.x.data.js", "d/_all.data.json", "d/p.data.json"])(
    "%s has no template",
    async (name) => expect(await said("", "", { [name]: "{}" })).toEqual(one("1:1 orphan-file")),
  );

  test("a state, shared data and the rules of an image have theirs", async () => {
    const files = { "p.a.b.data.json": "{}", "_all.data.json": "{}", "i.svg": "<svg></svg>", "i.rules.json": "{}" };
    expect(await said("", "", files)).toEqual([]);
  });
});

describe("misspelt-bind", () => {
  const layouts = {
    "outer.html": '<h1 sub="title?"></h1><p sub="body"></p><i sub="side1?"></i>',
    "inner.html": '<div extends="outer" bind="body"><p sub="content?"></p></div>',
  };

  test.each([
    ["contnet", "content"],
    ["Content", "content"],
    ["titel", "title"],
  ])("%s is taken for %s", async (written, meant) => {
    const page = `<div extends="inner"><p bind="${written}"></p></div>`;
    expect(await said(page, "", layouts)).toEqual(one("1:25 misspelt-bind", `"${meant}"?`));
  });

  test("knows the props and names of a layout that another of its name wraps", async () => {
    const cwd = folder({
      "c.mjs": 'export default { roots: ["site", "vendor"] };',
      "vendor/l.html": '<p props="wide?" sub:class.wide="wide" sub="content?"></p>',
      "site/l.html": '<div extends="l"></div>',
      "site/p.html": '<div extends="l" wide="false"><b bind="contnet"></b></div>',
    });
    const { stdout } = await node([COMMAND, "check", "site", "--config", "c.mjs"], { cwd });
    expect(stdout.match(/(?<=\[)[\w-]+(?=\]$)/gm)).toEqual(["misspelt-bind"]);
  });

  test("is no bind for a fragment, nor one beside the name that it is near", async () => {
    const page = '<div extends="inner"><p bind="row"></p><p bind="side1"></p><p bind="side2"></p></div>';
    expect(await said(page, "", layouts)).toEqual([]);
  });
});

test("once on an element that cannot have it", async () => {
  expect(await said("<p once></p><style once></style>")).toEqual(one("1:4 misspelt-directive", "removeTag once"));
});

describe("operator-in-name", () => {
  test.each([
    ['if="$index%2"', "$odd"],
    ['sub:class.even="$index%2 == 0"', "$odd"],
    ['if="a and $even"', "not $odd"],
    ['if="$index == xs.length-1"', "plus and minus"],
    ['each="x in xs where x.n*2 > 3"', "in the program"],
    ['sub:hidden="n % 3"', "in the program"],
    ['if="a AND b"', "lower case"],
    ['if="user is null"', "=="],
    ['sub:hidden="!open"', "Write not"],
    [`sub="n+1 > 2 ? 'a' : 'b'"`, "plus and minus"],
  ])("%s", async (directive, advice) => {
    expect(await said(`<p ${directive}></p>`)).toEqual(one("1:4 operator-in-name", advice));
  });

  test("is not in a usual name, in text, or outside a condition", async () => {
    const page = `<p if="line-1 and c++ and text/html and a == '5%2' and n > -1" sub="50%off" sub:title="a*b"></p>`;
    expect(await said(page)).toEqual([]);
  });
});

describe("operator-in-pattern", () => {
  test.each([`sub="nick or 'Guest {n}'"`, `sub:title="(n > 1 and '{n} teas')"`])("%s", async (directive) => {
    expect(await said(`<p ${directive}></p>`)).toEqual(one("1:4 operator-in-pattern", `{${directive.split('"')[1]}}`));
  });

  test("is not in an expression or in a sentence", async () => {
    const page = `<p sub="{nick or 'Guest {n}'}" sub:title="Keep or delete '{name}'?" sub:lang="{a} or {b}" sub:id="a or 'b'"></p>`;
    expect(await said(page)).toEqual([]);
  });
});

describe("a silencing comment", () => {
  test("covers its codes in the next element and no further", async () => {
    const page = `<!-- html-splicer-ignore missing-page, void-bind: made later, as is missing-asset -->
<p><a href="a.html"></a><br bind="b"><img src="c.png"></p><a href="d.html"></a>`;
    expect(await said(page)).toEqual([...one("2:48 missing-asset"), ...one("2:68 missing-page")]);
  });

  test("does not cover an error", async () => {
    const page = '<!-- html-splicer-ignore bad-template --><p each="oops"></p>';
    expect(await said(page)).toEqual([expect.stringContaining("bad-template")]);
  });
});

describe("states", () => {
  const files = { "package.json": '{ "type": "module" }' };

  test("each is rendered, with the shared data, and a fault names its file", async () => {
    const problems = await said('<p sub="n | number"></p>', "", {
      ...files,
      "_all.data.json": '{ "n": "shared" }',
      "p.fine.data.json": '{ "n": 1 }',
      "p.frozen.data.js": 'export default Object.freeze({ n: "many" });',
      "p.spliced.data.js": 'export default (builder) => builder.load("p").sub({ n: "few" });',
    });
    const named = problems.map((problem) => /that of (\S+)\.$/.exec(problem)[1]);
    expect(new Set(named)).toEqual(new Set(["_all.data.json", "p.frozen.data.js", "p.spliced.data.js"]));
  });

  test("those for a template of another root are rendered too", async () => {
    const cwd = folder({
      "c.mjs": 'export default { roots: ["site", "vendor"] };',
      "vendor/p.html": '<p sub="n | number"></p>',
      "site/p.odd.data.json": '{ "n": "many" }',
    });
    const { stdout } = await node([COMMAND, "check", "site", "--config", "c.mjs"], { cwd });
    expect(stdout).toMatch(/^vendor.p\.html:1:4: error: .*p\.odd\.data\.json.*\n1 template, 1 error, 0 warnings/);
  });
});

describe("misspelt-prop", () => {
  const field = (tag) =>
    said(tag, 'components: { "x-*": "parts/*" }', {
      "parts/field.html": '<p props="label error? names? hintText?" sub="{label} {error?} {names?} {hintText?}"></p>',
    });

  test.each([
    ['sub:eror="e"', "error"],
    ['errro="e"', "error"],
    ['hint-text="e"', "hintText"],
  ])("%s is meant as %s", async (attribute, prop) => {
    expect(await field(`<x-field label="a" ${attribute}/>`)).toEqual(one("1:20 misspelt-prop", `mean "${prop}"?`));
  });

  test.each([
    '<x-field label="a" name="n"/>',
    '<x-field label="a" :error="e" @error="f"/>',
    '<x-field label="a" error="e" errors="f"/>',
    '<x-field label="a" errors="f"><b bind="error">e</b></x-field>',
    '<x-field label="a" HINTTEXT="e"/>',
  ])("leaves %s alone", async (tag) => {
    expect(await field(tag)).toEqual([]);
  });

  test("leaves a mandatory prop to its error", async () => {
    expect(await field('<x-field lable="a"/>')).toEqual(one("1:1 bad-template", 'needs the prop "label"'));
  });
});

describe("unfilled-piece", () => {
  test.each([
    ['<a href="/p/{slug}" sub="slug"></a>', "sub:href"],
    ['<a href="/p/{p.slug | lower}" each="p in posts"></a>', "sub:href"],
    ['<a hx-get="/p/{id}" let:id="3"></a>', "sub:hx-get"],
    ['<a title="On {site.name}"></a>', "sub:title"],
  ])("finds %s", async (page, advice) => {
    expect(await said(page, "globals: { site: {} }")).toEqual(one("1:4 unfilled-piece", advice));
  });

  test.each([
    '<a href="/p/{slug}" sub="title"></a>',
    '<a href="/p/{slug}" sub:href="/p/{slug}"></a>',
    '<a href="/p/{{slug}}" title="{{ slug }}" sub="slug"></a>',
    '<a x-data="{slug}" :class="{slug}" onclick="f({slug})" data-url="/p/{slug}" sub="slug"></a>',
  ])("leaves %s alone", async (page) => {
    expect(await said(page)).toEqual([]);
  });
});

describe("dollar-piece", () => {
  test.each([`<a sub:href="/p/\${slug}"></a>`, `<a sub:id="row-\${slug}"></a>`])("finds %s", async (page) => {
    expect(await said(page)).toEqual(one("1:4 dollar-piece", '"slug"'));
  });

  test("leaves prices alone", async () => {
    expect(await said(`<a sub="\${price}" sub:title="Only \${price}" sub:href="/p?$top={n}"></a>`)).toEqual([]);
  });
});
