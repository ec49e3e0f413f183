import { createSender } from "html-splicer/http";
import { describe, expect, test } from "vitest";
import { site, t } from "../../support/helpers.js";
import { SERVERS } from "../../support/servers.js";

const FILES = {
  "page.html": '<img src="a.png"><p bind="part" sub="word"></p><i sub="user?">nobody</i>',
  "snippet.html": '<p snippet="method" sub="method"></p>',
  "broken.html": '\n<p sub="secretName"></p>',
};
const snippets = { method: ({ context }) => ({ method: context.request.method }) };

describe.each(Object.entries(SERVERS))("%s", (_, serve) => {
  async function ask(template, page, { method, set = {}, development = false, ...options } = {}) {
    const errors = [];
    const url = await serve({
      options: { builder: site(FILES, { snippets }), ...options },
      template,
      page,
      headers: set,
      development,
      errors,
    });
    const response = await fetch(`${url}/?skin=dark`, { method });
    const { status, headers } = response;
    return {
      status,
      type: headers.get("content-type"),
      length: headers.get("content-length"),
      others: Object.fromEntries(Object.keys(set).map((name) => [name, headers.get(name)])),
      body: await response.text(),
      errors,
    };
  }
  const data = { word: "é" };

  test("sends bytes with their type and length, a status and a base URL", async () => {
    const body = '<img src="/s/a.png"><p>é</p><i>nobody</i>';
    const expected = {
      status: 201,
      type: "text/html; charset=utf-8",
      length: String(Buffer.byteLength(body)),
      others: {},
      body,
      errors: [],
    };
    expect(await ask("page", { data, status: 201 }, { baseURL: "/s" })).toEqual(expected);
    expect(await ask("page", { data, status: 201 }, { baseURL: "/s", method: "HEAD" })).toEqual({
      ...expected,
      body: "",
    });
    expect(await ask("page", { data, status: 204 })).toMatchObject({ status: 204, body: "", errors: [] });
  });

  test.each([
    ["text/vnd.turbo-stream.html", /^text\/vnd\.turbo-stream\.html(; charset=utf-8)?$/],
    ["image/svg+xml", /^image\/svg\+xml$/],
    ["text/html", /^text\/html; charset=utf-8$/],
    ["text/plain; charset=latin1", /^text\/plain; charset=utf-8$/],
  ])("keeps the type %s that the handler has set, with the true charset", async (type, expected) => {
    expect((await ask("page", { data }, { set: { "content-type": type } })).type).toMatch(expected);
  });

  test("an error page keeps cookies, but not what was said of the page; HEAD gets no body", async () => {
    const set = {
      "cache-control": "public, max-age=600",
      etag: '"1"',
      "content-disposition": "attachment",
      "content-encoding": "gzip",
      "content-type": "text/vnd.turbo-stream.html",
      "set-cookie": "a=1",
    };
    const others = {
      ...Object.fromEntries(Object.keys(set).map((name) => [name, null])),
      "content-type": "text/html; charset=utf-8",
      "set-cookie": "a=1",
    };
    const options = { set, development: true };
    expect(await ask("broken", {}, options)).toMatchObject({ status: 500, others });
    expect(await ask("broken", {}, { ...options, method: "HEAD" })).toMatchObject({ status: 500, others, body: "" });
  });

  test("sends a chained template, or one fragment", async () => {
    expect((await ask(t('<p ins="l.a"></p>').ins("l", { a: 1 }))).body).toBe("<p>1</p>");
    expect((await ask("page", { data, fragment: "part" })).body).toBe("é");
  });

  test("has hooks for the base URL, the data and the template of each request", async () => {
    const { body } = await ask(
      "page",
      { data },
      {
        baseURL: (request) => `/${request.url.split("=")[1]}`,
        data: async (request) => ({ user: request.method, word: "loses" }),
        beforeSend: (template) => t('<main sub="page"></main>').sub({ page: template }),
      },
    );
    expect(body).toBe('<main><img src="/dark/a.png"><p>é</p><i>GET</i></main>');
  });

  test.each([
    ["at once", (html, request) => `${html}€${request.method}`],
    ["later", async (html, request) => `${html}€${request.method}`],
  ])("sends what afterRender gives %s, with its length", async (_, afterRender) => {
    expect(await ask("page", { data, fragment: "part" }, { afterRender })).toMatchObject({
      body: "é€GET",
      length: "8",
    });
    expect((await ask("snippet", {}, { afterRender })).body).toBe("<p>GET</p>€GET");
    expect((await ask("page", { data, fragment: "part" }, { afterRender, method: "HEAD" })).length).toBe("9");
    expect((await ask("page", { data, fragment: "part", stream: true }, { afterRender })).body).toBe("é");
  });

  test("an afterRender that fails or returns no page is an error", async () => {
    const cause = new Error("Cannot minify.");
    const failing = await ask("page", { data }, { afterRender: () => Promise.reject(cause) });
    expect(failing).toMatchObject({ status: 500, errors: [cause] });
    const forgetful = await ask("page", { data }, { afterRender() {} });
    expect(forgetful).toMatchObject({ status: 500, errors: [{ code: "bad-argument" }] });
  });

  test("runs snippets with the request, also those that data brings", async () => {
    expect((await ask("snippet")).body).toBe("<p>GET</p>");
    expect((await ask(t('<b sub="c"></b>'), { data: { c: t(FILES["snippet.html"], { snippets }) } })).body).toBe(
      "<b><p>GET</p></b>",
    );
  });

  test("an error reaches the error handling, and only development shows its source", async () => {
    const shown = await ask("broken", {}, { development: true });
    expect(shown).toMatchObject({
      status: 500,
      type: "text/html; charset=utf-8",
      errors: [{ code: "missing-binding", line: 2 }],
    });
    expect(shown.body).toContain('2 | &lt;p sub="secretName"&gt;');
    const hidden = await ask("broken", {});
    expect(hidden).toMatchObject({ status: 500, errors: [{ code: "missing-binding" }] });
    expect(hidden.body).toContain("Internal Server Error");
    expect(hidden.body).not.toMatch(/secretName|broken/);
  });
});

test("an unknown option is refused when the server starts", () => {
  expect(() => createSender({ baseUrl: "/s" })).toThrow('Did you mean "baseURL"?');
  expect(() => createSender({ afterRender: "minify" })).toThrow("afterRender is a function");
});
