// What must hold for every site. Each function throws if it does not.
import assert from "node:assert/strict";
import { HTMLSplicerError, TemplateBuilder } from "html-splicer";
import { createResponder } from "html-splicer/http";
import { dataFor, delayed, PREFIXES, spoil } from "./data.js";
import { Dice } from "./dice.js";
import { load } from "./site.js";

const BASE = "/base";
export const REFUSED = "(an error)";

/** The page that an action gives, or REFUSED. Which of several faults a way meets first is its own affair. */
async function outcomeOf(action) {
  try {
    return { page: await action() };
  } catch (error) {
    if (!(error instanceof HTMLSplicerError)) throw error;
    return { page: REFUSED, error };
  }
}

/** Checks that all the ways give what the first does, and returns that. */
export async function agree(ways) {
  let first;
  for (const [name, way] of Object.entries(ways)) {
    const outcome = { name, ...(await outcomeOf(way)) };
    first ??= outcome;
    const report = [first, outcome].map((each) => `\n${each.name}: ${each.error?.message ?? each.page}`);
    assert.equal(outcome.page, first.page, `The ways differ.${report.join("")}`);
  }
  return first.page;
}

/** The page of a template that has all of its data. */
export async function finished(template) {
  return (await template.runSnippets()).getHTML(BASE);
}

function orderFor(seed) {
  const dice = new Dice(`order ${seed}`);
  const left = [...PREFIXES];
  return PREFIXES.map(() => left.splice(dice.below(left.length), 1)[0]);
}

function byPrefixes(template, data, prefixes) {
  return prefixes.reduce((filled, prefix) => filled.sub(prefix, data[prefix]), template);
}

const respond = createResponder({ baseURL: BASE });

/** The ways to fill a template, each of which takes new data from `data()`. */
export function waysOf(template, { seed, hasSnippets }, data = () => dataFor(seed)) {
  const order = orderFor(seed);
  const streamed = (given) => new Response(template.stream(given, BASE)).text();
  const inOnePass = {
    render: () => template.render(data(), BASE),
    renderBytes: () => Buffer.from(template.renderBytes(data(), BASE)).toString(),
    "one prefix, then render": () => template.sub(order[0], data()[order[0]]).render(data(), BASE),
  };
  return {
    sub: () => finished(template.sub(data())),
    ...(hasSnippets ? {} : inOnePass),
    [`prefixes ${order}`]: () => finished(byPrefixes(template, data(), order)),
    [`prefixes ${order.toReversed()}`]: () => finished(byPrefixes(template, data(), order.toReversed())),
    "an idle call, then sub": () => finished(template.sub("elsewhere", {}).sub(data())),
    stream: () => streamed(data()),
    "stream of promises": () => streamed(delayed(data(), seed)),
    "one prefix, then a stream of promises": () =>
      new Response(template.sub(order[1], data()[order[1]]).stream(delayed(data(), seed), BASE)).text(),
    adapter: async () => (await respond(new Request("http://localhost/"), template, { data: data() })).text(),
  };
}

export function waysAgree(site) {
  return agree(waysOf(load(site), site));
}

export function spellingsAgree(site) {
  const spelt = (spelling) => () => finished(load({ ...site, spelling }).sub(dataFor(site.seed)));
  return agree({ plain: spelt("plain"), rules: spelt("rules"), prefixed: spelt("prefixed") });
}

export async function strictOnlyRefuses(site) {
  const pageWith = (isStrict) => () => finished(load({ ...site, isStrict }).sub(dataFor(site.seed)));
  const { page } = await outcomeOf(pageWith(true));
  return page === REFUSED ? page : agree({ strict: () => page, lenient: pageWith(false) });
}

const HOST_WITH_LIST = '<div sub="host.page"></div><ul ins="list.row"></ul>';

/** `ins()` before, between and after the other calls. The row has tags of its own. */
export function insertionsAgree(site) {
  const [page, list] = [load({ ...site, isStrict: false }), new TemplateBuilder().newTemplate(HOST_WITH_LIST)];
  // ins() refuses a page with no tag for it, so such a page goes into one that has.
  const template = page.variables.some(({ kind }) => kind === "ins") ? page : list.sub("host", { page });
  const data = dataFor(site.seed);
  const [first, ...others] = orderFor(site.seed);
  const row = new TemplateBuilder().newTemplate('<p bind="row"><i if="a.it.on" sub="b.it.s"></i></p>');
  const twice = (page, source) => page.ins("list", source).ins("list", { row: "<last>" });
  return agree({
    "ins last": () => finished(twice(template.sub(data), row.sub(data))),
    "ins first": () => finished(twice(template, row).sub(data)),
    "ins between": () =>
      finished(byPrefixes(twice(template.sub(first, data[first]), row.sub(first, data[first])), data, others)),
  });
}

/** Each bind of a page that can be written: taken out before or after the data comes, and put into another page. */
export async function fragmentsAgree(site) {
  const template = load(site);
  const data = dataFor(site.seed);
  const [first, ...others] = orderFor(site.seed);
  const { page } = await outcomeOf(() => finished(template.sub(data)));
  if (page === REFUSED) return page;
  for (const name of template.bindings) {
    for (const outer of [false, true]) {
      const cut = (whole) => whole.fragment(name, { outer });
      await agree({
        [`fragment ${name}, outer ${outer}`]: () => finished(cut(template).sub(data)),
        "sub, then fragment": () => finished(cut(template.sub(data))),
        "prefixes, then fragment": () => finished(cut(byPrefixes(template, data, [first, ...others]))),
        "fragment between prefixes": () => finished(byPrefixes(cut(template.sub(first, data[first])), data, others)),
        "fragment, then stream": () => new Response(cut(template).stream(delayed(dataFor(site.seed), 1), BASE)).text(),
      });
    }
    const host = new TemplateBuilder().newTemplate(`<p sub="host.${name}"></p>`);
    await agree({
      [`${name} filled, then spliced`]: () => finished(host.sub("host", template.sub(data))),
      "spliced, then filled": () => finished(host.sub("host", template).sub(data)),
    });
  }
  return page;
}

export function laterChangesDoNothing(site) {
  const template = load(site);
  // An instance that a filter takes whole is kept, not copied.
  const plainData = () => dataFor(site.seed, { hasInstances: false });
  const spoiling = (prefixes) => () => {
    const data = plainData();
    let filled = template;
    for (const prefix of prefixes) {
      filled = prefix === null ? filled.sub(data) : filled.sub(prefix, data[prefix]);
      spoil(prefix === null ? data : data[prefix]);
    }
    return finished(filled);
  };
  const order = orderFor(site.seed);
  return agree({
    untouched: () => finished(template.sub(plainData())),
    "changed after sub": spoiling([null]),
    [`changed after each of ${order}`]: spoiling(order),
    [`changed after each of ${order.toReversed()}`]: spoiling(order.toReversed()),
  });
}
