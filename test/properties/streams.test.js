import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { TemplateBuilder, trusted } from "html-splicer";
import { createResponder } from "html-splicer/http";
import { expect, test } from "vitest";
import { holdsLater, textOf } from "../support/property.js";

const FILES = {
  layout:
    '<!doctype html><title sub="title?">Shop</title><aside sub="side?">none</aside><main sub="main"></main><i sub="note?">-</i>',
  badge: '<b props="label kind?" class="badge" sub:class.hot="kind" sub="label"></b>',
  box: '<div props="title" sub:title="title"><p forward class="inner" sub="content"></p></div>',
  tree: '<li props="node"><b sub="node.name"></b><ul if="node.kids"><x-tree each="kid in node.kids" sub:node="kid"></x-tree></ul></li>',
};

const LEAVES = [
  '<p sub="word"></p><p sub="user.name"></p><p sub="absent?">kept</p><p sub="maybe?">sample</p>',
  '<p sub="tags"></p><p sub:title="tags" sub:class="tags"></p><p sub="markup"></p><p sub="part"></p>',
  '<a href="a.html" sub:href="/p/{user.name}?q={word}&t={tags}" sub:class.on="flag" sub:hidden="not flag or n > 2">a</a>',
  '<img src="x.png" sub:src="word" sub:alt="{word} {n}" sub:style="width: {n}px">',
  '<p if="n == 0">none</p> <p else-if="n < 3 and flag">few</p> <p else-if="user.name != word">other</p> <p else>many</p>',
  '<p sub="{n, plural, =0 {no {word}} one {# cup} other {# cups for {user.name}}}"></p>',
  '<p sub="n | currency(user.currency)"></p><p sub="tags | join(word) | upper"></p><p sub="maybe | default(word)"></p>',
  '<p sub="word | count(n, user) | truncate(9)"></p><p sub="prices | get(\'tea\') | default(n)"></p>',
  '<i each="tag in tags | limit(2)" sub="tag"></i><p sub="tags.length"></p><p if="tags.length > 1" sub="tags[1]"></p>',
  '<ul if="rows"><li each="row in rows" sub:class.last="$last" sub="{$number} {row.name} {word}"></li></ul><p else>empty</p>',
  '<p each="row in rows"><i each="tag in row.tags" sub="{row.$index}{tag}{row.$last}{$first}"></i><b else>-</b></p><p else>no</p>',
  '<dl each="key, value in prices"><dt sub="key"></dt><dd sub="value"></dd></dl><i each="at, tag in tags" sub="{at}{tag}"></i>',
  '<x-badge sub:label="user.name" sub:kind="flag" sub:class="word" sub:id="n"></x-badge>',
  '<ul><x-tree sub:node="tree"></x-tree></ul>',
  '<form fields="form"><input name="q"><input name="list[]"><input each="item in form.list" name="list[]"><input type="checkbox" name="on">' +
    '<select name="q"><option each="tag in tags" sub="tag"></option></select><textarea name="q"></textarea></form>',
  '<select sub:value="word"><option each="tag in tags" sub:value="tag">t</option></select><textarea sub="tags"></textarea>',
  '<pre sub="word"></pre><pre><template removeTag each="tag in tags" sub="tag"></template></pre>',
  '<!--[if mso]><a sub:href="word" sub="user.name"></a><i each="tag in tags" sub="tag"></i><![endif]-->',
  '<script type="application/json" sub="user"></script><script sub="rows | json"></script>',
  '<p snippet="echo?say={word}"><b sub="said"></b></p><p snippet="nothing">x</p><p snippet="words">x</p>',
  '<p each="row in rows" snippet="echo?say={row.name}"><b sub="{said} {row.name}"></b></p>',
  '<p sub="widget"></p><p sub:title="widget"></p>',
  '<p sub="offer?">sample</p><p ins="log.line?"></p>',
];

const WRAPPERS = [
  (inner) => inner,
  (inner) => `<div if="flag">${inner}</div><div else>off</div>`,
  (inner) => `<div each="outer in tags">\n${inner}<i sub="outer.$last"></i></div>`,
  (inner) => `<div><section bind="unused" if="n >= 1">${inner}</section></div>`,
  (inner) => `<x-box sub:title="word" sub:class="user.name">${inner}</x-box>`,
];

const bodies = fc
  .array(fc.tuple(fc.constantFrom(...LEAVES), fc.constantFrom(...WRAPPERS), fc.constantFrom(...WRAPPERS)), {
    minLength: 1,
    maxLength: 4,
  })
  .map((pieces) => pieces.map(([leaf, inner, outer]) => outer(inner(leaf))).join("\n"));

