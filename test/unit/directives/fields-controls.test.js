import dayjs from "dayjs";
import { TemplateBuilder, trusted } from "html-splicer";
import { DateTime } from "luxon";
import { Temporal } from "temporal-polyfill";
import { describe, expect, test } from "vitest";
import { COMMAND, failure, node, project, site, t } from "../../support/helpers.js";

const TOKYO = { timeZone: "Asia/Tokyo" };
const AT = new Date("2031-12-31T20:15:30.250Z");

/** The page, which must be the same from one call, from a later output, and from a call for each name. */
function page(source, data, options) {
  const template = t(source, options);
  const html = template.render(data);
  expect(template.sub(data).getHTML()).toBe(html);
  expect(template.sub("unused", {}).render(data)).toBe(html);
  return html;
}

const fill = (controls, f, more, options) =>
  page(`<template removeTag fields="f">${controls}</template>`, { f, ...more }, options);
const valuesIn = (html) => Array.from(html.matchAll(/value="(.*?)"/g), ([, value]) => value);
const pickedIn = (html) => Array.from(html.matchAll(/<option[^>]* selected[^>]*>([^<]*)/g), ([, text]) => text);

describe("a hidden input", () => {
  const hidden = (name) => `<input type="hidden" ${name} value="0">`;
  const box = (name) => `<input type="checkbox" ${name} value="1">`;

  test.each([
    ['name="n"', 'name="n"'],
    ['name="n"', 'name="n[]"'],
    ['sub:name="{key}"', 'sub:name="key"'],
    ['name="n"', 'sub:name="key"'],
    ['sub:name="key"', 'name="n"'],
    ['sub:name="key | lower"', 'sub:name="{key}[]"'],
  ])("with %s keeps its value before or after a checkbox with %s", (own, other) => {
    for (const n of [1, true, "1", ["0", "1"]]) {
      expect(fill(hidden(own) + box(other), { n }, { key: "n" })).toMatch(/value="0">.*value="1" checked>/);
      expect(fill(box(other) + hidden(own), { n }, { key: "n" })).toMatch(/value="1" checked>.*value="0">/);
    }
  });

  test("keeps its value beside a checkbox whose type comes from data, and is filled if its own type does", () => {
    const untyped = '<input sub:type="type" name="n" value="1">';
    expect(valuesIn(fill(hidden('name="n"') + untyped, { n: 1 }, { type: "checkbox" }))).toEqual(["0", "1"]);
    expect(valuesIn(fill(untyped + hidden('name="n"'), { n: 1 }, { type: "checkbox" }))).toEqual(["1", "0"]);
    expect(valuesIn(fill(untyped, { n: 7 }, { type: "hidden" }))).toEqual(["7"]);
  });

  test("finds the checkbox in a component", () => {
    const files = { "box.html": '<input sub:type="type" sub:name="name" value="1">' };
    const builder = site(files, { components: { "x-box": "box" } });
    const form = builder.newTemplate(
      `<form fields="f">${hidden('name="n"')}<x-box type="checkbox" name="n"></x-box></form>`,
    );
    expect(valuesIn(form.render({ f: { n: 1 } }))).toEqual(["0", "1"]);
  });

  test("finds the checkbox when each of the two is a component", () => {
    const files = { "off.html": hidden('sub:name="name"'), "on.html": box('sub:name="name"') };
    const builder = site(files, { components: { "x-off": "off", "x-on": "on" } });
    const form = builder.newTemplate('<form fields="f"><x-off sub:name="a"></x-off><x-on sub:name="b"></x-on></form>');
    expect(valuesIn(form.render({ f: { n: 1 }, a: "n", b: "n" }))).toEqual(["0", "1"]);
    expect(valuesIn(form.render({ f: { n: 7 }, a: "n", b: "m" }))).toEqual(["7", "1"]);
  });

  const FIELDS = [
    { type: "hidden", name: "id" },
    { type: "hidden", name: "n" },
    { type: "checkbox", name: "n" },
  ];

  test.each([
    '<input each="c in fields" sub:type="c.type" sub:name="c.name" value="0">',
    '<input each="c in fields" sub:*="c" value="0">',
    `<p each="c in fields">${hidden(`if="c.type == 'hidden'" sub:name="c.name"`)}<input else type="checkbox" sub:name="c.name" value="0"></p>`,
    `${hidden(`each="c in fields where c.type == 'hidden'" sub:name="c.name"`)}<input each="c in fields where c.type != 'hidden'" type="checkbox" sub:name="c.name" value="0">`,
  ])("is paired by the names that the data gives: %s", (controls) => {
    expect(valuesIn(fill(controls, { id: 7, n: true }, { fields: FIELDS }))).toEqual(["7", "0", "0"]);
  });

  test("finds a multiple select, in a later row of a cursor too", async () => {
    const form = t(
      `<form fields="f">${hidden('name="n"')}<select each="name in names" multiple sub:name="name"></select></form>`,
    );
    async function* names() {
      for (let row = 0; row < 1500; row++) yield row === 1400 ? "n[]" : `m${row}`;
    }
    const html = await new Response(form.stream({ f: { n: ["a"] }, names: names() })).text();
    expect(valuesIn(html)).toEqual(["0"]);
    expect(html.match(/<select/g)).toHaveLength(1500);
  });

  test("is in a fragment as it is in the page, and needs no more data there than its own", () => {
    const form = t(
      `<form fields="f"><p bind="ids">${hidden('name="n"')}</p>${box('each="key in keys" sub:name="key"')}</form>`,
    );
    expect(valuesIn(form.fragment("ids").render({ f: { n: 1 }, keys: ["n"] }))).toEqual(["0"]);
    expect(
      valuesIn(
        form
          .fragment("ids")
          .sub({ f: { n: 7 } })
          .getHTML(),
      ),
    ).toEqual(["7"]);
  });

  test.each(['type="HIDDEN"', 'sub:type="type"'])("with %s keeps its sub:value", (type) => {
    expect(
      valuesIn(fill(`<input ${type} name="n" sub:value="v">`, { n: "stale" }, { v: "fresh", type: "hidden" })),
    ).toEqual(["fresh"]);
  });

  test("is filled where it stands in the place of its checkbox", () => {
    expect(valuesIn(fill(hidden('if="off" name="n"') + box('else name="n"'), { n: 1 }, { off: true }))).toEqual(["1"]);
  });

  test("keeps its value beside a namesake that a condition drops, also in a row's fragment", () => {
    const row = `<p each="r in rows?" bind="row">${hidden('sub:name="r.n"')}${box('if="r.on" sub:name="r.n"')}</p>`;
    const fragment = t(`<form fields="f">${row}</form>`).fragment("row");
    expect(valuesIn(fragment.render({ f: { n: 1 }, r: { n: "n", on: true } }))).toEqual(["0", "1"]);
    expect(valuesIn(fragment.render({ f: { n: [1, 2] }, r: { n: "n", on: false } }))).toEqual(["0"]);
  });

  test.each([
    `<form fields="f"><p snippet="s">${hidden('name="n"')}</p>${box('sub:name="key"')}</form>`,
    `<form fields="f"><p snippet="s">${hidden('name="n"')}${box('if="on" name="n"')}</p></form>`,
    `<form fields="f" snippet="s">${hidden('sub:name="key"')}${box('sub:name="key"')}</form>`,
    `<p snippet="s"><span fields="f">${hidden('name="n"')}${box('sub:name="key"')}</span></p>`,
  ])("keeps its value among the snippets of %s", async (source) => {
    const data = { f: { n: 1 }, key: "n", on: true };
    const stream = t(source, { snippets: { s: () => data } }).stream(data);
    expect(valuesIn(await new Response(stream).text())).toEqual(["0", "1"]);
  });

  test("keeps its sub:value beside a record", () => {
    const input = '<input type="hidden" name="n" sub:value="v?" value="own" sub:*="more">';
    expect(valuesIn(fill(input, { n: "stale" }, { more: { id: "a" } }))).toEqual(["own"]);
  });

  test("is filled if a prop gives its type", () => {
    const builder = site({ "in.html": '<input props="type" sub:type="type">' }, { components: { "x-in": "in" } });
    const form = builder.newTemplate('<form fields="f"><x-in type="hidden" name="id"></x-in></form>');
    expect(valuesIn(form.render({ f: { id: 7 } }))).toEqual(["7"]);
  });

  test("keeps the value that its record has", () => {
    const own = { type: "hidden", name: "n", value: "fresh" };
    expect(valuesIn(fill('<input sub:*="own">', { n: "stale" }, { own }))).toEqual(["fresh"]);
  });

  test("is filled otherwise", () => {
    const controls = `${hidden('name="n"')}${box('name="m"')}<i remove>${box('name="n"')}</i>`;
    expect(valuesIn(fill(controls, { n: 7 }))).toEqual(["7", "1"]);
    expect(valuesIn(fill('<input name="n" sub:value="v">', { n: "typed" }, { v: "first" }))).toEqual(["typed"]);
  });
});

