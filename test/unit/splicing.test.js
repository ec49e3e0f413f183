import { HTMLSplicerException, HTMLTemplate, TemplateBuilder, trusted } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

describe("directives", () => {
  test.each([
    ["sub replaces the sample", '<p sub="a">x</p>', "<p>A</p>"],
    ["names of directives have any case", '<p SUB="a" RemoveTAG>x</p>', "A"],
    ["names are trimmed", '<p sub=" a ? ">x</p>', "<p>A</p>"],
    ["a name may hold spaces", '<p sub="first name"></p>', "<p>F</p>"],
    ["an optional sample stays", '<p sub="z?">x<b sub="a"></b></p>', "<p>x<b>A</b></p>"],
    ["a replaced sample needs nothing", '<p sub="a?"><b sub="z"></b></p>', "<p>A</p>"],
    ["removeTag can be off", '<i removeTag="false">!</i>', "<i>!</i>"],
    ["mock-up goes and needs nothing", '<i remove><b sub="z" ins="l.z"></b></i>!', "!"],
    [
      "a wrapper in a table",
      '<table><template removeTag><tr><td sub="a"></td></tr></template></table>',
      "<table><tr><td>A</td></tr></table>",
    ],
    [
      "a wrapper in a select",
      '<select><template removeTag><option sub="a"></option></template></select>',
      "<select><option>A</option></select>",
    ],
    [
      "a wrapper in the head",
      '<head><template removeTag><title sub="a"></title></template></head>',
      "<head><title>A</title></head>",
    ],
  ])("%s", (_, source, expected) => {
    expect(t(source).render({ a: "A", "first name": "F" })).toBe(expected);
  });

  test("variable names are case-sensitive", () => {
    failure("missing-binding", () => t('<p sub="A"></p>').render({ a: 1 }));
  });

  test("bind offers the children, and the first in the file wins", () => {
    const source = t('<p bind="a"><b bind="a">1</b></p><p bind="a">2</p>');
    expect(t('<i sub="a"></i>').render(source)).toBe("<i><b>1</b></i>");
  });

  test("bind with sub offers what was substituted", () => {
    expect(t('<i sub="a"></i>').render(t('<p bind="a" sub="b">x</p>').sub({ b: "B" }))).toBe("<i>B</i>");
  });

  test("sub with ins gives the content, then the insertions", () => {
    expect(t('<p sub="a" ins="l.x">x</p>').ins("l", { x: 2 }).render({ a: 1 })).toBe("<p>12</p>");
  });

  test("a bind in mock-up is offered as written, whatever the operations", () => {
    const page = t('<p sub="n"><b bind="row"><i sub="n"></i></b></p>').sub({ n: 1 });
    expect(page.fragment("row").render({ n: 2 })).toBe("<i>2</i>");
  });

  test("a template offers only the binds of its own source", () => {
    const page = t('<p bind="own" sub="c"></p>').sub(t('<p bind="c"><i bind="inner">x</i></p>'));
    expect(page.bindings).toEqual(["own"]);
    failure("missing-binding", () => page.fragment("inner"));
  });

  test("with attributePrefix only prefixed directives count", () => {
    const options = { attributePrefix: "data-splice-" };
    const page = t('<a data-splice-sub="a" data-splice-sub:id="a" data-splice-sub-title="a" if="x">x</a>', options);
    expect(page.render({ a: 1 })).toBe('<a id="1" title="1" if="x">1</a>');
    expect(failure("bad-template", () => t('<a data-splice-bnid="a"></a>', options)).message).toContain('"bind"');
  });
});

