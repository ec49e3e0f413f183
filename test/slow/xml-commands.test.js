import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, node, project } from "../support/helpers.js";
import { previewOf } from "../support/preview.js";

const FILES = {
  "pages/blog.html": '<h1 sub="name">Blog</h1>',
  "pages/blog.xml": `<?xml version="1.0"?><rss><item each="post in posts"><link sub="/p/{post.slug}"/><x if="post.isNew" sub="post.body"/><y else/></item></rss>`,
};
const feedOf = (items) => `<?xml version="1.0"?><rss><item>${items}</item></rss>`;

test("a compiled feed is the same as a loaded one, beside the page of its name", async () => {
  const main = `import { trusted } from "html-splicer/runtime"; import feed from "./out/blog.xml.js"; import "./out/blog.js";
    process.stdout.write(feed.render({ posts: [{ slug: "a b", isNew: true, body: trusted("<br>\\v") }] }, "https://a.test"));`;
  const cwd = project({ ...FILES, "main.js": main });
  expect(await node([COMMAND, "compile", "pages", "--out", "out"], { cwd })).toMatchObject({ status: 0 });
  expect((await node(["main.js"], { cwd })).stdout).toBe(
    feedOf("<link>https://a.test/p/a%20b</link><x>&lt;br&gt;</x>"),
  );
});

test("check reports a feed that is not well-formed, and nothing in a good one", async () => {
  const parts = { "pages/all.xml": '<a include="part.xml"/>', "pages/part.xml": "<b/><c/>" };
  const cwd = project({ ...FILES, ...parts, "pages/bad.atom": "<feed>\n<title></feed>" });
  const { problems } = JSON.parse((await node([COMMAND, "check", "pages", "--json"], { cwd })).stdout);
  expect(problems).toMatchObject([{ file: join("pages", "bad.atom"), line: 2, code: "bad-template" }]);
});

test("types declares a feed under its whole name", async () => {
  const cwd = project(FILES);
  await node([COMMAND, "types", "pages", "--out", "templates.d.ts"], { cwd });
  expect(readFileSync(join(cwd, "templates.d.ts"), "utf8")).toMatch(/"blog\.xml": \{\s+data: \{\s+readonly posts:/);
});

test("the preview shows a feed as XML, with its data and with no script", async () => {
  const data = JSON.stringify({ posts: [{ slug: "a", isNew: false }] });
  const { url } = await previewOf({ "feed.rss": FILES["pages/blog.xml"], "feed.data.json": data });
  const response = await fetch(`${url}/feed.rss`);
  expect(response.headers.get("content-type")).toBe("application/xml; charset=utf-8");
  expect(await response.text()).toBe(feedOf("<link>/p/a</link><y/>"));
});
