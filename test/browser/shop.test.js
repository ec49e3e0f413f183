import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, expect, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { PROJECT } from "../support/helpers.js";
import { addToCart, fillCheckout, placeOrder, rowsOf, serveShop, words } from "../support/shop.js";

const browser = await launch();
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => browser.close());

const screenshot = (page, name) => page.screenshot({ path: `${PROJECT}/test/browser/screenshots/${name}.png` });

test("a customer buys tea, and markup in the form stays text", async () => {
  const { page, problems } = await openPage(browser);
  const markup = '<img src="x" onerror="alert(1)">';
  await page.goto((await serveShop()).url);
  await screenshot(page, "catalogue");
  await page.click("text=Next");
  await page.click("text=Honeybush");
  await page.click("text=Add to cart");

  await page.waitForURL("**/cart");
  await page.evaluate(() => Object.assign(window, { isSamePage: true }));
  await page.click("[aria-label='One more']");
  await page.waitForSelector("#total :text('€9.80')");
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  await screenshot(page, "cart");

  await page.click("text=Check out");
  await page.fill("[name=name]", markup);
  await page.fill("[name=note]", `</textarea>${markup}`);
  await page.selectOption("[name=country]", "IE");
  await page.check("[name=gift]");
  await page.click("text=Place order");
  await page.waitForSelector("text=Please fill this in.");
  expect(await page.locator("[aria-invalid=true]").getAttribute("aria-describedby")).toBe("email-error");
  expect(await page.locator(".error").allInnerTexts()).toEqual(["", "Please fill this in."]);
  expect(await page.evaluate(() => Object.fromEntries(new FormData(document.forms[0])))).toEqual({
    revision: expect.any(String),
    name: markup,
    email: "",
    country: "IE",
    note: `</textarea>${markup}`,
    gift: "on",
  });
  await screenshot(page, "checkout");

  await page.fill("[name=email]", "customer@shop.test");
  await page.click("text=Place order");
  await page.waitForURL("**/thanks");
  expect(await page.textContent("h1")).toBe(`Thank you, ${markup}`);
  await page.click("text=See the order email");
  await page.waitForURL("**/email/order");
  expect(await page.textContent("table")).toContain("2 × Honeybush");
  expect(await page.evaluate(() => [...document.images].map((image) => image.naturalWidth > 0))).toEqual([true]);
  expect(problems).toEqual([]);
});

/** The cart page, with one packet of each of these products in it. */
async function openCart(ids, options) {
  const opened = await openPage(browser, options);
  await addToCart(opened.page, (await serveShop()).url, ...ids);
  return opened;
}

test("htmx updates the lines in place, and the counter out of band", async () => {
  const { page, problems } = await openCart([1, 2]);
  const untouched = await page.$("tbody tr");
  await page.click("#more-2");
  await page.waitForSelector("#counter:text('3')");
  expect(await rowsOf(page)).toEqual([
    "Sencha − 1 + Remove €6.50",
    "Assam − 2 + Remove €10.40",
    "Total 3 packets €16.90",
  ]);
  expect(await untouched.evaluate((row) => row.isConnected)).toBe(true);
  expect(await page.evaluate(() => document.activeElement.id)).toBe("more-2");

  await page.click("#more-2");
  await page.waitForSelector("#counter:text('4')");
  expect(await page.isDisabled("#more-2")).toBe(true);

  await page.click("#remove-1");
  await page.waitForSelector("#counter:text('3')");
  expect(await rowsOf(page)).toEqual(["Assam − 3 + Remove €15.60", "Total 3 packets €15.60"]);
  expect(problems).toEqual([]);
});

test("the cart and the checkout work with scripts off", async () => {
  const { page } = await openCart([1, 2], { javaScriptEnabled: false });
  await page.click("#remove-2");
  await page.waitForSelector("#counter:text('1')");
  await page.click("#more-1");
  await page.waitForSelector("#counter:text('2')");
  expect(await rowsOf(page)).toEqual(["Sencha − 2 + Remove €13.00", "Total 2 packets €13.00"]);
  await fillCheckout(page);
  await placeOrder(page);
  expect(await page.textContent("#counter")).toBe("0");
});

test("the product page shows its heading while the reviews are on their way", async () => {
  const { page, problems } = await openPage(browser);
  let deliver;
  const reviews = new Promise((resolve) => {
    deliver = resolve;
  });
  await page.goto(`${(await serveShop({ findReviews: () => reviews })).url}/product?id=1`, { waitUntil: "commit" });
  await page.waitForSelector("h1:text('Sencha')", { state: "visible" });
  await page.waitForFunction(() => performance.getEntriesByName("first-contentful-paint").length > 0);
  expect(await page.evaluate(() => document.readyState)).toBe("loading");
  expect(await page.locator("blockquote, footer").count()).toBe(0);

  deliver([{ productId: "1", stars: 1, date: "2026-05-01", language: "en", text: "<b>Late<script>oops()</script>" }]);
  await page.waitForLoadState("load");
  expect(words(await page.innerText(".reviews"))).toBe("1 review Late 1 star, May 1, 2026");
  expect(await page.locator(".reviews b").allInnerTexts()).toEqual(["Late"]);
  expect(problems).toEqual([]);
});

test("the page that rules drive comes in two languages", async () => {
  const { page, problems } = await openPage(browser);
  await page.goto(`${(await serveShop()).url}/about`);
  await page.click("text=Deutsch");
  await page.waitForSelector("html[lang=de]");
  expect(await page.locator(".hours tr").allTextContents()).toEqual([
    "Montag bis Freitag09:00 – 18:30",
    "Samstag10:00 – 14:00",
  ]);
  expect(problems).toEqual([]);
});

// A feed's entry is shown by a feed reader, in its styles.
const templates = readdirSync(`${PROJECT}/templates`, { recursive: true }).filter(
  (name) => name.endsWith(".html") && name !== "feed-entry.html",
);

test.each(templates)("%s opens from disk with its styles", async (name) => {
  const { page, problems } = await openPage(browser);
  await page.goto(pathToFileURL(`${PROJECT}/templates/${name}`).href);
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(250, 246, 239)");
  expect(problems).toEqual([]);
});
