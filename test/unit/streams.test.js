import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { bundle } from "../support/bundle.js";
import { COMMAND, failure, node, project, t } from "../support/helpers.js";
import { cursor, gate, readerOf, restingPoint } from "../support/streams.js";

const ROWS = '<p each="row in rows" sub="row"></p>';
const streamed = (source, data, options) => text(t(source, options).stream(data));

async function chunksOf(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return chunks;
}

describe("data", () => {
  test("a getter, a lazy query and a filter run once, though their part has to wait", async () => {
    const then = vi.fn((resolve) => setTimeout(resolve, 1, { b: "B" }));
    const [read, mark] = [vi.fn(() => "A"), vi.fn((value) => `${value}!`)];
    const data = Object.defineProperty({ query: { then } }, "a", { get: read });
    const html = await streamed('<p sub="{a | mark} {query.b}" sub:id="query.b"></p>', data, { filters: { mark } });
    expect(html).toBe('<p id="B">A! B</p>');
    expect([then, read, mark].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1]);
  });

  test("a global's tags keep their own values when one of them waits inside an attribute", async () => {
    const globals = { label: t('<b sub="a"></b><b sub="b"></b><b sub="c"></b>') };
    const html = await streamed('<p sub:title="label"></p>', { a: "A", b: pause(1, "B"), c: "C" }, { globals });
    expect(html).toBe('<p title="ABC"></p>');
  });

  test("a query that extends Promise is not started if the page does not reach it", async () => {
    class Query extends Promise {}
    const then = vi.spyOn(Query.prototype, "then");
    expect(await streamed('<p if="no?" sub="query"></p>', { query: new Query(() => {}) })).toBe("");
    expect(then).not.toHaveBeenCalled();
  });

  test("the length or an item of a cursor is that of its rows, and render() refuses to guess", async () => {
    const source = '<p if="rows.length" sub="{rows.length} {rows[1]} {rows | get(2)}"></p>';
    expect(await streamed(source, { rows: cursor(3) })).toBe("<p>3 1 2</p>");
    failure("bad-value", () => t(source).render({ rows: cursor(3) }));
  });

  test("$last looks one item ahead, and nothing else does", async () => {
    const waitingAfterOne = () => cursor(2, (index) => (index === 0 ? "a" : gate().promise));
    const firstChunk = (source) => readerOf(t(source).stream({ rows: waitingAfterOne() })).upTo("a");
    expect(await firstChunk(ROWS)).toBe("<p>a</p>");
    const marked = '<p each="row in rows"><b sub="row"></b><i if="$last">.</i></p>';
    expect(await firstChunk(marked)).toBe("<p><b>a</b>");
    const html = await streamed(marked, { rows: cursor(3000) });
    expect(html).toBe(t(marked).render({ rows: Array.from({ length: 3000 }, (_, index) => index) }));
  });

  test("a short cursor serves two loops, and a long one says that it cannot", async () => {
    expect(await streamed(ROWS + ROWS, { rows: cursor(1) })).toBe("<p>0</p><p>0</p>");
    await expect(streamed(ROWS + ROWS, { rows: cursor(2000) })).rejects.toThrow("too long to keep");
  });

  test("an else after a long cursor needs no second reading, also in a table with no tbody", async () => {
    const source = '<table><template removeTag each="row in rows"><tr></tr></template><tr else id="none"></tr></table>';
    expect(await streamed(source, { rows: cursor(2000) })).toBe(`<table>${"<tr></tr>".repeat(2000)}</table>`);
    expect(await streamed(source, { rows: cursor(0) })).toBe('<table><tr id="none"></tr></table>');
  });

  test("streams that take turns, and a render between them, keep their own bytes", async () => {
    const template = t(ROWS);
    const rowsOf = (mark) => cursor(30, (index) => pause(index % 2, template.renderBytes({ rows: ["x"] }) && mark));
    const pages = await Promise.all(["a", "😀"].map((mark) => text(template.stream({ rows: rowsOf(mark) }))));
    expect(pages).toEqual(["<p>a</p>".repeat(30), "<p>😀</p>".repeat(30)]);
  });
});

