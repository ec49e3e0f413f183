// Inputs at and past the limits. A test runs each in a process of its own, under a heap of 1 GB.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TemplateBuilder } from "html-splicer";

const MIB = 2 ** 20;
const t = (source, options, rules) => new TemplateBuilder(options).newTemplate(source, { rules });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const filling = (unit) => unit.repeat(Math.floor((16 * MIB) / unit.length));

function loadChain(count, link, options) {
  const roots = mkdtempSync(join(tmpdir(), "html-splicer-"));
  try {
    for (let index = 0; index <= count; index++)
      writeFileSync(join(roots, `${index}.html`), index === count ? "end" : link(index + 1));
    return new TemplateBuilder({ roots, ...options }).load("0").getHTML();
  } finally {
    rmSync(roots, { recursive: true });
  }
}

function wrap(count, source, innermost = t("x")) {
  const wrapper = t(source);
  let page = innermost;
  for (let level = 0; level < count; level++) page = wrapper.sub({ a: page });
  return page;
}

function* forever(item) {
  for (;;) yield item;
}

function selfContaining() {
  const list = [];
  list.push(list, list);
  return list;
}

function rows(count, source, step) {
  const row = t(source);
  let page = t('<ul bind="list" ins="l.r"></ul>');
  for (let n = 0; n < count; n++) page = step(page.ins("l", row.sub({ n })));
  return page;
}

const joined = (count, make) => times(count, make).join("");
const unchanged = (source) => [t(source).getHTML(), source];

/** Where two pages first differ, in a few words, since they are too large to print. */
export function difference(page, expected) {
  const [actual, wanted] = [page, expected].map((each) => (typeof each === "string" ? Buffer.from(each) : each));
  if (Buffer.compare(actual, wanted) === 0) return "none";
  let at = 0;
  while (actual[at] === wanted[at]) at++;
  const [found, lacking] = [actual, wanted].map((bytes) => Buffer.from(bytes.subarray(at, at + 60)));
  return `at byte ${at}, "${found}" in place of "${lacking}"`;
}

/** Each gives the page that it made, and the page that it should have made. */
export const works = {
  "16 MiB of siblings": () => unchanged(filling("<p>text</p>")),
  "16 MiB of unclosed siblings": () => unchanged(filling("<p>x")),
  "349,000 directives on one line": () => [
    t('<i sub="a"></i>'.repeat(349_000)).render({ a: 1 }),
    "<i>1</i>".repeat(349_000),
  ],
  "16 MiB of links"() {
    const source = filling('<img src="a">');
    return [t(source).getHTML("/s"), source.replaceAll('"a"', '"/s/a"')];
  },
  "400,000 stray end tags": () => unchanged("</i>".repeat(400_000)),
  "16 MiB of words": () => unchanged(filling("a ")),
  "200,000 attributes": () => [
    t(`<p${joined(200_000, (n) => ` a${n}=1 sub:b${n}=v`)}></p>`).render({ v: 2 }),
    `<p${joined(200_000, (n) => ` a${n}=1 b${n}="2"`)}></p>`,
  ],
  "100,000 binds": () => [
    t(joined(100_000, (n) => `<p sub=n${n}></p>`)).render(t(joined(100_000, (n) => `<p bind=n${n}>${n}</p>`))),
    joined(100_000, (n) => `<p>${n}</p>`),
  ],
  "rules on 100,000 siblings"() {
    const rules = {
      "li + li": (element) => element.after("y"),
      "li:nth-child(2n)": { remove: true },
      "li:nth-last-of-type(2)": { "sub:a": "a" },
    };
    return [
      t("<li>x</li>".repeat(100_000), {}, rules).render({ a: 1 }),
      `<li>x</li>y${"<li>x</li>yy".repeat(49_998)}<li a="1">x</li>yy`,
    ];
  },
  "512 nested directives": () => [
    t(`${'<i if=a each="x in a" bind=b>'.repeat(512)}${"</i>".repeat(512)}`)
      .sub("p", {})
      .render({ a: [1] }),
    "<i>".repeat(512) + "</i>".repeat(512),
  ],
  "1,024 templates inside one another": () => [
    wrap(1023, '<i sub="a"></i>', t('<b sub="n"></b>')).sub({ n: 1 }).getHTML(),
    `${"<i>".repeat(1023)}<b>1</b>${"</i>".repeat(1023)}`,
  ],
  "20,000 insertions inside one another, under a raised limit"() {
    const options = { limits: { spliceDepth: 30_000 } };
    const wrapper = t('<p bind="a"><i ins="l.a"></i></p>', options);
    let page = t('<b bind="a" sub="n"></b>', options);
    for (let level = 0; level < 20_000; level++) page = wrapper.ins("l", page);
    return [page.sub({ n: 1 }).insComplete().getHTML(), `<p>${"<i>".repeat(20_000)}1${"</i>".repeat(20_000)}</p>`];
  },
  "500 includes, each nested deeply"() {
    const [open, close] = ["<i>".repeat(100), "</i>".repeat(100)];
    return [
      loadChain(500, (next) => `${open}<b include="${next}"></b>${close}`),
      `${`${open}<b>`.repeat(500)}end${`</b>${close}`.repeat(500)}`,
    ];
  },
  "250 MiB of output"() {
    const text = "x".repeat(MIB);
    const paragraph = `<p>${text}</p>`;
    return [
      t('<p each="x in a" sub="x"></p>').renderBytes({ a: times(250, () => text) }),
      Buffer.alloc(250 * paragraph.length, paragraph),
    ];
  },
  "100,000 rows that keep open tags, between other calls": () => [
    rows(100_000, '<ul bind="r"><li sub="n"></li><li sub="a.b?" ins="c.d?"></li></ul>', (page) => page.sub("other", {}))
      .sub("a", { b: "B" })
      .ins("c", { d: "D" })
      .getBytes(),
    `<ul>${joined(100_000, (n) => `<li>${n}</li><li>BD</li>`)}</ul>`,
  ],
  "100,000 rows, each step used as a source"() {
    const frame = t('<ol sub="list"></ol>');
    let framed;
    rows(100_000, '<ul bind="r"><li sub="n"></li></ul>', (page) => {
      framed = frame.sub(page);
      return page;
    });
    return [framed.getBytes(), `<ol>${joined(100_000, (n) => `<li>${n}</li>`)}</ol>`];
  },
};