describe("sub", () => {
  test("a prefix covers longer dotted names only", () => {
    const page = t('<i sub="foo.bar"></i><i sub="foo.bar.baz"></i><i sub="foo.barn"></i>').sub("foo.bar", { baz: 1 });
    expect(page.variables.map(({ name }) => name)).toEqual(["foo.bar", "foo.barn"]);
  });

  test("a prefix that covers nothing is no error", () => {
    expect(t('<i sub="a"></i>').sub("other", {}).render({ a: 1 })).toBe("<i>1</i>");
  });

  test.each([[""], ["a."], ["a", "text"], [7], [Promise.resolve({})]])("refuses the arguments %j", (...given) => {
    failure("bad-argument", () => t("").sub(...given));
  });

  test("the first source that has a name wins, of any kind", () => {
    const page = t('<i sub="a"></i><i sub="b"></i><i sub="c"></i>');
    const sources = [
      { a: 1, b: undefined },
      new Map([
        ["a", 0],
        ["b", 2],
      ]),
      t('<p bind="b">0</p><p bind="c">3</p>'),
    ];
    expect(page.sub(null, ...sources).getHTML()).toBe("<i>1</i><i>2</i><i>3</i>");
    expect(page.render(sources)).toBe("<i>1</i><i>2</i><i>3</i>");
  });

  test("tags in spliced content wait for a later call", () => {
    const page = t('<p sub="c"></p>').sub(t('<p bind="c"><i sub="n"></i></p>'), { n: "too early" });
    failure("missing-binding", () => page.getHTML());
    expect(page.render({ n: 1 })).toBe("<p><i>1</i></p>");
  });

  test("so render() says why it did not fill them", () => {
    const error = failure("missing-binding", () => t('<p sub="c"></p>').render({ c: t('<i sub="n"></i>'), n: 1 }));
    expect(error.message).toContain("needs a call of its own");
  });

  test("a failed call, and changing the data afterwards, change nothing", () => {
    const page = t('<i sub="a"></i><i sub="b"></i>');
    failure("missing-binding", () => page.sub({ a: 1 }));
    const data = { a: ["x"], b: new Date(0) };
    const filled = page.sub(data);
    data.a.push("y");
    data.b.setTime(5);
    expect(filled.getHTML()).toBe("<i>x</i><i>1970-01-01T00:00:00.000Z</i>");
  });

  test("the hundredth call on a template behaves like the first", () => {
    const row = t(
      '<p bind="r"><b bind="n" sub="n | upper"></b><i sub="note?">-</i></p><p remove bind="m"><u sub="n"></u></p>',
    );
    for (let turn = 0; turn < 100; turn++) {
      const filled = row.sub({ n: "a", note: turn < 90 ? turn : null });
      expect(filled.fragment("r").fragment("n").sub({}).getHTML()).toBe("A");
      expect(filled.fragment("m").render({ n: "b" })).toBe("<u>b</u>");
      expect(filled.getHTML()).toBe(`<p><b>A</b><i>${turn < 90 ? turn : "-"}</i></p>`);
    }
    failure("missing-binding", () => row.sub({}));
  });
});

describe("ins", () => {
  const row = t('<ul bind="row"><li sub="n"></li></ul>');

  test("appends once to every covered tag, and skips an optional one", () => {
    const page = t('<p ins="l.a">0</p><p ins="l.b"></p><p ins="l.c?"></p>');
    expect(page.ins("l", { a: 1, b: 2 }).ins("l", { a: 3, b: 4, c: 5 }).getHTML()).toBe("<p>013</p><p>24</p><p>5</p>");
  });

  test("takes nothing from the globals", () => {
    failure("missing-binding", () => t('<p ins="l.a"></p>', { globals: { a: 1, l: { a: 1 } } }).ins("l", {}));
  });

  test("needs a prefix, so a name with no dot is a load error", () => {
    failure("bad-argument", () => t("").ins(null, {}));
    failure("bad-template", () => t('<p ins="a"></p>'));
  });

  test.each(["insComplete", "getHTML", "getBytes", "getDocument", "toString", "render"])(
    "%s needs an insertion",
    (method) => {
      expect(failure("missing-insertion", () => t('<p ins="l.a"></p>')[method]()).variable).toBe("l.a");
    },
  );

  test("insComplete puts the tags out of a host's reach", () => {
    const inner = t('<p bind="c" ins="l.a"></p>').ins("l", { a: 1 });
    const host = t('<main sub="c"></main>');
    expect(host.sub(inner).ins("l", { a: 2 }).getHTML()).toBe("<main>12</main>");
    expect(host.sub(inner.insComplete()).ins("l", { a: 2 }).getHTML()).toBe("<main>1</main>");
  });

  test("every step of a long chain stays as it was, and can branch", () => {
    const steps = [t('<ul ins="l.row?"></ul>')];
    for (let n = 0; n < 20; n++)
      steps.push(
        steps[n].ins("l", n % 7 ? row.sub({ n }) : t(`<p bind="row"><li>${n}</li></p>`.replaceAll("p", "ol"))),
      );
    const list = (count) => Array.from({ length: count }, (_, n) => `<li>${n}</li>`).join("");
    for (const count of [20, 3, 11, 12, 0]) {
      expect(steps[count].getHTML()).toBe(`<ul>${list(count)}</ul>`);
      expect(steps[count].ins("l", row.sub({ n: "x" })).getHTML()).toBe(`<ul>${list(count)}<li>x</li></ul>`);
    }
  });

  test("a long run of calls keeps its order, its open tags and each earlier template", () => {
    const isOpen = (n) => n % 100 === 99;
    const steps = [t('<ul ins="l.row?"></ul>')];
    for (let n = 0; n < 800; n++) steps.push(steps[n].ins("l", isOpen(n) ? row : row.sub({ n })));
    for (const count of [800, 255, 256, 257, 513]) {
      const items = Array.from({ length: count }, (_, n) => `<li>${isOpen(n) ? "late" : n}</li>`);
      expect(steps[count].render({ n: "late" })).toBe(`<ul>${items.join("")}</ul>`);
    }
  });

  test("a later call reaches the ins tags of earlier rows", () => {
    const nested = t('<div bind="row"><ol ins="l.row?"></ol></div>');
    const page = t('<ul ins="l.row"></ul>')
      .ins("l", row.sub({ n: 1 }))
      .ins("l", nested)
      .ins("l", row.sub({ n: 2 }));
    expect(page.getHTML()).toBe("<ul><li>1</li><ol><li>2</li></ol><li>2</li></ul>");
  });
});