test.each([
  [true, "1"],
  [false, "0"],
])("%s picks the option and the radio button of value %s", (n, value) => {
  expect(pickedIn(fill('<select name="n"><option>2<option>1<option>0</select>', { n }))).toEqual([value]);
  expect(
    fill('<input type=radio name=n value="1"><input type=radio name=n value="0">', { n }).match(/"\d" checked/g),
  ).toEqual([`"${value}" checked`]);
});

test("null picks the empty option where a browser would show another", () => {
  const select = (attributes, options) =>
    pickedIn(fill(`<select name="n" ${attributes}>${options}</select>`, { n: null }));
  expect(select("", '<option value="" disabled selected>Choose<option>A')).toEqual(["Choose"]);
  expect(select("", '<option>A<option value="">None')).toEqual(["None"]);
  expect(select("multiple", '<option>A<option value="">None')).toEqual([]);
});

describe("a date", () => {
  test.each([
    ["date", "2032-01-01"],
    ["month", "2032-01"],
    ["week", "2032-W01"],
    ["time", "05:15"],
    ["DateTime-Local", "2032-01-01T05:15"],
  ])("gets the format of a %s input, in the builder's zone", (type, text) => {
    const instant = Temporal.Instant.from(AT.toISOString());
    for (const v of [
      AT,
      AT.toISOString(),
      "2031-12-31 21:15:30+01",
      dayjs(AT),
      DateTime.fromJSDate(AT),
      instant,
      text,
    ]) {
      for (const attribute of [`type="${type}"`, 'sub:type="type"']) {
        expect(valuesIn(fill(`<input ${attribute} name="v">`, { v }, { type }, TOKYO))).toEqual([text]);
        expect(page(`<input ${attribute} sub:value="v" sub:min="v" sub:max="{v}">`, { v, type }, TOKYO)).toBe(
          `<input type="${type}" value="${text}" min="${text}" max="${text}">`,
        );
      }
    }
  });

  test.each([
    ['step="900"', "20:15"],
    ['step="1"', "20:15:30"],
    ['sub:step="step"', "20:15:30"],
    ['step="0.01"', "20:15:30.250"],
    ['step="any"', "20:15:30.250"],
  ])("is as fine as %s allows", (step, text) => {
    expect(valuesIn(page(`<input type="time" ${step} sub:value="v">`, { v: AT, step: 5 }))).toEqual([text]);
    expect(valuesIn(fill(`<input type="time" ${step} name="v">`, { v: AT }, { step: 5 }))).toEqual([text]);
  });

  test("with no zone is not shifted", () => {
    for (const v of ["2031-12-31 20:15:00", Temporal.PlainDateTime.from("2031-12-31T20:15")])
      expect(valuesIn(page('<input type="datetime-local" sub:value="v">', { v }, TOKYO))).toEqual(["2031-12-31T20:15"]);
  });

  test("leaves other values and other inputs to the usual rules", () => {
    const input = '<input type="date" value="2000-01-01" sub:value="v?">';
    expect([undefined, null, "soon", trusted("&")].map((v) => valuesIn(page(input, { v }))[0])).toEqual([
      "2000-01-01",
      undefined,
      "soon",
      "&",
    ]);
    expect(valuesIn(page('<input sub:type="type" sub:value="v">', { type: "text", v: AT }))).toEqual([
      AT.toISOString(),
    ]);
    failure("missing-binding", () => t('<input type="date" sub:value="v">').getHTML());
  });

  test("that the input cannot show is refused", () => {
    for (const v of [Temporal.PlainTime.from("10:00"), new Date(Number.NaN)]) {
      failure("bad-value", () => t('<input type="date" sub:value="v">').render({ v }));
      failure("bad-value", () => fill('<input type="date" name="v">', { v }));
    }
  });
});

