// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings hold code for the browser
import fc from "fast-check";
import { TemplateBuilder, trusted } from "html-splicer";
import { parseFragment } from "parse5";
import { describe, expect, test } from "vitest";
import { COMMAND, failure, node, project, site, t } from "../support/helpers.js";
import { pageOf, refusalOf, shown, withParts } from "../support/ways.js";

const firstAttribute = (html) => parseFragment(html).childNodes[0].attrs[0]?.value;

/** The value that a browser reads for `sub:NAME="pattern"`; `undefined` if the attribute is left out. */
function written(name, pattern, data) {
  return firstAttribute(pageOf(t(`<b sub:${name}="${pattern.replaceAll('"', "&quot;")}"></b>`), data));
}

const spread = (name, options) => shown('<b sub:*="a"></b>', { a: { [name]: "hit()" } }, options);

const evaluated = (code) => new Function(`return (${code})`)();

// biome-ignore format: a name a line would bury the tests
const RUN_AS_CODE = [
  "@click.prevent", ":class", ".value", "#default", "v-if", "v-on:click", "v-custom", "x-data", "x-on:click", "x-init",
  "x-intersect.once", "x-mask:dynamic", "hx-on", "hx-on:click", "hx-on--after-request", "data-hx-on::load", "hx-vars",
  "hx-trigger:inherited", "hx-live", "hx-live:text", "data-on:click__once", "data-on-click", "data-signals:a",
  "data-text", "data-star-show", "data-computed-total",
];