describe("output and inspection", () => {
  test("getDocument gives a new, inert Document each time", () => {
    const page = t('<!doctype html><title sub="t"></title><script>document.title = "ran"</script>').sub({ t: "T" });
    page.getDocument().title = "changed";
    expect(page.getDocument().title).toBe("T");
  });

  test("bytes are UTF-8 in a buffer of their own", () => {
    const page = t('<p sub="v"></p>');
    const bytes = page.renderBytes({ v: "é😀" });
    page.renderBytes({ v: "other" });
    expect(new TextDecoder().decode(bytes.buffer)).toBe("<p>é😀</p>");
  });

  test("outputSize counts bytes for bytes, and UTF-16 units for a string", () => {
    const page = t("<i sub=a></i>", { limits: { outputSize: 8 } });
    expect(page.render({ a: "é" })).toBe("<i>é</i>");
    failure("limit-exceeded", () => page.renderBytes({ a: "é" }));
  });

  test("a getter or filter may render while bytes are written", () => {
    const inner = (v) => new TextDecoder().decode(t('<b sub="v"></b>').renderBytes({ v }));
    const page = t('<p sub="a"></p><p sub="b | inner"></p>', { filters: { inner } });
    const bytes = page.renderBytes({
      get a() {
        return inner("x".repeat(70_000)).length;
      },
      b: 1,
    });
    expect(Buffer.from(bytes).toString()).toBe("<p>70007</p><p>&lt;b&gt;1&lt;/b&gt;</p>");
  });

  test("a fragment needs no other data, and still offers its name", () => {
    const fragment = t('<h1 sub="z"></h1><p bind="c"><i bind="d" sub="n"></i></p>').fragment("c");
    expect(fragment.bindings).toEqual(["c", "d"]);
    expect(t('<b sub="c"></b>').render(fragment.sub({ n: 1 }))).toBe("<b><i>1</i></b>");
  });

  test("variables lists the open tags, read-only", () => {
    const { variables } = new TemplateBuilder().newTemplate('<p sub="a"></p>\n<p ins="l.b?"></p>', { name: "home" });
    expect(variables).toEqual([
      { name: "a", kind: "sub", optional: false, position: { template: "home", line: 1, column: 4 } },
      { name: "l.b", kind: "ins", optional: true, position: { template: "home", line: 2, column: 4 } },
    ]);
    expect(() => variables.push({})).toThrow(TypeError);
  });
});