describe("sub:value", () => {
  const OPTIONS = '<option selected>a</option><optgroup><option each="x in xs" sub="x"></option></optgroup>';
  const xs = ["b", "c"];

  test("on a select picks options, and is no attribute", () => {
    expect(page(`<select sub:value="v">${OPTIONS}</select>`, { v: "c", xs })).toBe(
      "<select><option>a</option><optgroup><option>b</option><option selected>c</option></optgroup></select>",
    );
    expect(pickedIn(page(`<select multiple sub:value="v">${OPTIONS}</select>`, { v: new Set(xs), xs }))).toEqual(xs);
    expect(pickedIn(page(`<select sub:value="{v}">${OPTIONS}</select>`, { v: "b", xs }))).toEqual(["b"]);
    expect(pickedIn(page(`<select sub:value="v?">${OPTIONS}</select>`, { xs }))).toEqual(["a"]);
  });

  test("on a select takes a binding, and comes before or after the options", () => {
    const select = t(`<select sub:value="p.v">${OPTIONS.replace("in xs", "in q.xs")}</select>`);
    const binding = new TemplateBuilder().fromMapOfBindingStrings({ v: "b" });
    expect(pickedIn(select.sub("p", binding).sub("q", { xs }).getHTML())).toEqual(["b"]);
    expect(pickedIn(select.sub("q", { xs }).sub("p", binding).getHTML())).toEqual(["b"]);
    expect(select.variables.map(({ name, kind }) => `${kind} ${name}`)).toEqual(["sub p.v", "each q.xs"]);
  });

  test("on a select whose options come later is refused", () => {
    expect(failure("bad-template", () => t('<select sub:value="v" ins="a.b"></select>')).message).toContain(
      "sub:selected",
    );
  });

  test("on a textarea is its text", () => {
    expect(page('<textarea rows=2 sub:value="v">x</textarea>', { v: "\n<" })).toBe(
      "<textarea rows=2>\n\n&lt;</textarea>",
    );
    expect(page('<textarea sub:value="v?">x</textarea>', {})).toBe("<textarea>x</textarea>");
  });

  test("gives way to a key of the form's data", () => {
    const controls = `<select name="n" sub:value="v">${OPTIONS}</select><textarea name="n" sub:value="v"></textarea>`;
    expect(fill(controls, { n: "c" }, { v: "b", xs })).toMatch(/<option>b.*selected>c.*>c<\/textarea>/);
    expect(fill(controls, {}, { v: "b", xs })).toMatch(/selected>b.*<option>c.*>b<\/textarea>/);
  });
});

