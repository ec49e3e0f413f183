// Whatever a stream's data does, the process stays up and goes on serving.

import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { createResponder } from "html-splicer/http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failure, node, PROJECT, site, t } from "../support/helpers.js";
import { gate, readerOf } from "../support/streams.js";

const cause = new Error("No database.");

describe("the event loop runs", () => {
  /** Rows that end only once a timer has fired, or else at the limit on items. */
  function* untilTimer() {
    let hasFired = false;
    setTimeout(() => {
      hasFired = true;
    });
    while (!hasFired) yield { id: 1 };
  }
  async function* asyncUntilTimer() {
    yield* untilTimer();
  }

  describe.each([
    ["a generator", untilTimer],
    ["an async generator", asyncUntilTimer],
  ])("for %s with no I/O", (_, rows) => {
    test.each([
      ["whose rows are written", '<p each="row in rows" sub="row.id"></p>'],
      ["whose rows write nothing", '<p each="row in rows" if="row.id < 0"></p>'],
      ["that is read whole", '<p each="key, row in rows" if="key < 0"></p>'],
    ])("%s", async (_, source) => {
      expect(await text(t(`${source}<hr>`).stream({ rows: rows() }))).toMatch(/<hr>$/);
    });
  });

  test("for loops over arrays that write nothing", async () => {
    const data = { rows: Array(5000).fill(0), hasFired: false };
    const source = '<template removeTag each="a in rows"><b each="b in rows" if="hasFired">fired</b></template>';
    const reader = readerOf(t(source).stream(data));
    const reading = reader.upTo("fired");
    setTimeout(() => Object.assign(data, { hasFired: true }));
    expect(await reading).toContain("fired");
    await reader.cancel();
  });

  test("and no byte leaves for that, so an early fault still gets its error page", async () => {
    const stream = t('<h1>Head</h1><p each="row in rows" if="no"></p><p sub="lacking"></p>').stream({
      rows: untilTimer(),
    });
    await expect(stream.getReader().read()).rejects.toMatchObject({ code: "missing-binding" });
  });
});

describe("nothing in the data ends the process", () => {
  class Model {
    constructor(members) {
      Object.assign(this, members);
    }
  }

  // Each gives something for the data, and a function that makes it fail.
  const FAILING = {
    "a promise"() {
      const { promise, reject } = gate();
      return [promise, () => reject(cause)];
    },
    "a Node stream"() {
      const stream = new Readable({ objectMode: true, read() {} });
      return [stream, () => stream.destroy(cause)];
    },
    "a Node stream that only emits its error, as Knex's does"() {
      const stream = new PassThrough({ objectMode: true });
      return [stream, () => process.nextTick(() => stream.emit("error", cause))];
    },
  };
  const PLACES = [
    (rows) => ({ rows }),
    (rows) => [{}, new Map([["a", [{ b: rows }]]])],
    (rows) => ({ a: Promise.resolve({ rows }) }),
    (rows) => new Model({ a: new Model({ b: [new Model({ rows })] }) }),
  ];
  const builder = () => site({ "page.html": '<h1 bind="head">Hi</h1><p each="row in rows"></p>' });
  const send = async (name, page, options, method) => {
    const respond = createResponder({ builder: builder(), stream: true, ...options });
    return (await respond(new Request("http://shop.test", { method }), name, page)).text();
  };
  const FATES = {
    "the page does not name it": (data) => text(t("<hr>").stream(data)),
    "the stream is never read": (data) => t("<hr>").stream(data),
    "the output is refused": (data) => t("<hr>").stream(data, { unknown: 1 }),
    "only a fragment is sent": (data) => send("page", { data, fragment: "head" }),
    "the fragment is missing": (data) => send("page", { data, fragment: "absent" }),
    "the template is missing": (data) => send("absent", { data }),
    "an option is refused": (data) => send("page", { data, status: 1 }),
    "the request is HEAD": (data) => send("page", { data }, {}, "HEAD"),
    "a hook fails": (data) => send("page", { data }, { data: () => Promise.reject(cause) }),
    "a whole page fails": (data) => send("absent", { data, stream: false }),
  };

  function noteUnhandled() {
    const unhandled = vi.fn();
    process.on("unhandledRejection", unhandled).on("uncaughtException", unhandled);
    onTestFinished(() => void process.off("unhandledRejection", unhandled).off("uncaughtException", unhandled));
    return unhandled;
  }

  describe.each(Object.entries(FAILING))("%s", (_, create) => {
    test.each(Object.entries(FATES))("when %s", async (_, fate) => {
      const unhandled = noteUnhandled();
      for (const place of PLACES) {
        const [value, fail] = create();
        await Promise.allSettled([(async () => fate(place(value)))()]);
        fail();
      }
      await pause(1);
      expect(unhandled).not.toHaveBeenCalled();
    });

    test("that fails before its turn is the page's error", async () => {
      const unhandled = noteUnhandled();
      const [[rows, fail], slow] = [create(), gate()];
      const reader = readerOf(t('<p sub="slow"></p><p each="row in rows"></p>').stream({ slow: slow.promise, rows }));
      await reader.upTo("<p>");
      fail();
      await pause(1);
      slow.resolve("");
      await expect(reader.all()).rejects.toMatchObject({ code: "bad-value", variable: "rows", cause });
      expect(unhandled).not.toHaveBeenCalled();
    });

    test("that fails while a hook is awaited is the page's error", async () => {
      const unhandled = noteUnhandled();
      const [rows, fail] = create();
      const sending = send("page", { data: { rows } }, { data: () => pause(1, void fail()) });
      await expect(sending).rejects.toMatchObject({ code: "bad-value", cause });
      expect(unhandled).not.toHaveBeenCalled();
    });
  });

  test("a Node stream that many pages have is not read, and gets one listener", async () => {
    const log = Readable.from(["a"]);
    for (let page = 0; page < 20; page++) await text(t("<hr>").stream({ log }));
    expect([log.listenerCount("error"), await text(log)]).toEqual([1, "a"]);
  });
});