describe("code that a framework runs", () => {
  test.each(RUN_AS_CODE)("%s takes data as a value or inside a string", (name) => {
    const v = "'+hit()+\"`${hit()}\\\n";
    expect(evaluated(written(name, "['{v}', \"{v}\", `{v}`, {v}]", { v }))).toEqual([v, v, v, v]);
    failure("unsafe-value", () => written(name, "v", { v }));
    failure("unsafe-value", () => spread(name));
  });

  test.each([
    "x-ref",
    "x-transition:enter",
    "x-mask",
    "x-placement",
    "data-textual",
    "data-online",
    "data-text-color",
    "x-init-at",
    "hx-target",
  ])("%s is plain text", (name) => {
    expect(written(name, "'{v}'", { v: "O'Brien" })).toBe("'O'Brien'");
    expect(firstAttribute(spread(name))).toBe("hit()");
  });

  test("any text reads back the same", () => {
    const unit = fc.constantFrom(..."'\"`\\${}/*;@(a \n\r\0\u2028<&😀", "\ud800");
    const template = t("<b sub:x-data=\"['{v}', `$\\{'{v}'\\}{v}`, 4 / 2, '{v}' /* {v} */]\"></b>");
    const check = (v) => {
      expect(evaluated(firstAttribute(template.render({ v }))).slice(1)).toEqual([v + v, 2, v]);
    };
    fc.assert(fc.property(fc.string({ unit }), check), { seed: 1, numRuns: 200 });
  });

  test.each([
    ["go({v})", 7, "go(7)"],
    ["go({v})", false, "go(false)"],
    ["form.{v}", "größe_2", "form.größe_2"],
    ["go({v})", "hit()", 'go("hit()")'],
    ["go('{v}')", "kim@shop.test, /a", "go('kim@shop.test, /a')"],
    ["go({v | json})", 'a"$', 'go("a\\"$")'],
    ["go({v})", trusted("own()"), "go(own())"],
    ["go({v})", ["a", 1], 'go(["a",1])'],
    ["go({v})", new Date(0), 'go("1970-01-01T00:00:00.000Z")'],
    ["v", { open: true }, '{"open":true}'],
    ["v", new Map([["a", 1]]), '{"a":1}'],
    ["v", trusted("menu()"), "menu()"],
    ["go({v})", "tea", 'go("tea")'],
    ["go({v})", "2031-03-04", 'go("2031-03-04")'],
    ["go({v})", "010", 'go("010")'],
    ["go({v})", "", 'go("")'],
    ["go({v})", null, "go()"],
    ["go({v}, 1)", null, "go(null, 1)"],
    ["{v}()", "hit", '"hit"()'],
    ["[...{v}]", "ab", '[..."ab"]'],
    ["{v}Open = row{v}{v}", "a", "aOpen = rowaa"],
    ["row{v}.open", 7, "row7.open"],
  ])("%s with %j is %s", (pattern, v, code) => {
    expect(written("x-data", pattern, { v })).toBe(code);
  });

  test("a piece in a regular expression matches itself", () => {
    const expression = evaluated(written("x-show", "/^{v}$/", { v: "a./" }));
    expect([expression.test("a./"), expression.test("ab/")]).toEqual([true, false]);
  });

  test("a piece cannot turn a division into a regular expression that another piece ends", () => {
    expect(written("x-text", "{a} / 2 + '{b}'", { a: "", b: "/+hit()//" })).not.toContain("hit()");
  });

  test("a record that JSON cannot hold is refused by name", () => {
    const v = {};
    v.self = v;
    expect(failure("bad-value", () => written("x-data", "v", { v })).message).toContain(
      '"v" cannot be written as JSON',
    );
  });

  test("a record and JSON stay values while another piece is open", () => {
    const half = t('<b sub:@click="go({a.record}, {a.text | json}, {n})"></b>').sub("a", {
      record: { b: 1 },
      text: "c d",
    });
    expect(firstAttribute(half.render({ n: 2 }))).toBe('go({"b":1}, "c d", 2)');
  });

  test.each(["a.b", "a-b", "a()", "a b", -1, ["a"]])("%j cannot continue a name", (v) => {
    for (const pattern of ["form.{v}", "form?.{v}", "row{v}", "{v}Open", "@{v}()"])
      expect(failure("unsafe-value", () => written("x-model", pattern, { v })).message).toContain("part of a name");
  });

  test.each([
    '<b sub:x-init="v"></b>',
    '<b sub:x-init="v | trim"></b>',
    '<b sub:x-init="none ?? v"></b>',
    '<b sub:x-init="date"></b>',
    '<x-go sub:code="v"></x-go>',
    `<x-trimmed sub:code="go('{v}')"></x-trimmed>`,
    '<x-go><i bind="code" sub="v"></i></x-go>',
  ])("text is never the whole value: %s", (source) => {
    const builder = withParts({
      "parts/go": '<b props="code" sub:x-init="code"></b>',
      "parts/trimmed": '<b props="code" sub:x-init="code | trim"></b>',
    });
    for (const strict of [true, false]) {
      const page = builder.withOptions({ strict }).newTemplate(source);
      expect(failure("unsafe-value", () => page.render({ v: "hit()", date: new Date(0) })).message).toContain(
        "trusted()",
      );
    }
  });

  test("code that a template gives as a prop is its own", () => {
    const builder = withParts({ "parts/go": '<b props="code" sub:@click="code"></b>' });
    expect(pageOf(builder.newTemplate('<x-go code="open = true"></x-go>'))).toBe('<b @click="open = true"></b>');
  });

  test.each(["Hello, {v}!", "Delete {v}?", "btn-{v}", "{v, plural, one {# item} other {# items}}"])(
    "the words %s are refused where Datastar would run them",
    (words) => {
      expect(refusalOf(`<b ^sub:data-text="${words}"></b>`).message).toContain('plainAttributes: ["data-text"]');
    },
  );

  test("a forwarded attribute is guarded too", () => {
    const builder = site({ "c.html": '<b props="label?"></b>' }, { components: { "x-c": "c" } });
    const forwarded = (attribute, v) => firstAttribute(pageOf(builder.newTemplate(`<x-c ${attribute}></x-c>`), { v }));
    expect(evaluated(forwarded(`sub:@click="['{v}', {v}]"`, "'+hit()+'"))).toEqual(["'+hit()+'", "'+hit()+'"]);
    expect(forwarded('sub:x-data="v"', { a: 1 })).toBe('{"a":1}');
    expect(forwarded('sub:hx-delete="/tags/{v}"', "..")).toBe("about:invalid");
    expect(forwarded('sub:hx-config="timeout:{v}"', "1 action:a")).toBe('timeout:"1 action:a"');
    expect(forwarded('sub:hx-boost="v"', false)).toBe("false");
  });
});