describe("fields", () => {
  test("works on a row, and on a control itself", () => {
    expect(
      valuesIn(
        page('<table><tr each="r in rows" fields="r"><td><input name="n"></table>', { rows: [{ n: 1 }, { n: 2 }] }),
      ),
    ).toEqual(["1", "2"]);
    expect(
      page(
        '<input fields="f" name="n"><textarea fields="f" name="n"></textarea><select fields="f" name="n"><option>a</select>',
        { f: { n: "a" } },
      ),
    ).toBe('<input name="n" value="a"><textarea name="n">a</textarea><select name="n"><option selected>a</select>');
  });

  test("inside another counts its own controls", () => {
    const input = '<input name="n[]">';
    const rows = [{ n: [3, 4] }, { n: [5, 6] }];
    const html = fill(`${input}<p each="r in rows" fields="r">${input}${input}</p>${input}`, { n: [1, 2] }, { rows });
    expect(valuesIn(html).join("")).toBe("134562");
  });

  test("picks an option with no value by all of its text", () => {
    const option =
      '<option each="s in q.sizes"> <b sub="s.name">S</b>\n(<i sub="s.cm"></i> cm<i if="s.last?">, last</i>)</option>';
    const form = t(`<form fields="p.f"><select name="n">${option}</select></form>`);
    const [p, q] = [
      { f: { n: "M (2 cm, last)" } },
      {
        sizes: [
          { name: "M", cm: 2 },
          { name: "M", cm: 2, last: true },
        ],
      },
    ];
    for (const html of [
      form.render({ p, q }),
      form.sub("p", p).sub("q", q).getHTML(),
      form.sub("q", q).sub("p", p).getHTML(),
    ])
      expect(html.match(/<option.*?>/g)).toEqual(["<option>", "<option selected>"]);
  });
});

