import { createResponder } from "html-splicer/http";
import { expect, test, vi } from "vitest";
import { t } from "../../support/helpers.js";
import { gate } from "../../support/streams.js";

const pageOf = async (template, page) =>
  (await createResponder()(new Request("http://shop.test"), template, page)).text();
const SNIPPET = '<b snippet="who" sub="name"></b>';

test.each([
  ["its own", SNIPPET],
  ["one in its data", '<i sub="widget"></i>'],
])("getters and filters run once in a page with a snippet: %s", async (_, middle) => {
  const [read, shout, who] = [vi.fn(() => "a"), vi.fn((value) => `${value}!`), vi.fn(async () => ({ name: "Zoë" }))];
  const options = { filters: { shout }, snippets: { who } };
  const data = Object.defineProperty({ widget: t(SNIPPET, options) }, "word", { get: read });
  const html = await pageOf(t(`<p sub="word | shout"></p>${middle}<p sub="word | shout"></p>`, options), { data });
  expect(html.replace(/<\/?i>/g, "")).toBe("<p>a!</p><b>Zoë</b><p>a!</p>");
  expect([read, shout, who].map(({ mock }) => mock.calls.length)).toEqual([2, 2, 1]);
});

test("the snippets that data brings start together, and the data is read during the call", async () => {
  const answer = gate();
  const who = vi.fn(() => answer.promise);
  const widget = t(SNIPPET, { snippets: { who } });
  const rows = [{ widget }, { widget }];
  const data = { rows, widget, word: "early" };
  const page = pageOf(t('<p each="row in rows" sub="row.widget"></p><p sub:title="widget" sub="word"></p>'), { data });
  expect(who).toHaveBeenCalledTimes(3);
  data.word = "late";
  answer.resolve({ name: "Z" });
  expect(await page).toBe('<p><b>Z</b></p><p><b>Z</b></p><p title="Z">early</p>');
  expect(who).toHaveBeenCalledTimes(3);
});

test("a promise in the data is refused, before any snippet runs", async () => {
  const who = vi.fn();
  const page = pageOf(t(`${SNIPPET}<p if="late">x</p>`, { snippets: { who } }), { data: { late: gate().promise } });
  await expect(page).rejects.toMatchObject({ code: "bad-value", variable: "late" });
  expect(who).not.toHaveBeenCalled();
});

test("a snippet that fails, or never stops bringing itself, has its usual error", async () => {
  const failing = t(SNIPPET, { snippets: { who: () => Promise.reject(new Error("No.")) } });
  await expect(pageOf(failing)).rejects.toMatchObject({ code: "snippet-failed", cause: { message: "No." } });
  const endless = t(SNIPPET + SNIPPET, { snippets: { who: () => endless }, limits: { items: 16_000 } });
  await expect(pageOf(endless)).rejects.toMatchObject({ code: "limit-exceeded" });
});

test.each([false, true])("several fragments come in order, with their tags or without (stream: %s)", async (stream) => {
  const template = t('<p id="a" bind="a" sub="x"></p><i sub="unused"></i><p id="b" bind="b">B</p>');
  const page = { data: { x: "A" }, fragment: ["b", "a"], stream };
  expect(await pageOf(template, page)).toBe("BA");
  expect(await pageOf(template, { ...page, outer: true })).toBe('<p id="b">B</p><p id="a">A</p>');
});