describe("globals", () => {
  test("sources beat the default, which beats the name without its prefix", () => {
    const page = t('<i sub="ui.a"></i><i sub="ui.b"></i><i sub="ui.c"></i>', {
      globals: { ui: { a: "no", b: 2 }, b: "no", c: 3 },
    });
    expect(page.sub("ui", { a: 1 }).getHTML()).toBe("<i>1</i><i>2</i><i>3</i>");
  });

  test("a default travels into another builder's page", () => {
    const part = t('<p bind="c"><i sub="site"></i></p>', { globals: { site: "own" } });
    expect(
      t('<b sub="c"></b>', { globals: { site: "host" } })
        .sub(part)
        .getHTML(),
    ).toBe("<b><i>own</i></b>");
  });

  test("tags inside a global are live, and have globals too", () => {
    const builder = new TemplateBuilder(
      t('<p bind="foot"><i sub="year"></i><i sub="who"></i></p>'),
      t('<p bind="who">Us</p>'),
    );
    expect(builder.newTemplate('<b sub="foot"></b>').render({ year: 1 })).toBe("<b><i>1</i><i>Us</i></b>");
  });

  test("so have templates in a list", () => {
    expect(t('<p sub="a"></p>', { globals: { a: [t('<i sub="b"></i>')], b: 1 } }).getHTML()).toBe("<p><i>1</i></p>");
  });

  test("a circle is refused", () => {
    const globals = t('<p bind="a"><i sub="b"></i></p><p bind="b"><i sub="a"></i></p>');
    expect(failure("cycle", () => t('<p sub="a"></p>', { globals })).message).toContain("a → b → a");
  });

  test("changing them afterwards changes nothing", () => {
    const globals = { list: ["a"] };
    const page = t('<p sub="list"></p>', { globals });
    globals.list.push("b");
    expect(page.getHTML()).toBe("<p>a</p>");
  });
});

describe("values", () => {
  const page = t('<p sub="v">x</p>');

  test.each([
    [0, "0"],
    [false, "false"],
    [5n, "5"],
    [null, ""],
    [new URL("https://a.test/?b&c"), "https://a.test/?b&amp;c"],
    [new Date(0), "1970-01-01T00:00:00.000Z"],
    [["a", [1, null], new Set(["<"])], "a1&lt;"],
    [t("<b>whole</b>"), "<b>whole</b>"],
    [t("<!doctype html><title>no</title><body><b>body</b></body>"), "<b>body</b>"],
    [trusted('<img src="a" sub="z">'), '<img src="a" sub="z">'],
  ])("value %# is written", (v, expected) => {
    expect(page.render({ v }, "/s")).toBe(`<p>${expected}</p>`);
  });

  test.each([[{}], [() => 1], [Symbol("s")], [Promise.resolve(1)], [new Date(Number.NaN)], [[{}]], [Buffer.from("a")]])(
    "value %# is refused",
    (v) => {
      const error = failure("bad-value", () => page.render({ v }));
      expect(error.variable).toBe("v");
      expect(error.message).not.toContain("[object");
    },
  );

  test("null keeps an optional tag's default", () => {
    expect(t('<p sub="v?">x</p>').render({ v: null })).toBe("<p>x</p>");
  });

  test("JSON cannot forge trusted()", () => {
    expect(page.render(JSON.parse(JSON.stringify({ v: trusted("<b>") })))).toBe("<p>&lt;b&gt;</p>");
  });

  test("a whole key goes before a path, which leads through Maps and getters", () => {
    class User {
      get name() {
        return "getter";
      }
    }
    const dotted = t('<p sub="a.user.name"></p>');
    expect(dotted.render({ "a.user.name": "key", a: { user: new User() } })).toBe("<p>key</p>");
    expect(dotted.render({ a: new Map([["user", new User()]]) })).toBe("<p>getter</p>");
  });

  test.each(["constructor", "__proto__", "toString", "a.constructor.name", "size", "variables", "render"])(
    "%s is no binding",
    (name) => {
      failure("missing-binding", () => t(`<p sub="${name}"></p>`).render([{ a: {} }, new Map(), t("")]));
    },
  );

  test.each(Object.getOwnPropertyNames(HTMLTemplate.prototype))(
    "a bind named %s is not hidden by the member",
    (name) => {
      expect(t(`<p sub="${name}"></p>`).render(t(`<i bind="${name}">x</i>`))).toBe("<p>x</p>");
    },
  );

  test("what was added to Object.prototype is no binding", () => {
    Object.prototype.v = "polluted";
    try {
      expect(() => page.render({})).toThrow("Nothing is bound");
    } finally {
      delete Object.prototype.v;
    }
  });
});

test("an error has its place, its source line and a suggestion", () => {
  const page = new TemplateBuilder().newTemplate('<p>\r\n  <i sub="titel">x</i></p>', { name: "home" });
  const error = failure("missing-binding", () => page.sub({ title: "T" }));
  expect(error).toBeInstanceOf(HTMLSplicerException);
  expect(error).toMatchObject({ template: "home", line: 2, column: 6, variable: "titel" });
  expect(error.message).toBe(
    'home:2:6: Nothing is bound to "titel". Did you mean "title"? sub() looked for "titel" in an object, which has "title".\n\n  2 |   <i sub="titel">x</i></p>\n    |      ^',
  );
  failure("bad-argument", () => new HTMLTemplate("<p></p>"));
});