const underLayout = (body) =>
  '<html extends="layout"><title bind="title" sub="{word}!"></title><p bind="side" if="flag" sub="user.name"></p>' +
  `<p bind="side" if="n > 1">second</p><p bind="note" if="tags" sub="n"></p><div bind="main">${body}</div></html>`;

const word = textOf(["a", "é", "<", "&", '"', "\n", "-->", "😀", "\ud83d", " "], 3);
const few = (item) => fc.array(item, { maxLength: 3 });
const record = (shape) => fc.record(shape, { noNullPrototype: true });
const twig = (kids) => record({ name: word, kids });
const values = record({
  word,
  n: fc.nat(4),
  flag: fc.boolean(),
  maybe: fc.option(word),
  tags: few(word),
  user: record({ name: word, currency: fc.constantFrom("EUR", "JPY") }),
  prices: record({ tea: fc.option(fc.nat(9)), jam: word }),
  rows: few(record({ name: word, tags: few(word) })),
  tree: twig(few(twig(few(twig(fc.constant([])))))),
  form: record({ q: word, list: few(word), on: fc.boolean() }),
});

/** The data with promises and async iterables where the dice say, and a function that settles them in random order. */
function delayed(data, dice) {
  let cast = 0;
  const roll = (sides) => dice[cast++ % dice.length] % sides;
  const due = [];
  const later = (value) => new Promise((resolve) => due.push(() => resolve(value)));
  async function* oneByOne(items) {
    for (const item of items) yield roll(2) === 0 ? item : await later(item);
  }
  function delay(value) {
    let inside = value;
    if (Array.isArray(value)) inside = roll(3) === 1 ? oneByOne(value.map(delay)) : value.map(delay);
    else if (value?.constructor === Object) inside = mapValues(value, delay);
    return roll(3) === 1 ? later(inside) : inside;
  }
  async function settleUntil(end) {
    let isOver = false;
    end.finally(() => (isOver = true)).catch(() => {});
    while (!isOver) {
      due.splice(roll(due.length || 1), 1)[0]?.();
      // A timer lets the stream send what it has.
      await (roll(40) === 39 ? pause(1) : new Promise(setImmediate));
    }
    return end;
  }
  return { data: mapValues(data, delay), settleUntil };
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

test("a stream and an adapter's whole page give the bytes of renderBytes, and call the same snippets", async () => {
  let calls = [];
  const noted = (call, result) => calls.push(call) && result;
  const builder = new TemplateBuilder({
    roots: new Map(Object.entries(FILES).map(([name, source]) => [`${name}.html`, source])),
    components: { "x-badge": "badge", "x-box": "box", "x-tree": "tree" },
    filters: { count: (value, n, user) => `${value}${n}${user.name}` },
    snippets: {
      echo: async ({ params }) => noted(`echo ${params.say}`, { said: params.say }),
      nothing: () => noted("nothing", null),
      words: async () => noted("words", "a < b"),
    },
  });
  const fixed = {
    markup: trusted("<hr>"),
    part: builder.newTemplate('<img src="p.png"><p>open'),
    widget: builder.newTemplate('<b snippet="echo?say=w" sub="said"></b>'),
  };
  const offers = builder.newTemplate('<b bind="offer" if="flag">on</b>');
  const dice = fc.array(fc.nat(119), { minLength: 23, maxLength: 23 });

  await holdsLater(
    [bodies, fc.boolean(), values, dice],
    async (body, hasLayout, own, rolls) => {
      const template = builder.newTemplate(hasLayout ? underLayout(body) : body);
      const whole = [{ ...own, ...fixed }, offers, { offer: own.word }];
      calls = [];
      const expected = /snippet|widget/.test(body)
        ? (await template.sub(whole).runSnippets()).getBytes("/base")
        : template.renderBytes(whole, "/base");
      const expectedCalls = calls.sort();

      calls = [];
      const { data, settleUntil } = delayed({ first: whole[0], last: whole[2] }, rolls);
      const streamed = await settleUntil(text(template.stream([data.first, offers, data.last], "/base")));
      expect(streamed).toBe(new TextDecoder().decode(expected));
      expect(calls.sort()).toEqual(expectedCalls);

      calls = [];
      const response = await createResponder({ baseURL: "/base" })({ method: "GET" }, template, { data: whole });
      expect([await response.text(), calls.sort()]).toEqual([streamed, expectedCalls]);
    },
    400,
  );
});
