import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, get } from "node:http";
import http2 from "node:http2";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import compression from "compression";
import express5 from "express";
import express4 from "express4";
import { useTemplates } from "html-splicer/express";
import { createResponder, createSender } from "html-splicer/http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { listen, t } from "../support/helpers.js";
import { expressServer, SERVERS } from "../support/servers.js";
import { cursor, gate, readerOf, restingPoint } from "../support/streams.js";

const SLOW = t('<h1>Head</h1><p sub="slow"></p>');
const ROWS = t('<h1>Head</h1><p each="row in rows" sub="row"></p>');

describe.each([
  ...Object.entries(SERVERS),
  ["Express 4 behind compression", expressServer(express4, compression())],
  ["Express 5 behind compression", expressServer(express5, compression())],
])("%s", (name, serve) => {
  async function start(template, page, { headers = {}, ...options } = {}) {
    const [errors, logged] = [[], []];
    const url = await serve({ options: { stream: true, ...options }, template, page, headers, errors, logged });
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    return { url, errors, log: () => [...logged, ...log.mock.calls.flat()] };
  }

  test("the head arrives before the promise settles, with the status and headers", async () => {
    const slow = gate();
    const page = { data: { slow: slow.promise }, status: 201, stream: true };
    const { url } = await start(SLOW, page, { stream: false, headers: { "x-own": "yes" } });
    const { status, headers, body } = await fetch(url);
    const reader = readerOf(body);
    expect(await reader.upTo("<p>")).toBe("<h1>Head</h1><p>");
    expect([status, ...["content-type", "content-length", "x-own"].map((key) => headers.get(key))]).toEqual([
      201,
      "text/html; charset=utf-8",
      null,
      "yes",
    ]);
    expect(headers.has("content-encoding")).toBe(name.includes("compression"));
    slow.resolve("é");
    expect(await reader.all()).toBe("<h1>Head</h1><p>é</p>");
  });

  test("a client that pipelines its requests and leaves closes the cursor of each", async () => {
    const cursors = [];
    const data = () => ({ rows: cursors[cursors.push(cursor(Infinity, () => randomBytes(5000).toString("hex"))) - 1] });
    const { url } = await start(ROWS, {}, { data });
    const warned = vi.spyOn(process, "emitWarning");
    const socket = connect(new URL(url).port, "127.0.0.1");
    socket.write("GET / HTTP/1.1\r\nHost: shop.test\r\n\r\n".repeat(12));
    await expect.poll(() => cursors.filter(({ pulled }) => pulled > 0).length, { timeout: 20_000 }).toBe(12);
    socket.destroy();
    await expect.poll(() => cursors.filter(({ isClosed }) => !isClosed).length, { timeout: 20_000 }).toBe(0);
    expect(warned).not.toHaveBeenCalled();
  });

  test("a slow client holds the cursor back, and gets the rest when it reads", async () => {
    const count = 1500;
    const rows = cursor(count, () => randomBytes(12_000).toString("base64"));
    const { url } = await start(ROWS, { data: { rows } });
    const [response] = await once(get(url, { headers: { "accept-encoding": "gzip" } }), "response");
    const held = await restingPoint(rows);
    expect(held).toBeLessThan(count);
    response.resume();
    await vi.waitFor(() => expect(rows.pulled).toBeGreaterThan(held), { timeout: 30_000 });
    response.destroy();
  });

  test.each([
    ["that is being read", () => cursor(Infinity, () => randomBytes(9999).toString("hex"))],
    ["that is waiting", () => cursor(Infinity, () => gate().promise)],
  ])("a client that leaves closes a cursor %s, and is no error", async (_, open) => {
    const [rows, onError] = [open(), vi.fn()];
    const { url, errors } = await start(ROWS, { data: { rows } }, { onError });
    const [response] = await once(get(url), "response");
    response.destroy();
    await vi.waitFor(() => expect(rows.isClosed).toBe(true), { timeout: 30_000 });
    expect([errors, onError.mock.calls]).toEqual([[], []]);
  });

  test("a client that leaves before the first byte closes the cursor", async () => {
    const rows = cursor(Infinity, () => gate().promise);
    const { url } = await start(t('<p each="row in rows" sub="row"></p>'), { data: { rows } });
    const request = get(url).on("error", () => {});
    await vi.waitFor(() => expect(rows.pulled).toBe(1), { timeout: 30_000 });
    request.destroy();
    await vi.waitFor(() => expect(rows.isClosed).toBe(true), { timeout: 30_000 });
  });

  async function failLate(options) {
    const slow = gate();
    const server = await start(SLOW, { data: { slow: slow.promise } }, options);
    const reader = readerOf((await fetch(server.url)).body);
    await reader.upTo("<p>");
    slow.reject(new Error("No database."));
    await expect(reader.all()).rejects.toThrow("terminated");
    return server;
  }

  test("a late failure breaks the connection, and goes to onError once", async () => {
    const onError = vi.fn();
    const { errors, log } = await failLate({ onError });
    expect(onError.mock.calls.map((given) => given.slice(0, 2))).toEqual([
      [expect.objectContaining({ code: "bad-value" }), expect.any(Object)],
    ]);
    expect(errors).toEqual([]);
    // The host of a fetch handler sees the stream fail, and logs as it likes.
    if (name !== "Hono") expect(log()).toEqual([]);
  });

  test("with no onError it is logged once", async () => {
    const { log } = await failLate();
    await vi.waitFor(() => expect(log()).toHaveLength(1));
    expect(log()[0].message ?? log()[0]).toContain("No database.");
  });

  test("a fault straight after the first chunk is no whole page", async () => {
    const rows = [...Array(20).fill("x".repeat(1000)), {}];
    const { url } = await start(ROWS, { data: { rows } }, { onError() {} });
    const outcome = await fetch(url)
      .then(async (response) => [await response.text(), response.status][1])
      .catch(() => "broken");
    // Hono's server reads ahead, and so can still change the status.
    expect(outcome).toBe(name === "Hono" ? 500 : "broken");
  });

  test("a fault before the first byte is an ordinary error, also one that comes while a hook is awaited", async () => {
    const onError = vi.fn();
    const slow = gate();
    const data = () => new Promise((resolve) => setTimeout(resolve, 5, slow.reject(new Error("No database."))));
    const { url, errors } = await start(SLOW, { data: { slow: slow.promise } }, { onError, data });
    expect((await fetch(url)).status).toBe(500);
    expect([errors.map(({ code }) => code), onError.mock.calls]).toEqual([["bad-value"], []]);
  });

  test.each([
    ["HEAD", 200],
    ["GET", 304],
  ])("%s with status %i runs no cursor", async (method, status) => {
    const rows = cursor();
    const response = await fetch((await start(ROWS, { data: { rows }, status })).url, { method });
    expect([response.status, await response.text(), rows.pulled]).toEqual([status, "", 0]);
    if (method === "HEAD") expect(response.headers.get("content-length")).toBe(null);
  });

  test("a page can opt out, and then refuses a promise", async () => {
    const { url, errors } = await start(SLOW, { data: { slow: Promise.resolve("x") }, stream: false });
    expect([(await fetch(url)).status, errors[0].code]).toEqual([500, "bad-value"]);
  });
});

