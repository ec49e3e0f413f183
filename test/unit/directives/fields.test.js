import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";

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
      '<form fields="a.f"><input name="n[]" if="b.no?"><p each="r in b.rows"><input name="n[]"><input name="n[]"></p><input name="n[]"></form>';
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
