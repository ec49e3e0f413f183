import { paginate, TemplateBuilder } from "html-splicer";
import { describe, expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

test.each([
  ['<a b="1" c sub:b="v" sub:D="v" e>', "x", '<a b="x" c D="x" e>'],
  ["<a b='1' sub:b='z?'>", "x", "<a b='1'>"],
  ['<a b="1" b="2" sub:b="v">', null, "<a>"],
  ['<a hidden sub:hidden="v">', false, "<a>"],
  ['<a sub:hidden="v">', true, "<a hidden>"],
  [
    '<a sub:aria-busy="v" sub:data-a="v" sub:value="v" sub:draggable="v">',
    false,
    '<a aria-busy="false" data-a="false" value="false" draggable="false">',
  ],
  ['<a class="a on" sub:class.on="not v" sub:class.isNew="v">', 1, '<a class="a isNew">'],
  ['<a sub:class="v" sub:class.on="v">', ["a", null, "b"], '<a class="a b on">'],
  ['<a sub:title="{v} of {z?}.">', 1, '<a title="1 of .">'],
  ['<a sub:href="/p/{v}?q={v}">', "a/b c&", '<a href="/p/a%2Fb%20c%26?q=a%2Fb%20c%26">'],
  ['<a sub:href="/{z?}/{v}">', "host.test", '<a href="/.//host.test">'],
  ['<a sub:href="{v}/p">', "https://a.test", '<a href="https://a.test/p">'],
])("the attributes of %j with %j", (source, v, expected) => {
  expect(t(source).render({ v })).toBe(expected);
});

describe("each", () => {
  test("has its facts, and sees outward", () => {
    const page = t(
      '<p each="a in list"><i each="b in a" sub="{top}{b}{$index}{$number} {$first} {$last} {$odd}"></i></p>',
    );
    expect(page.render({ top: "t", list: [new Set(["x", "y"])] })).toBe(
      "<p><i>tx01 true false false</i><i>ty12 false true true</i></p>",
    );
  });

  test("joins its copies with the line break and indent before it", () => {
    expect(t('<ul>\r\n\t<li each="n in v" sub="n"></li>\r\n</ul>').render({ v: [1, 2] })).toBe(
      "<ul>\r\n\t<li>1</li>\r\n\t<li>2</li>\r\n</ul>",
    );
  });

  test("comes before if, attributes and removeTag", () => {
    expect(t('<i removeTag sub="n" if="n" each="n in v"></i>').render({ v: [1, 0, 2] })).toBe("12");
  });

  test("takes null, an optional list that is unbound, and a generator that an if has looked at", () => {
    const page = t('<i each="n in a"></i><i each="n in b?"></i><p if="c"><i each="n in c" sub="n"></i></p>');
    expect(page.render({ a: null, c: [1, 2].values() })).toBe("<p><i>1</i><i>2</i></p>");
  });

  test("refuses a string, and names the item that lacks a field", () => {
    const page = t('<i each="x in v" sub="x.name"></i>');
    failure("bad-value", () => page.render({ v: "text" }));
    expect(failure("missing-binding", () => page.render({ v: [{ name: 1 }, { nmae: 2 }] })).message).toContain(
      'Did you mean "x.nmae"? It is in item 2 of 2 of "v" (index 1).',
    );
  });

  test("a field that lacks its item's name gets advice", () => {
    expect(
      failure("missing-binding", () => t('<i each="x in v" sub="n"></i>').render({ v: [{ n: 1 }] })).message,
    ).toContain("item's name");
  });

  test("spliced content never captures a loop variable of its host", () => {
    const page = t('<p each="n in v" sub="c"></p>').sub({ v: [1] }, t('<p bind="c"><i sub="n"></i></p>'));
    expect(page.render({ n: "own" })).toBe("<p><i>own</i></p>");
  });

  test("outside its loop, a binding's loop variable is an ordinary name", () => {
    expect(
      t('<p each="x in v" bind="row"><i sub="x.n"></i></p>')
        .fragment("row")
        .render({ x: { n: 1 } }),
    ).toBe("<i>1</i>");
  });
});

describe("if", () => {
  const page = t('<i if="v">y</i>');

  test.each([[undefined], [null], [false], [0], [""], [[]], [new Set()]])("%j is false", (v) => {
    expect(page.render({ v })).toBe("");
  });

  test.each([["0"], [[0]], [{}], [-1]])("%j is true", (v) => {
    expect(page.render({ v })).toBe("<i>y</i>");
  });

  test("not binds before and, and that before or", () => {
    const logic = t('<i if="a and not b or c">y</i>');
    expect([{ a: 1 }, { a: 1, b: 1 }, { b: 1, c: 1 }, {}].map((data) => logic.render(data) !== "")).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });

  test("what it drops needs no bindings, also while it is undecided", () => {
    const guarded = t('<p if="a.on"><i sub="b.name"></i></p>');
    expect(guarded.getHTML()).toBe("");
    expect(guarded.sub("b", {}).sub("a", { on: false }).getHTML()).toBe("");
    failure("missing-binding", () => guarded.sub("b", {}).sub("a", { on: true }));
  });
});

test("two prefixes give the same page in either order", () => {
  const page = t(
    '<p each="n in cart.list" if="n and ui.on" sub:title="{n} {ui.word}" sub:class.a="ui.on"><i each="w in ui.list" sub="{n}{w}"></i></p>',
  );
  const [cart, ui] = [{ list: [0, 1] }, { on: true, word: "w", list: ["x"] }];
  const expected = '<p title="1 w" class="a"><i>1x</i></p>';
  expect(page.sub("cart", cart).sub("ui", ui).getHTML()).toBe(expected);
  expect(page.sub("ui", ui).sub("cart", cart).getHTML()).toBe(expected);
});

test.each([
  ['each="items"', 'each="item in items"'],
  ['each="(a, i) in items"', 'each="item in items"'],
  ['sub="{n items"', 'sub="{count} items"'],
  ['sub="{{n}}"', 'sub="{count} items"'],
  ['if="a = b"', "Write =="],
  ['if="!a"', 'if="a and not (b or'],
  ['if="a and"', "name is missing"],
  ['sub:="a"', 'sub:href="name"'],
  ['sub:class.="a"', "sub:class.active"],
  ['sub="a | uper"', 'Did you mean "upper"?'],
  ['sub="a | currency"', "currency:EUR"],
  ['sub="a | date:huge"', "short, medium"],
])("%s is a load error that shows the right form", (directive, advice) => {
  expect(failure("bad-template", () => t(`<p ${directive}></p>`)).message).toContain(advice);
});

describe("filters", () => {
  const filter = (name, v, options) =>
    t(`<p removeTag sub="v | ${name}"></p>`, options)
      .render({ v })
      .replace(/\u202f/g, " ");

  test.each([
    ["upper", "a<", "A&lt;"],
    ["trim | lower", " A ", "a"],
    ["slug", "Crème & Tea!", "creme-tea"],
    ["nl2br", "<\r\nb", "&lt;<br>\nb"],
    ["nbsp", "", "\u00a0"],
    ["json", { a: 1 }, '{"a":1}'],
    ["number", 1234.5, "1,234.5"],
    ["number:2", "1234.5", "1,234.50"],
    ["currency:EUR", 5n, "€5.00"],
    ["date:long", new Date(0), "January 1, 1970"],
    ["time:short", "2031-03-04T15:04Z", "3:04 PM"],
    ["country", "de", "Germany"],
    ["language", "fr", "French"],
    ["number", null, ""],
  ])("%s", (name, v, expected) => {
    expect(filter(name, v)).toBe(expected);
  });

  test("follow the locale and the time zone, but a date with no time keeps its day", () => {
    const options = { locale: "de-DE", timeZone: "America/Los_Angeles" };
    expect(filter("date:long", "2031-03-04T01:00Z", options)).toBe("3. März 2031");
    expect(filter("date:long", "2031-03-04", options)).toBe("4. März 2031");
  });

  test.each([
    ["number", "abc"],
    ["number", Number.NaN],
    ["currency:EUR", ""],
    ["date", "soon"],
    ["date", "2031-02-30"],
    ["country", "?"],
    ["upper", {}],
  ])("%s cannot take %j", (name, v) => {
    expect(failure("bad-value", () => filter(name, v))).toMatchObject({ line: 1, column: 14, variable: "v" });
  });

  test("one of your own gets its argument, is escaped, and keeps its error as the cause", () => {
    const cause = new Error("no");
    const filters = {
      join: (list, glue) => list.join(glue),
      fail: () => {
        throw cause;
      },
    };
    expect(filter("join:' <|'", [1, 2], { filters })).toBe("1 &lt;|2");
    expect(failure("bad-value", () => filter("fail", 1, { filters })).cause).toBe(cause);
  });
});

describe("fields", () => {
  const fill = (controls, f, more) =>
    t(`<form fields="f">${controls}</form>`)
      .render({ f, ...more })
      .slice("<form>".length, -"</form>".length);

  test.each([
    [
      '<input value="x" name="a"><input name="b" value=x>',
      { a: '"' },
      '<input value="&quot;" name="a"><input name="b" value=x>',
    ],
    ['<textarea name="a">x</textarea>', { a: "\n<" }, '<textarea name="a">\n\n&lt;</textarea>'],
    [
      '<input type="checkbox" name="a" checked><input type="checkbox" name="b">',
      { b: true },
      '<input type="checkbox" name="a"><input type="checkbox" name="b" checked>',
    ],
    [
      "<input type=radio name=a value=1 checked><input type=radio name=a value=2>",
      { a: 2 },
      "<input type=radio name=a value=1><input type=radio name=a value=2 checked>",
    ],
    [
      "<select name=a><option selected>x<optgroup><option> y </select>",
      { a: "y" },
      "<select name=a><option>x<optgroup><option selected> y </select>",
    ],
    [
      "<input name=a[b]><input name=a.c>",
      { a: { b: 1, c: 0 } },
      '<input name=a[b] value="1"><input name=a.c value="0">',
    ],
    ["<input name=a[]><input name=a[]>", { a: [1, 2] }, '<input name=a[] value="1"><input name=a[] value="2">'],
    ["<input type=checkbox name=a>", { a: 1 }, "<input type=checkbox name=a checked>"],
    ["<input type=date name=a>", { a: new Date(0) }, '<input type=date name=a value="1970-01-01">'],
    [
      "<input type=PASSWORD name=a><input type=file name=a><input type=submit name=a><button name=a></button>",
      { a: 1 },
      "<input type=PASSWORD name=a><input type=file name=a><input type=submit name=a><button name=a></button>",
    ],
  ])("%s", (controls, data, expected) => {
    expect(fill(controls, data)).toBe(expected);
  });

  test("takes URLSearchParams and FormData, and options made by each", () => {
    const formData = new FormData();
    for (const value of ["1", "3"]) formData.append("a[]", value);
    for (const data of [new URLSearchParams("a[]=1&a[]=3"), formData, { a: [1, 3] }]) {
      expect(
        fill('<select multiple name="a[]"><option each="n in list" sub="n"></option></select>', data, {
          list: [1, 2, 3],
        }),
      ).toBe(
        '<select multiple name="a[]"><option selected>1</option><option>2</option><option selected>3</option></select>',
      );
    }
  });

  test("the name and type may come from data, and a password still stays empty", () => {
    const list = [
      { name: "a", type: "text" },
      { name: "b", type: "password" },
    ];
    expect(fill('<input each="c in list" sub:name="c.name" sub:type="c.type">', { a: 1, b: 2 }, { list })).toBe(
      '<input name="a" type="text" value="1"><input name="b" type="password">',
    );
  });

  test("controls take the items of a list in the order of the output, whatever the order of the calls", () => {
    const form =
      '<form fields="a.f"><input name="n[]" if="b.no"><p each="r in b.rows"><input name="n[]"><input name="n[]"></p><input name="n[]"></form>';
    const [a, b] = [{ f: { n: [1, 2, 3, 4, 5] } }, { rows: [0, 0] }];
    const page = t(form + form);
    for (const html of [
      page.render({ a, b }),
      page.sub("a", a).sub("b", b).getHTML(),
      page.sub("b", b).sub("a", a).getHTML(),
    ]) {
      expect(html.match(/\d/g).join("")).toBe("1234512345");
    }
  });

  test("an instance is read at the call, also for options that come later", () => {
    const f = new (class {
      n = "p";
    })();
    const page = t(
      '<form fields="a.f"><select name="n"><option each="o in b.list" sub="o"></option></select></form>',
    ).sub("a", { f });
    f.n = "q";
    expect(page.sub("b", { list: ["p ", "q"] }).getHTML()).toContain("<option selected>p </option><option>q");
  });

  test("each form of a loop has its own data", () => {
    expect(t('<form each="r in rows" fields="r"><input name="a"></form>').render({ rows: [{ a: 1 }, {}] })).toBe(
      '<form><input name="a" value="1"></form><form><input name="a"></form>',
    );
    failure("bad-value", () => fill("<input name=a>", "text"));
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

describe("paginate", () => {
  test("gives the slice and the links", () => {
    const pager = paginate({ total: 95, page: "5", size: 10, window: 3, href: (page) => `/p/${page}` });
    expect(pager).toMatchObject({
      offset: 40,
      limit: 10,
      first: { href: "/p/1" },
      previous: { number: 4 },
      next: { number: 6 },
      last: { number: 10 },
    });
    expect(pager.pages.map(({ number, current }) => [number, current])).toEqual([
      [4, false],
      [5, true],
      [6, false],
    ]);
  });

  test.each([
    [0, 1],
    [99, 3],
    ["abc", 1],
    [undefined, 1],
    [["2"], 1],
    ["2.9", 2],
  ])("page %j is page %j", (page, expected) => {
    expect(paginate({ total: 25, size: 10, page }).page).toBe(expected);
  });

  test("an empty list has one page, and a bad size is refused", () => {
    expect(paginate({ total: 0 })).toMatchObject({ page: 1, offset: 0, previous: null, next: null });
    failure("bad-argument", () => paginate({ total: 1, size: 0 }));
  });
});