test("an HTTP/2 stream is reset with an error", async () => {
  const slow = gate();
  const send = createSender({ stream: true, onError() {} });
  const server = http2.createServer((request, response) =>
    send(request, response, SLOW, { data: { slow: slow.promise } }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = http2.connect(`http://127.0.0.1:${server.address().port}`);
  onTestFinished(() => void server.close(client.destroy()));
  const request = client.request().once("data", () => slow.reject(new Error("No database.")));
  expect((await once(request, "error"))[0].message).toContain("NGHTTP2_INTERNAL_ERROR");
});

test("a response without chunks, as for HTTP/1.0, is reset", async () => {
  const slow = gate();
  const send = createSender({ stream: true, onError() {} });
  const server = createServer((request, response) => {
    response.useChunkedEncodingByDefault = false;
    send(request, response, SLOW, { data: { slow: slow.promise } });
  });
  const request = get(await listen(server));
  const [response] = await once(request, "response");
  response.on("error", () => {}).once("data", () => slow.reject(new Error("No database.")));
  expect((await once(request, "error"))[0].code).toBe("ECONNRESET");
});

test("Express streams res.render, but not for a callback, and answers a fresh request with 304", async () => {
  const app = express5();
  useTemplates(app, { stream: true, builder: { load: () => SLOW } });
  app.get("/", (_request, response) => response.set("etag", '"1"').render("slow", { slow: Promise.resolve("a") }));
  app.get("/text", (_request, response) => response.render("slow", { slow: "b" }, (_, html) => response.json(html)));
  const url = await listen(app);
  expect(await (await fetch(url)).text()).toBe("<h1>Head</h1><p>a</p>");
  expect(await (await fetch(`${url}/text`)).json()).toBe("<h1>Head</h1><p>b</p>");
  const [fresh] = await once(get(url, { headers: { "if-none-match": '"1"' } }), "response");
  expect([fresh.statusCode, await text(fresh)]).toEqual([304, ""]);
});

test("the options are checked", async () => {
  expect(() => createSender({ stream: "yes" })).toThrow("stream is true or false");
  expect(() => createSender({ onError: true })).toThrow("onError is a function");
  await expect(createResponder()(new Request("http://shop.test"), SLOW, { stream: 1 })).rejects.toThrow(
    "true or false",
  );
});