describe("chunks", () => {
  test.each([
    ["content", '<h1>Head</h1><p sub="slow"></p>', "<h1>Head</h1><p>"],
    ["a condition", '<h1>Head</h1><p if="slow"></p>', "<h1>Head</h1>"],
    ["a <pre>", '<pre>Head<b sub="slow"></b></pre>', "<pre>Head<b>"],
  ])("all that it has is sent before a wait in %s", async (_, source, head) => {
    const { value } = await t(source).stream({ slow: gate().promise }).getReader().read();
    expect(new TextDecoder().decode(value)).toBe(head);
  });

  test.each([
    ["an array", Array(20_000).fill("row")],
    ["a cursor that does not wait", cursor(20_000, () => "row")],
    ["one long value", ["x".repeat(200_000)]],
  ])("they are about 16 KB for %s", async (_, rows) => {
    const sizes = (await chunksOf(t(ROWS).stream({ rows }))).map(({ length }) => length).slice(0, -1);
    expect(sizes.length).toBeGreaterThan(9);
    expect(sizes.filter((size) => size < 12_000 || size > 25_000)).toEqual([]);
  });
});

describe("snippets", () => {
  test("each starts once its conditions are settled, wherever the walk is, and gets the context", async () => {
    const [slow, allowed] = [gate(), gate()];
    const calls = [];
    const note = ({ params, context }) => calls.push(params.id + context) && params.id;
    const source =
      '<p sub="slow"></p><p snippet="note?id=a"></p><p if="allowed" snippet="note?id=b"></p><p if="no?" snippet="note?id=c"></p>';
    const data = { slow: slow.promise, allowed: allowed.promise };
    const reader = readerOf(t(source, { snippets: { note } }).stream(data, { context: "!" }));
    await reader.upTo("<p>");
    expect(calls).toEqual(["a!"]);
    allowed.resolve(true);
    await vi.waitFor(() => expect(calls).toEqual(["a!", "b!"]));
    slow.resolve("s");
    expect([await reader.all(), calls.length]).toEqual(["<p>s</p><p>a</p><p>b</p>", 2]);
  });

  test("those of one row start together, and none starts after a cancel", async () => {
    const allowed = gate();
    const note = vi.fn(() => gate().promise);
    const source =
      '<p each="row in rows"><b snippet="note"></b><b snippet="note"></b></p><p if="allowed" snippet="note"></p>';
    const reader = t(source, { snippets: { note } })
      .stream({ rows: [1].values(), allowed: allowed.promise })
      .getReader();
    await reader.read();
    await reader.cancel();
    await pause(1, allowed.resolve(true));
    expect(note).toHaveBeenCalledTimes(2);
  });
});

describe("the reader", () => {
  test("sets the pace, and closes every cursor when it cancels", async () => {
    const inner = cursor();
    const rows = cursor(Infinity, () => inner);
    const reader = t('<p each="row in rows"><i each="cell in row" sub="cell"></i></p>').stream({ rows }).getReader();
    expect(await restingPoint(rows)).toBe(0);
    await reader.read();
    expect(await restingPoint(inner)).toBeLessThan(2000);
    await reader.cancel();
    expect([rows.isClosed, inner.isClosed]).toEqual([true, true]);
  });

  test("a cursor that only a condition has looked at is closed at the end", async () => {
    const rows = cursor();
    expect([await streamed('<p if="rows">some</p>', { rows }), rows.isClosed]).toEqual(["<p>some</p>", true]);
  });

  test.each([
    ["items", ROWS],
    ["outputSize", ROWS],
    ["items", "<p sub=\"rows | join(',')\"></p>"],
  ])("limits.%s ends a list that does not, and closes it: %s", async (limit, source) => {
    const rows = cursor();
    await expect(streamed(source, { rows }, { limits: { [limit]: 5000 } })).rejects.toThrow(`limits.${limit} is 5000`);
    expect(rows.isClosed).toBe(true);
  });
});

