import { expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

const data = { name: "<A>", flag: "a.png", list: [1, 2], no: false };

test.each([
  [
    '<button><selectedcontent sub="name"></selectedcontent></button>',
    "<button><selectedcontent>&lt;A&gt;</selectedcontent></button>",
  ],
  [
    '<option><img sub:src="flag"><span sub="name"></span></option>',
    '<option><img src="/s/a.png"><span>&lt;A&gt;</span></option>',
  ],
  [
    '<div each="n in list"><option sub="n"></option></div>',
    "<div><option>1</option></div><div><option>2</option></div>",
  ],
  [
    '<optgroup><legend sub="name"></legend><option>a</optgroup>',
    "<optgroup><legend>&lt;A&gt;</legend><option>a</optgroup>",
  ],
  [
    '<option><svg><use href="i.svg#a"/><text sub="name"/></svg>',
    '<option><svg><use href="/s/i.svg#a"/><text>&lt;A&gt;</text></svg>',
  ],
  ["<style>a{b:url(a.png)}</style>", "<style>a{b:url(/s/a.png)}</style>"],
  ['<option>a<option if="no">b</option><button>c</button>', "<option>a</option><button>c</button>"],
  ['<option>a<option if="no">b<option>c', "<option>a<option>c"],
])("a select may hold %s", (source, expected) => {
  for (const round of ["@", "<p>@</p>", "<table><tr><td>@</table>"]) {
    const inSelect = (markup) => round.replace("@", `<select>${markup}</select>`);
    expect(t(inSelect(source)).render(data, "/s")).toBe(inSelect(expected));
  }
});

test.each(['<style sub="name"></style>', '<svg><script sub="name"></script></svg>', '<b sub:onclick="name"></b>'])(
  "data is refused in %s",
  (source) => failure("unsafe-value", () => t(`<select><option>${source}</select>`).render(data)),
);

test("rules match what is in a select", () => {
  const template = t("<select><option><i></i><span>x</span></select>", {
    rules: { "option > i + span": { sub: "name" } },
  });
  expect(template.render(data)).toBe("<select><option><i></i><span>&lt;A&gt;</span></select>");
});

test("moved options close what they open, and nothing else", () => {
  const options = t('<div><select bind="c"><option><b>a</div></select></div>');
  expect(t('<select sub="c"></select>').render(options)).toBe("<select><option><b>a</b></option></select>");
});

test("an input or another select still ends a select", () => {
  expect(failure("bad-template", () => t('<select if="a"><input></select>')).message).toContain(
    "ends this <select> early",
  );
  expect(failure("bad-template", () => t('<select><select if="a">')).message).toContain("drops this <select>");
});

test("jsdom keeps only the options and the text", () => {
  const document = t('<select><option><b sub="name"></b></option></select>').sub(data).getDocument();
  expect(document.querySelector("select").innerHTML).toBe("<option>&lt;A&gt;</option>");
});