describe("a translated option", () => {
  const words = new Map([
    ['Big "one"', "Groß"],
    ["{n} cups", "{n} Tassen"],
    ["cups", "Tassen"],
  ]);
  const options = { translate: (text) => words.get(text) };

  test.each([
    ['<option> Big "one" </option>', '<option value="Big &quot;one&quot;"> Groß </option>'],
    ['<option sub="{n} cups"></option>', '<option value="2 cups">2 Tassen</option>'],
    ['<option><b sub="n"></b>\ncups</option>', '<option value="2 cups"><b>2</b>\nTassen</option>'],
    ['<option sub="other?">cups</option>', '<option value="cups">Tassen</option>'],
    ['<option value="c">cups</option>', '<option value="c">Tassen</option>'],
    ['<option translate="no">cups</option>', '<option translate="no">cups</option>'],
    ['<option>Tea</option><option sub="n">cups</option>', "<option>Tea</option><option>2</option>"],
  ])("%s submits its source text", (source, expected) => {
    expect(page(`<select>${source}</select>`, { n: 2 }, options)).toBe(`<select>${expected}</select>`);
  });

  test("is picked by that text", () => {
    const select = '<select name="s"><option>cups</option><option sub="{n} cups"></option></select>';
    expect(pickedIn(fill(select, { s: "cups" }, { n: 2 }, options))).toEqual(["Tassen"]);
    expect(pickedIn(fill(select, { s: "2 cups" }, { n: 2 }, options))).toEqual(["2 Tassen"]);
  });
});

test("a compiled module fills forms and guards URLs as its source does", async () => {
  const source = `<form fields="f"><input type="hidden" name="n" value="0"><input type="checkbox" name="n" value="1">
<input type="time" step="1" name="at" sub:min="f.at"><input name="l[]"><p fields="f"><input name="l[]"><input name="l[]"></p><input name="l[]">
<select sub:value="{n} cups"><option><b sub="n"></b> cups</option></select><select name="none"><option>a<option value="">b</select></form>
<a sub:hx-get="/{file}?{list}" sub:href="/{file | path}" sub:hidden="zero"></a><iframe sub:sandbox="f.none"></iframe>
<svg sub:fill="paint"></svg><script type="importmap" sub="map"></script>`;
  const data = {
    f: { n: 1, at: AT, l: [1, 2], none: null },
    ...{
      n: 2,
      file: "a b/c",
      list: [1, 2],
      zero: 0,
      paint: "url(a.svg)",
      map: { imports: { a: "npm:a", b: "data:,b" } },
    },
  };
  const options = { ...TOKYO, urlSchemes: ["npm"] };
  const root = project({
    "html-splicer.config.js": `export default { ...${JSON.stringify(options)}, translate: (text) => text === "cups" ? "Tassen" : text };`,
    "t/page.html": source,
    "main.js": `import page from "./out/page.js"; process.stdout.write(page.render(${JSON.stringify(data)}));`,
  });
  expect((await node([COMMAND, "compile", "t", "--out", "out"], { cwd: root })).stderr).toBe("");
  const expected = page(source, data, { ...options, translate: (text) => (text === "cups" ? "Tassen" : text) });
  expect(expected).toContain('min="05:15:30"');
  expect((await node(["main.js"], { cwd: root })).stdout).toBe(expected);
});

test("a control in a fragment takes the item that it has in the page", () => {
  const form = t('<form fields="f"><input name="tel[]"><p bind="second"><input name="tel[]"></p></form>');
  expect(valuesIn(form.render({ f: { tel: [1, 2] } }))).toEqual(["1", "2"]);
  expect(valuesIn(form.fragment("second").render({ f: { tel: [1, 2] } }))).toEqual(["2"]);
});