describe("the members of a query are not those of its row", () => {
  // biome-ignore lint/suspicious/noThenProperty: an ORM's query is a thenable
  const query = (row) => ({ client: { name: "pg" }, table: "orders", count() {}, then: (resolve) => resolve(row) });
  const row = { client: null, table: 7, count: 2 };
  const cells = (prefix) => `<b if="${prefix}client">x</b><i sub="${prefix}table"></i><i sub="{${prefix}count}!"></i>`;

  test.each([
    ["a value", cells("order."), { order: query(row) }],
    ["a step of a path", cells("a.order."), { a: { order: query(row) } }],
    ["an item", `<template removeTag each="order in orders">${cells("order.")}</template>`, { orders: [query(row)] }],
    ["a source", cells(""), query(row)],
  ])("as %s", async (_, source, data) => {
    expect(await text(t(source).stream(data))).toBe("<i>7</i><i>2!</i>");
    failure("bad-value", () => t(source).render(data));
  });
});

describe("looking ahead for snippets", () => {
  test("takes bounded memory", async () => {
    const program = `
      import { TemplateBuilder } from "html-splicer";
      const page = new TemplateBuilder({ snippets: { note: () => "" } }).newTemplate(
        '<template removeTag each="a in rows"><template removeTag each="b in rows">' +
        '<p if="no" snippet="note"></p></template></template>done');
      console.log(await new Response(page.stream({ rows: Array(600).fill(0), no: false })).text());`;
    const args = ["--max-old-space-size=64", "--input-type=module", "--eval", program];
    expect(await node(args, { cwd: PROJECT })).toMatchObject({ status: 0, stdout: "done\n" });
  });

  test.each([
    ["at hand", () => true],
    ["promised", async () => true],
  ])("runs each snippet of a long list once, and many at a time, with conditions that are %s", async (_, shown) => {
    const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, shown: shown() }));
    let [calls, waits, batch] = [0, 0, null];
    const note = async ({ params }) => {
      calls++;
      batch ??= pause(0).then(() => {
        waits++;
        batch = null;
      });
      await batch;
      return params.id;
    };
    const source = '<p each="row in rows"><b if="row.shown" snippet="note?id={row.id}"></b></p>';
    const html = await text(t(source, { snippets: { note } }).stream({ rows }));
    expect(html).toBe(rows.map(({ id }) => `<p><b>${id}</b></p>`).join(""));
    expect(calls).toBe(rows.length);
    expect(waits).toBeLessThan(100);
  });
});

test("a revoked proxy that the page never reads is no fault", async () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(await new Response(t('<i sub="a"></i>').stream({ a: 1, unused: { proxy } })).text()).toBe("<i>1</i>");
});
