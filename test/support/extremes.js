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
  let page = t('<ul ins="l.r"></ul>');
  for (let n = 0; n < count; n++) page = step(page.ins("l", row.sub({ n })));
  return page.getBytes();
}

export const works = {
  "16 MiB of siblings": () => t(filling("<p>text</p>")).getHTML(),
  "16 MiB of unclosed siblings": () => t(filling("<p>x")).getHTML(),
  "349,000 directives on one line": () => t('<i sub="a"></i>'.repeat(349_000)).render({ a: 1 }),
  "16 MiB of links": () => t(filling('<img src="a">')).getHTML("/s"),
  "400,000 stray end tags": () => t("</i>".repeat(400_000)).getHTML(),
  "16 MiB of words": () => t(filling("a ")).getHTML(),
  "200,000 attributes": () => t(`<p ${times(200_000, (n) => `a${n}=1 sub:b${n}=v`).join(" ")}></p>`).render({ v: 1 }),
  "100,000 binds": () =>
    t(times(100_000, (n) => `<p sub=n${n}></p>`).join("")).render(
      t(times(100_000, (n) => `<p bind=n${n}>x</p>`).join("")),
    ),
  "rules on 100,000 siblings": () =>
    t(
      "<li>x</li>".repeat(100_000),
      {},
      {
        "li + li": (element) => element.after("y"),
        "li:nth-child(2n)": { remove: true },
        "li:last-of-type": { "sub:a": "a?" },
      },
    ).getHTML(),
  "512 nested directives": () =>
    t(`${'<i if=a each="x in a" bind=b>'.repeat(512)}${"</i>".repeat(512)}`)
      .sub("p", {})
      .render({ a: [1] }),
  "1,024 templates inside one another": () =>
    wrap(1023, '<i sub="a"></i>', t('<b sub="n"></b>')).sub({ n: 1 }).getHTML(),
  "500 includes, each nested deeply": () =>
    loadChain(500, (next) => `${"<i>".repeat(100)}<b include="${next}"></b>${"</i>".repeat(100)}`),
  "250 MiB of output": () => t('<p each="x in a" sub="x"></p>').renderBytes({ a: times(250, () => "x".repeat(MIB)) }),
  "100,000 rows that keep open tags, between other calls": () =>
    rows(100_000, '<ul bind="r"><li sub="n"></li><li sub="a.b?" ins="c.d?"></li></ul>', (page) =>
      page.sub("other", {}),
    ),
  "100,000 rows, each step used as a source": () =>
    rows(100_000, '<ul bind="r"><li sub="n"></li></ul>', (page) => page.variables && page),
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
  "an attribute that contains itself": () => t('<p sub:title="a"></p>').sub({ a: selfContaining() }),
  "loops that multiply and write nothing": () =>
    t(`${'<i removeTag each="x in a">'.repeat(9)}${"</i>".repeat(9)}`).render({ a: times(100, Number) }),
  "257 MiB as a string": () => t('<p each="x in a" sub="x"></p>').render({ a: times(257, () => "x".repeat(MIB)) }),
  "text that escaping makes too large": () => t('<p sub="a"></p>').renderBytes({ a: "&".repeat(60 * MIB) }),
};