describe("failures", () => {
  const cause = new Error("No database.");
  const refuse = () => {
    throw cause;
  };

  test.each([
    ["a promise", () => Promise.reject(cause)],
    ["a cursor", () => cursor(3, (index) => (index < 2 ? index : refuse()))],
    ["a cursor that cannot be opened", () => ({ [Symbol.asyncIterator]: refuse })],
  ])("that of %s is bad-value, with the place and the cause", async (_, rows) => {
    const expected = { name: "HTMLSplicerError", code: "bad-value", variable: "rows", line: 2, column: 4, cause };
    await expect(streamed(`\n${ROWS}`, { rows: rows() })).rejects.toMatchObject(expected);
  });

  class Model {
    constructor(members) {
      Object.assign(this, members);
    }
  }

  test.each([
    ["a value", "a", (bad) => ({ a: bad })],
    ["a Map", "a.b", (bad) => new Map([["a", new Map([["b", bad]])]])],
    ["a list", "a[0].b", (bad) => ({ a: [{ b: bad }] })],
    ["another promise", "a.b", (bad) => ({ a: Promise.resolve({ b: bad }) })],
    ["a value that is read whole", "a.b | json", (bad) => ({ a: { b: { unnamed: { deep: bad } } } })],
    ["a promised source", "a", (bad) => Promise.resolve({ a: bad })],
    ["instances", "a.b.c[0].d", (bad) => new Model({ a: new Model({ b: new Model({ c: [new Model({ d: bad })] }) }) })],
  ])("a promise in %s that fails before its turn is not unhandled", async (_, name, dataWith) => {
    const unhandled = vi.fn();
    process.on("unhandledRejection", unhandled);
    onTestFinished(() => void process.off("unhandledRejection", unhandled));
    const stream = t(`<p sub="first"></p><p sub="${name}"></p>`).stream([
      { first: pause(5, "") },
      dataWith(Promise.reject(cause)),
    ]);
    await pause(1);
    await expect(text(stream)).rejects.toMatchObject({ code: "bad-value", cause });
    expect(unhandled).not.toHaveBeenCalled();
  });

  test("data with circles, also through a promise, is no trouble", async () => {
    const a = { name: "A" };
    Object.assign(a, { self: a, later: Promise.resolve(a) });
    expect(await streamed('<p sub="a.later.self.name"></p>', { a })).toBe("<p>A</p>");
  });
});

test("a compiled module streams from a fetch handler in a worker", async () => {
  const cwd = project({ "t/page.html": `<h1>Head</h1><p sub="slow"></p>${ROWS}` });
  await node([COMMAND, "compile", "t", "--out", "out"], { cwd });
  // The listener stays on: a transferred stream does not keep its worker alive, which could exit before the last chunk.
  const program = `
    import { createResponder } from "html-splicer/http";
    import page from "./out/page.js";
    async function* rows() { yield* [1, 2]; }
    const slow = new Promise((resolve) => port.on("message", resolve));
    createResponder({ stream: true })(new Request("http://shop.test"), page, { data: { slow, rows: rows() } })
      .then(({ body }) => port.postMessage(body, [body]));`;
  const bundled = await bundle(program, { cwd, format: "iife", platform: "neutral", conditions: ["worker"] });
  const worker = new Worker(`globalThis.port = require("node:worker_threads").parentPort;${bundled.text}`, {
    eval: true,
  });
  onTestFinished(() => worker.terminate());
  const reader = readerOf((await once(worker, "message"))[0]);
  expect(await reader.upTo("<p>")).toBe("<h1>Head</h1><p>");
  worker.postMessage("late");
  expect(await reader.all()).toBe("<h1>Head</h1><p>late</p><p>1</p><p>2</p>");
});

test("a promise that sub() has taken may fail before the stream reaches it", async () => {
  const page = t('<p sub="p.late"></p>').sub("p", { late: Promise.reject(new Error("no")) });
  await new Promise((resolve) => setImmediate(resolve));
  await expect(new Response(page.stream()).text()).rejects.toMatchObject({ code: "bad-value" });
});