export const isRefused = {
  "a source one byte too large": () => t("x".repeat(16 * MIB + 1)),
  "16 MiB of directives": () => t(filling('<i sub="a"></i>')),
  "16 MiB of stray end tags": () => t(filling("</i>")),
  "16 MiB of attributes": () => t(`<p ${filling("a ").slice(9)}>`),
  "513 nested elements": () => t("<div>".repeat(513)),
  "a million nested templates": () => t("<template>".repeat(1_000_000)),
  "formatting that parsing repeats": () =>
    t(`<p>${times(400, (n) => `<b a=${n}>`).join("")}</p>${"<p>x</p>".repeat(100_000)}`),
  "1,025 templates inside one another": () => wrap(1025, '<i sub="a"></i>').getHTML(),
  "templates that double": () => wrap(60, '<i sub="a"></i><i sub="a"></i>').getHTML(),
  "empty templates that double": () => wrap(60, "<i removeTag sub=a></i><i removeTag sub=a></i>", t("")).getHTML(),
  "open templates that double": () =>
    wrap(23, "<i sub=a></i><i sub=a></i>", t("<b sub=n></b>"))
      .sub({ n: "x".repeat(99) })
      .getHTML(),
  "includes that double": () => loadChain(40, (next) => `<p include="${next}"></p>`.repeat(2)),
  "components that double": () =>
    loadChain(40, (next) => `<x-${next}></x-${next}>`.repeat(2), {
      components: Object.fromEntries(times(41, (n) => [`x-${n}`, `${n}`])),
    }),
  "a list that never ends": () => t('<p each="x in a"></p>').render({ a: forever(1) }),
  "content that never ends": () => t('<p sub="a"></p>').sub({ a: forever("x".repeat(999)) }),
  "a list that contains itself": () => t('<p sub="a"></p>').render({ a: selfContaining() }),
  "an attribute that contains itself": () => t('<p sub:title="a"></p>').sub({ a: selfContaining() }).getHTML(),
  "loops that multiply and write nothing": () =>
    t(`${'<i removeTag each="x in a">'.repeat(9)}${"</i>".repeat(9)}`).render({ a: times(100, Number) }),
  "257 MiB as a string": () => t('<p each="x in a" sub="x"></p>').render({ a: times(257, () => "x".repeat(MIB)) }),
  ...Object.fromEntries(
    [
      ['<p sub="a | nl2br"></p>', "\n"],
      ['<p sub="a | slug"></p>', "a "],
      [`<p sub="a | replace('a', '')"></p>`, "a"],
      ['<a sub:href="/{a | path}"></a>', "/a"],
      ['<a sub:href="/p/{a}"></a>', "€"],
      ['<a sub:href="a"></a>', "a\n"],
      ['<p sub:style="a"></p>', "a "],
      ['<p sub:x-data="go({a})"></p>', "'"],
      ['<script type="application/json" sub="a"></script>', "\x01"],
    ].map(([source, unit]) => [`a huge value in ${source}`, () => t(source).renderBytes({ a: unit.repeat(35 * MIB) })]),
  ),
  "JSON that escaping makes too large": () =>
    t('<script type="application/json" sub="a"></script>').renderBytes({ a: "<".repeat(50 * MIB) }),
  "text that escaping makes too large": () => t('<p sub="a"></p>').renderBytes({ a: "&".repeat(60 * MIB) }),
};
