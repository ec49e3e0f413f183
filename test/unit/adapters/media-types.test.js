import express from "express";
import { useTemplates } from "html-splicer/express";
import { describe, expect, test } from "vitest";
import { listen, site } from "../../support/helpers.js";
import { SERVERS } from "../../support/servers.js";
import { named } from "../../support/xml.js";

describe.each(Object.entries(SERVERS))("%s", (_, serve) => {
  const typeOf = async (name, stream, headers = {}) => {
    const response = await fetch(await serve({ template: named(name, "<a/>"), page: { stream }, headers, errors: [] }));
    expect(await response.text()).toBe("<a/>");
    return response.headers.get("content-type");
  };

  test.each([
    ["a.xml", "application/xml", false],
    ["a.rss", "application/rss+xml", true],
    ["a.svg", "image/svg+xml", false],
    ["a.atom", "application/atom+xml", false],
  ])("sends %s as %s", async (name, type, stream) => {
    expect(await typeOf(name, stream)).toBe(`${type}; charset=utf-8`);
  });

  test("keeps the handler's type", async () => {
    expect(await typeOf("a.xml", false, { "content-type": "text/xml" })).toMatch(/^text\/xml/);
  });
});

test("a feed is a view of Express", async () => {
  const app = express();
  useTemplates(app, { builder: site({ "feed.rss": '<rss><link sub="url"/></rss>' }) });
  const response = await fetch(await listen(app.get("/", (_, reply) => reply.render("feed.rss", { url: "/a" }))));
  expect(response.headers.get("content-type")).toBe("application/rss+xml; charset=utf-8");
  expect(await response.text()).toBe("<rss><link>/a</link></rss>");
});