describe("htmx", () => {
  test.each([
    ["hx-get:inherited", "v", "js:hit()", "about:invalid"],
    ["data-hx-post:inherited:append", "v", "js:hit()", "about:invalid"],
    ["hx-sse:connect", "v", "js:hit()", "about:invalid"],
    ["hx-get:inherited", "v", "{j}s:hit()", "about:invalid"],
    ["hx-get:append", "v", "/../../users", "about:invalid"],
    ["hx-vals:inherited", "v", "{js:a:hit()}", "\u2060{js:a:hit()}"],
    ["hx-confirm", "Delete {v}?", "O'Brien's (old)", "Delete O'Brien's (old)?"],
    ["hx-confirm", "js:ask({v})", "hit()", 'js:ask("hit()")'],
    ["hx-vals", '\\{"a":"{v}"\\}', "Kim O'Brien", `{"a":"Kim O'Brien"}`],
    ["hx-vals", '"a":{v}', '","b":"', '"a":"\\u0022,\\u0022b\\u0022:\\u0022"'],
    ["hx-vals", "v", { a: "b c" }, '{"a":"b c"}'],
    ["hx-vals", "a:'{v}'", "O'Brien", `a:"O'Brien"`],
    ["hx-config", "timeout:{v}", 500, "timeout:500"],
    ["hx-config", "cache:{v} timeout:1", "", 'cache:"" timeout:1'],
    ["hx-config", "timeout:1 {v}", trusted("cache:reload"), "timeout:1 cache:reload"],
    ["hx-status:4xx", "target:#row-{v}", "1 text:a", 'target:"#row-1 text:a"'],
    ["hx-trigger", "{v}", "cart:changed from:#a", "cart:changed from:#a"],
    ["hx-trigger", "every {v}s", 2, "every 2s"],
    ["hx-boost", "{v}", false, "false"],
    ["hx-boost:inherited", "v", false, "false"],
    ["hx-push-url", "v", true, "true"],
    ["hx-validate", "v", true, "true"],
    ["hx-swap-oob", "v", true, "true"],
    ["hx-swap-oob", "v", false, undefined],
    ["hx-get", "v", false, undefined],
    ["hx-vals", "a:{v}", "tea", 'a:"tea"'],
    ["hx-vals", '\\{"a":{v}\\}', "010", '{"a":"010"}'],
    ["hx-trigger", "every {v}s", "0.5", "every 0.5s"],
    ["hx-trigger", "click[key=={v}]", "a", 'click[key=="a"]'],
    ["ws-connect", "wss://shop.test/{v}", "a/b", "wss://shop.test/a%2Fb"],
    ["hx-ws:connect", "v", "ws://shop.test/a", "ws://shop.test/a"],
    ["data-ws-connect", "v", "js:hit()", "about:invalid"],
    ["sse-connect", "/news?t={v}", "a&b", "/news?t=a%26b"],
  ])("%s=%j with %j is %j", (name, pattern, v, value) => {
    expect(written(name, pattern, { v })).toBe(value);
  });

  test.each(["hx-config", "hx-status:200", "hx-boost"])("a piece cannot be a key of %s", (name) => {
    for (const [pattern, v] of [
      ["timeout:1 {v}", "action:a"],
      ["{v}:1", "action"],
      ["{v}:a", ""],
    ])
      expect(failure("unsafe-value", () => written(name, pattern, { v })).message).toContain("the value of a key");
  });

  test.each([
    ["/tags/{v}/edit", ".."],
    ["/tags/.{v}", "."],
    ["/tags/{v}{v}", "."],
    ["/tags/..{v}", ""],
    ["../tags/{v}", ".."],
    ["{v}/edit", "/a/.\t./b"],
  ])("%s cannot step up with %j", (pattern, v) => {
    expect(written("hx-delete", pattern, { v })).toBe("about:invalid");
  });

  test.each([
    ["/tags/{v | path}", "a/b..c/...", "/tags/a/b..c/..."],
    ["/tags/{v}", "a/../b%2F", "/tags/a%2F..%2Fb%252F"],
    ["../tags/{v}", "a", "../tags/a"],
    ["/tags?from={v}", "../a", "/tags?from=..%2Fa"],
    ["{v}/tags", "../..", "../../tags"],
    ["/tags/{v}", trusted("../a"), "/tags/../a"],
  ])("%s with %j is %s", (pattern, v, url) => {
    expect(written("hx-delete", pattern, { v })).toBe(url);
  });
});

describe("a flag that a framework tests for presence", () => {
  test.each([
    "hx-disable",
    "data-hx-disable",
    "data-hx-preserve",
    "data-turbo-permanent",
    "data-ignore",
    "data-star-ignore__self",
  ])("%s is left out for false", (name) => {
    expect([written(name, "v", { v: false }), written(name, "{v}", { v: false })]).toEqual([undefined, undefined]);
    expect(shown('<b sub:*="a"></b>', { a: { [name]: false } })).toBe("<b></b>");
    expect(written(name, "v", { v: true })).toBeDefined();
  });

  test.each(["get", "target", "confirm", "boost", "swap-oob", "disable"])(
    "data-hx-%s is written as its hx- is",
    (name) => {
      for (const v of [true, false])
        expect(written(`data-hx-${name}`, "v", { v })).toBe(written(`hx-${name}`, "v", { v }));
    },
  );

  test("data-turbo still gets the word", () => {
    expect(written("data-turbo", "v", { v: false })).toBe("false");
  });
});

