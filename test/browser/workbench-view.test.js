import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { previewOf } from "../support/preview.js";
import { startShop, useWorkbench } from "../support/workbench.js";

const open = useWorkbench();

const IN_GERMAN = {
  "html-splicer.config.js": `export default {};
    export const preview = { variants: { de: { messages: { Order: "Bestellung", Thanks: "Danke" } } } };`,
  "thanks.html": "<h1>Thanks</h1>",
};

/** Holds back each request of the workbench for its own page, and of the frame for its page. */
const delay = (page, milliseconds) =>
  page.route(/\/(?:\w+\.html)?\?/, (route) => sleep(milliseconds).then(() => route.continue().catch(() => {})));

test("a form's button leaves the view as it is, and a note says why", async () => {
  const { url } = await previewOf({
    ...IN_GERMAN,
    "order.html": `<h1>Order</h1><p sub="note"></p><input id="typed">
      <form method="post" action="thanks.html"><button>Post</button><button formmethod="get">Get</button></form>
      <button onclick="document.forms[0].submit()">Script</button>
      <dialog open><form method="dialog"><button>Close</button></form></dialog>`,
    "order.late.data.json": '{ "note": "Late" }',
  });
  const address = `${url}/?page=order.html&state=late&variant=de`;
  const { page, frame } = await open(address);
  await frame.locator("#typed").fill("Kept");
  await frame.getByText("Close").click();
  await frame.locator("dialog").waitFor({ state: "hidden" });
  for (const name of ["Post", "Get"]) await frame.getByText(name).click();
  expect(await page.textContent("#notice")).toBe("The preview sends no forms. This one goes to /thanks.html.");
  const [response] = await Promise.all([page.waitForResponse(/thanks/), frame.getByText("Script").click()]);
  expect(response.status()).toBe(204);
  expect(await frame.locator("h1, p").allTextContents()).toEqual(["Bestellung", "Late"]);
  expect(await frame.locator("#typed").inputValue()).toBe("Kept");
  expect(page.url()).toBe(address);
});

test("the toolbar follows a script to another page, and a link to the same page keeps the state", async () => {
  const { url } = await previewOf({
    ...IN_GERMAN,
    "order.html": `<a href="?page=2">Next</a><button onclick="location = '/thanks'">Go</button><p sub="note"></p>`,
    "order.late.data.json": '{ "note": "Late" }',
  });
  const { page, frame, shows } = await open(`${url}/?page=order.html&state=late&variant=de`);
  await frame.getByText("Next").click();
  expect(page.url()).toContain("state=late");
  await frame.getByText("Go").click();
  await shows("Danke");
  expect(await page.textContent("h2")).toBe("thanks.html");
  expect(new URL(page.url()).search).toBe("?page=thanks.html&variant=de");
});

test("a link to a route of the application gives a neutral note", async () => {
  const { url } = await previewOf({ "p.html": '<a href="/">Home</a><a href="/orders/12">Order</a>' });
  const { page, frame, shows } = await open(url);
  await frame.getByText("Home").click();
  await page.getByText("/ may be a route of the application").waitFor();
  await frame.getByText("Order").click();
  await shows("There is no file for /orders/12. It may be a route of the application");
  expect(await frame.locator("html").textContent()).not.toMatch(/error/i);
  await page.evaluate(() => history.back());
  await shows("Home");
});

test("an emptied list has no length, and the page and the panel stay where they were scrolled to", async () => {
  const others = Array.from({ length: 12 }, (_, n) => `<i if="other${n}"></i>`).join("");
  const { url } = await previewOf({
    "p.html": `<!doctype html><html style="scroll-behavior: smooth">${others}<div style="height: 3000px"></div>
      <h2 sub="{reviews.length, plural, one {# review} other {# reviews}}"></h2><b if="isNew">New</b>
      <p each="review in reviews" sub="review"></p><div style="height: 3000px"></div>`,
    "p.data.json": '{ "reviews": ["Fine"], "isNew": false }',
  });
  const { page, frame, shows, choice, choose } = await open(url);
  const scrolled = () => frame.locator("html").evaluate(() => scrollY);
  await shows("1 review");
  await frame.locator("html").evaluate(() => scrollTo({ top: 2900, behavior: "instant" }));
  await choose("reviews", "Empty");
  await shows("0 reviews");
  await expect.poll(scrolled).toBe(2900);
  const reset = await page.locator("#reset").boundingBox();
  expect(reset.y - (await page.locator("#panel").boundingBox()).y).toSatisfy((gap) => gap >= 0 && gap < 20);

  // The second click comes before the answer to the first.
  const panelTop = await page.locator("#panel").evaluate((panel) => panel.scrollTop);
  await delay(page, 500);
  await choice("isNew", "True").click();
  await choice("reviews", "From data").click();
  await page.waitForURL(`${url}/?page=p.html&on=isNew`);
  await shows("1 review");
  await shows("New");
  await expect.poll(scrolled).toBe(2900);
  expect(await page.locator("#panel").evaluate((panel) => panel.scrollTop)).toBe(panelTop);
});

test("a small window is mostly the page, and has the tree behind a button", async () => {
  const viewport = { width: 375, height: 667 };
  const { page, problems, choose } = await open(`${await startShop()}/?page=about.html`, { viewport });
  const heightOfPage = async () => (await page.locator("#stage").boundingBox()).height;
  await expect.poll(heightOfPage, { timeout: 10_000 }).toBeGreaterThan(500);
  await page.getByRole("button", { name: "Templates" }).click();
  await page.getByRole("link", { name: "checkout.html" }).click();
  await page.getByRole("heading", { name: "checkout.html" }).waitFor();
  expect(await page.locator("#tree").isVisible()).toBe(false);
  await choose("Variant", /^de$/);
  await choose("Panel", "Conditions");
  expect(await heightOfPage()).toBeGreaterThan(667 / 2);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  expect(problems).toEqual([]);
});

test("an offer comes with the names of its own", async () => {
  const { url } = await previewOf({
    "cart.html": `<h1 bind="title" sub="title"></h1><table><tbody ins="lines.row">
      <tr remove bind="row" sub:id="id"><td sub="product.name"></td><td sub="title"></td></tr></tbody></table>`,
  });
  const { page } = await open(`${url}/?panel=contract`);
  expect(await page.locator('code:text-is("row") + ul code').allTextContents()).toEqual(["id", "product.name"]);
  expect(await page.locator(".own-names").count()).toBe(1);
});
