// A list that the page never reaches may still hold a lock or a connection.
import { Readable } from "node:stream";
import { setImmediate as tick } from "node:timers/promises";
import { createResponder } from "html-splicer/http";
import { expect, test, vi } from "vitest";
import { failure, t } from "../support/helpers.js";

const page = t('<h1 bind="head" sub="title"></h1><ul if="show"><li each="row in found.rows" sub="row"></li></ul>');
const request = (method = "GET") => new Request("http://127.0.0.1/", { method });

function cursor() {
  const rows = {
    closings: 0,
    next: () => ({ done: true }),
    return() {
      rows.closings++;
      return { done: true };
    },
    [Symbol.iterator]: () => rows,
  };
  return rows;
}

test.each([
  ["a false condition", (data) => page.render(data)],
  ["a stream", (data) => new Response(page.stream(data)).text()],
  [
    "a stream of a promise",
    (data) => new Response(page.stream({ ...data, found: Promise.resolve(data.found) })).text(),
  ],
  ["a fragment", (data) => page.fragment("head").render({ ...data, show: true })],
  ["a spliced template", (data) => t('<div sub="p.page"></div>').sub("p", { page }).render(data)],
  ["a page that fails", (data) => failure("missing-binding", () => page.render({ found: data.found }))],
  ["HEAD", (data) => createResponder({ stream: true })(request("HEAD"), page, { data: { ...data, show: true } })],
  [
    "a hook that fails",
    (data) =>
      createResponder({ data: () => Promise.reject(new Error("no")) })(request(), page, { data }).catch(() => {}),
  ],
])("an iterator is closed once after %s", async (_, write) => {
  const rows = cursor();
  await write({ title: "T", show: false, found: { rows } });
  await tick();
  expect(rows.closings).toBe(1);
});

test("an iterator that was read to its end is left alone", () => {
  const rows = cursor();
  page.render({ title: "T", show: true, found: { rows } });
  expect(rows.closings).toBe(0);
});

test("a Node stream is destroyed, and a web stream is cancelled", async () => {
  const cancel = vi.fn();
  const lists = [Readable.from(["a"]), new ReadableStream({ cancel })];
  for (const rows of lists) await new Response(page.stream({ title: "T", show: false, found: { rows } })).text();
  expect([lists[0].destroyed, cancel.mock.calls.length]).toEqual([true, 1]);
});

test.each([["a"], [["a", "b"]]])(
  "an adapter that sends the fragment %j closes what sub() gave outside it",
  async (fragment) => {
    const lists = t(
      '<p bind="a"><i each="x in inside" sub="x"></i></p><p bind="b"></p><i each="x in outside" sub="x"></i>',
    );
    const [inside, outside] = [Readable.from(["a"]), Readable.from(["b"])];
    const response = await createResponder({ stream: true })(request(), lists.sub({ inside, outside }), { fragment });
    expect([await response.text(), outside.destroyed]).toEqual(["<i>a</i>", true]);
  },
);

test("no getter runs, and other keys and a server's request are left alone", () => {
  const [other, incoming] = [cursor(), Object.assign(new Readable(), { method: "GET" })];
  const found = Object.defineProperty({ other }, "rows", { get: () => expect.unreachable() });
  page.render({ title: "T", show: false, found });
  t('<p if="show" sub="incoming | host"></p>', { filters: { host: String } }).render({ show: false, incoming });
  expect([other.closings, incoming.destroyed]).toEqual([0, false]);
});

test.each([
  ['<div let:report="found"><p if="show"><b each="row in report.rows"></b></p></div>', (rows) => ({ found: { rows } })],
  [
    '<p if="show" let:a="found"><i let:b="a.inner" ><b each="row in b.rows"></b></i></p>',
    (rows) => ({ found: { inner: { rows } } }),
  ],
  ['<p if="show"><b each="row in found.rows"></b></p>', (rows) => ({ "found.rows": rows })],
])("a stream is closed that %s does not reach", async (source, dataOf) => {
  const [given, taken] = [Readable.from([1]), Readable.from([1])];
  t(source).render({ show: false, ...dataOf(given) });
  t(source)
    .sub({ show: false, ...dataOf(taken) })
    .getHTML();
  await tick();
  expect([given.destroyed, taken.destroyed]).toEqual([true, true]);
});
