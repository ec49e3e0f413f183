import { createResponder } from "html-splicer/http";
import { expect, test, vi } from "vitest";
import { t } from "../../support/helpers.js";
import { gate } from "../../support/streams.js";

const pageOf = async (template, page) =>
  (await createResponder()(new Request("http://shop.test"), template, page)).text();
const SNIPPET = '<b snippet="who" sub="name"></b>';

test("the snippets that data brings start together, during the call", async () => {
  const answer = gate();
  const who = vi.fn(() => answer.promise);
  const widget = () => t(SNIPPET, { snippets: { who } });
  const data = { rows: [{ widget: widget() }, { widget: widget() }], widget: widget(), word: "early" };
  const page = pageOf(t('<p each="row in rows" sub="row.widget"></p><p sub:title="widget" sub="word"></p>'), { data });
  expect(who).toHaveBeenCalledTimes(3);
  answer.resolve({ name: "Z" });
  expect(await page).toBe('<p><b>Z</b></p><p><b>Z</b></p><p title="Z">early</p>');
  expect(who).toHaveBeenCalledTimes(3);
});

test("a promise in the data of a page with a snippet is refused", async () => {
  const who = () => ({ name: "Z" });
  const page = pageOf(t(`${SNIPPET}<p if="late">x</p>`, { snippets: { who } }), { data: { late: gate().promise } });
  await expect(page).rejects.toMatchObject({ code: "bad-value", variable: "late" });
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