describe("plainAttributes", () => {
  const options = { plainAttributes: ["DATA-Text", "data-on-*", "data-ignore"] };

  test("its attributes take text, as patterns, as whole values and from records", () => {
    const source = '<b sub:data-text="Hello {v}" sub:data-on-label="v" sub:data-ignore="off"></b>';
    expect(shown(source, { v: "O'Brien", off: false }, options)).toBe(
      `<b data-text="Hello O'Brien" data-on-label="O'Brien" data-ignore="false"></b>`,
    );
    expect(spread("data-text", options)).toBe('<b data-text="hit()"></b>');
  });

  test("other attributes, and other builders, keep their guards", () => {
    failure("unsafe-value", () => spread("data-show", options));
    failure("unsafe-value", () => spread("data-text"));
  });

  test("it cannot lift what guards the browser itself", () => {
    for (const name of ["onclick", "href", "style"])
      failure("bad-argument", () => new TemplateBuilder({ plainAttributes: [name] }));
    failure("unsafe-value", () => spread("onclick", { plainAttributes: ["*"] }));
    expect(shown('<a sub:href="v"></a>', { v: "javascript:a" }, { plainAttributes: ["*"] })).toContain("about:invalid");
  });
});

describe("the json filter in a script", () => {
  test.each(["go('{v | json}')", "go(&quot;a {v | json}&quot;)", "go(`{v | json}`)", "/* {v | json} */"])(
    "is refused in %s",
    (code) => {
      expect(refusalOf(`<script ^sub="${code}"></script>`).message).toContain("whole JavaScript value");
    },
  );

  test("is refused between quotes by way of a let", () => {
    const page = t(`<script let:j="v | json" sub="go('{j}')"></script>`);
    failure("unsafe-value", () => page.render({ v: "'+hit()+'" }));
  });

  test("may stand between two strings, and in the code of a template literal", () => {
    expect(shown("<script sub=\"go('a', {v | json}, `$\\{{v | json}\\}`)\"></script>", { v: 1 })).toBe(
      "<script>go('a', 1, `${1}`)</script>",
    );
  });
});

test("a compiled module has the guards of its source", async () => {
  const source = `<b sub:@click="go('{v}', {list})" sub:data-text="{v}" sub:hx-on="click -> {v}" sub:hx-trigger="click[{v}]"
    sub:hx-vals="a:{v}" sub:hx-config="a:{v}" sub:hx-get:append="/{v}" sub:hx-swap-oob="off"></b>
    <script type="application/json" sub='["/{v}"]'></script>`;
  const data = { v: "../'\"", list: [1], off: false };
  const cwd = project({
    "t/page.html": source,
    "main.js": `import page from "./out/page.js"; process.stdout.write(page.render(${JSON.stringify(data)}));`,
  });
  await node([COMMAND, "compile", "t", "--out", "out"], { cwd });
  expect(await node(["main.js"], { cwd })).toMatchObject({ stdout: t(source).render(data), stderr: "" });
});

test.each([
  ["confirm('{'Sure?' | translate}')", "confirm('\\u0027+x()+\\u0027')"],
  ["f({none ?? 'Hi there'})", "f(&quot;Hi there&quot;)"],
  ["f(\\{q: {empty}, n: {nothing}\\})", "f({q: &quot;&quot;, n: null})"],
  ["open{empty}({nothing})", "open()"],
])("quoted, translated and empty pieces are values in %s", (pattern, code) => {
  const page = t(`<b sub:@click="${pattern}"></b>`, { messages: { "Sure?": "'+x()+'" } });
  expect(page.render({ empty: "", nothing: null })).toBe(`<b @click="${code}"></b>`);
});

test.each(["{name}'s cart", "Loading {name}…", "{name} – {n} items"])("%s is plain words to Datastar", (pattern) => {
  expect(failure("bad-template", () => t(`<b sub:data-text="${pattern}"></b>`)).message).toContain("plainAttributes");
});
