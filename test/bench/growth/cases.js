// Work that is easy to make quadratic by mistake, and data that has to be refused.
import { text } from "node:stream/consumers";
import { TemplateBuilder } from "html-splicer";
import { renderEmail } from "html-splicer/email";

const t = (source) => new TemplateBuilder().newTemplate(source);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const joined = (count, make) => times(count, make).join("");

function rowsWithTheirList(count) {
  const rows = times(count, (index) => ({ name: `row ${index}` }));
  for (const row of rows) row.list = rows;
  return rows;
}

function picking(source) {
  return (n) => {
    const [page, all] = [t(source), times(n, (index) => `v${index}`)];
    return () => page.render({ all, form: { picked: all } });
  };
}

function chainOfBinds(nameAt) {
  return (n) => {
    const source = joined(
      n,
      (at) => `<p ${at === 0 ? "if" : "else-if"}="k == ${at}" bind="${nameAt(at)}">branch ${at}</p>`,
    );
    return () =>
      t(source)
        .fragment(nameAt(n - 1))
        .render({ k: n - 1 });
  };
}

/** `prepare(n)` gives the action to time, whose page must contain `proof(n)`. */
export const GROWTH = {
  "checkboxes from a list": {
    n: 20_000,
    prepare: picking('<form fields="form"><input each="v in all" type="checkbox" name="picked" sub:value="v"></form>'),
    proof: (n) => `value="v${n - 1}" checked`,
  },
  "a multiple select from a list": {
    n: 20_000,
    prepare: picking(
      '<form fields="form"><select name="picked" multiple><option each="v in all" sub:value="v"></option></select></form>',
    ),
    proof: (n) => `value="v${n - 1}" selected`,
  },
  "else-if, a bind on each branch": {
    n: 200,
    prepare: chainOfBinds((at) => `b${at}`),
    proof: (n) => `branch ${n - 1}`,
  },
  "else-if, one bind name for all": { n: 200, prepare: chainOfBinds(() => "b"), proof: (n) => `branch ${n - 1}` },
  "fragment() of many names": {
    n: 1000,
    prepare(n) {
      const page = t(joined(n, (at) => `<p bind="b${at}"><b sub="v"></b>${at}</p>`));
      const names = times(n, (at) => `b${at}`);
      return () => page.fragment(names).render({ v: "v" });
    },
    proof: (n) => `<b>v</b>${n - 1}`,
  },
  "inlineCSS on a table": {
    n: 2000,
    prepare(n) {
      const builder = new TemplateBuilder();
      const css = "td { padding: 4px } tr:nth-child(odd) td { color: gray } tr ~ tr .sum { top: 0 }";
      const page = builder.newTemplate(
        `<style>${css}</style><table><tr each="v in all"><td class="sum" sub="v"></td><!--[if mso]><td></td><![endif]--></tr></table>`,
      );
      const data = { all: times(n, (index) => index) };
      return () => renderEmail(builder, page, { data, inlineCSS: true }).html;
    },
    proof: (n) => `top: 0;">${n - 1}<`,
  },
  "truncate on accented text": {
    n: 20_000,
    prepare(n) {
      const [page, v] = [t(`<p sub="v | truncate:${n}"></p>`), "e\u0301".repeat(n * 2)];
      return () => page.render({ v });
    },
    proof: () => "…",
  },
  "get() after sub(), rows with their list": {
    n: 500,
    prepare(n) {
      const [page, rows] = [t('<p each="o in d.rows" sub="o | get(e.k)"></p>'), rowsWithTheirList(n)];
      return () => page.sub("d", { rows }).sub("e", { k: "name" }).getHTML();
    },
    proof: (n) => `<p>row ${n - 1}</p>`,
  },
  "streamed fields, rows with their list": {
    n: 500,
    prepare(n) {
      const [page, rows] = [
        t('<form each="row in rows" fields="row"><input name="name"></form>'),
        rowsWithTheirList(n),
      ];
      return () => text(page.stream({ rows }));
    },
    proof: (n) => `value="row ${n - 1}"`,
  },
};

function refusalsOf(subject, component, childrenOf) {
  const builder = new TemplateBuilder({ roots: new Map([["tree", component]]), components: { "x-tree": "tree" } });
  const page = builder.newTemplate('<x-tree sub:node="d.root" sub:label="e.label"></x-tree>');
  let root = { children: [] };
  for (let level = 0; level < 40; level++) root = { children: childrenOf(root) };
  const data = { d: { root }, e: { label: "x" } };
  const ways = {
    render: () => page.render(data),
    renderBytes: () => page.renderBytes(data),
    sub: () => page.sub(data).getHTML(),
    "sub, a prop left open": () => page.sub("d", data.d).sub("e", data.e).getHTML(),
    stream: () => page.stream(data).pipeTo(new WritableStream()),
  };
  return Object.fromEntries(Object.entries(ways).map(([way, action]) => [`${subject}: ${way}`, action]));
}

const tree = (label) =>
  `<p props="node label" sub:title="label"></p><x-tree each="child in node.children" sub:node="child" sub:label="${label}"></x-tree>`;

/** Each should end in `limit-exceeded`. */
export const REFUSALS = {
  ...refusalsOf("data", tree("label"), (child) => [child, child]),
  ...refusalsOf("a prop", tree("{label}{label}"), (child) => [child]),
};
