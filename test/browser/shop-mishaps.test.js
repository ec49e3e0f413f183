// The shop with an impatient customer, a second tab, a rival for the stock, and a server that is slow or gone.
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { findProduct } from "../../docs/examples/shop/stock.ts";
import { launch, openPage } from "../support/chromium.js";
import { addToCart, fillCheckout, placeOrder, rowsOf, serveShop, words } from "../support/shop.js";

const browser = await launch();
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => browser.close());

const [SENCHA, ASSAM, ROOIBOS, LONGJING] = ["1", "2", "3", "6"];
const SLOW = { delay: 500 };
const soon = (read) => expect.poll(read, { timeout: 10_000 });
const alertsOf = (page) => page.locator("[role=alert]:visible").allInnerTexts();

async function openCart(ids, options) {
  const shop = await serveShop(options);
  const opened = await openPage(browser);
  await addToCart(opened.page, shop.url, ...ids);
  return { ...shop, ...opened };
}

/** Two clicks on one spot, with time for the first one's request to leave. */
async function doubleClick(page, selector) {
  await page.locator(selector).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  await page.mouse.dblclick(x + width / 2, y + height / 2, { delay: 100 });
}

describe("the cart", () => {
  test("counts every click that comes before the first answer", async () => {
    const { page, problems } = await openCart([SENCHA], SLOW);
    await doubleClick(page, "#more-1");
    await soon(() => page.innerText("#total")).toMatch(/3 packets\s+€19.50/);
    expect(await page.textContent("#counter")).toBe("3");
    expect(problems).toEqual([]);
  });

  test("applies clicks on several lines in their order", async () => {
    const { page } = await openCart([SENCHA, SENCHA, ASSAM, ROOIBOS], SLOW);
    // The second Remove is sent when its line has already left the page.
    const buttons = ["more-2", "more-1", "remove-2", "remove-2", "fewer-1", "more-3"];
    await page.evaluate((ids) => {
      for (const id of ids) document.getElementById(id).click();
    }, buttons);
    await soon(() => rowsOf(page)).toEqual([
      "Sencha − 2 + Remove €13.00",
      "Rooibos − 2 + Remove €8.80",
      "Total 4 packets €21.80",
    ]);
  });

  test("shows the lines that a second tab has added", async () => {
    const { page, url } = await openCart([SENCHA]);
    await addToCart(await page.context().newPage(), url, ROOIBOS);
    await page.click("#more-1");
    await soon(() => page.innerText("#total")).toContain("€17.40");
    expect(await page.locator("tbody td:last-child").allInnerTexts()).toEqual(["€13.00", "€4.40"]);
  });

  test("removes one line for a double click, and is empty after the last", async () => {
    const { page } = await openCart([SENCHA, SENCHA, ROOIBOS]);
    await doubleClick(page, "#remove-1");
    await page.click("#more-3");
    await soon(() => rowsOf(page)).toEqual(["Rooibos − 2 + Remove €8.80", "Total 2 packets €8.80"]);
    await page.getByRole("button", { name: "Remove Rooibos" }).click();
    await soon(() => page.innerText("main")).toContain("Your cart is empty.");
    expect(await page.textContent("#counter")).toBe("0");
  });

  test("takes one packet for a double click on Add to cart", async () => {
    const { page, url } = await openCart([], SLOW);
    await page.goto(`${url}/product?id=${SENCHA}`);
    await doubleClick(page, "text=Add to cart");
    await page.waitForURL("**/cart");
    expect(await page.textContent("#counter")).toBe("1");
  });

  test("says once that it holds all the stock", async () => {
    const { page } = await openCart([LONGJING, LONGJING]);
    expect(await alertsOf(page)).toEqual(["Sorry, we have no more Longjing."]);
    await page.reload();
    expect(await alertsOf(page)).toEqual([]);
  });

  test("says so when quick clicks pass the stock", async () => {
    const { page } = await openCart([ASSAM, ASSAM], SLOW);
    await doubleClick(page, "#more-2");
    await soon(() => alertsOf(page)).toEqual(["Sorry, we have no more Assam."]);
    expect(await page.textContent("#counter")).toBe("3");
  });

  test.each([
    ["/cart", "#more-1"],
    [`/product?id=${SENCHA}`, "text=Add to cart"],
  ])("%s says that the server is down, and works when it is back", async (path, button) => {
    const { page, server, url } = await openCart([SENCHA]);
    await page.goto(url + path);
    server.close().closeAllConnections();
    await page.click(button);
    await soon(() => alertsOf(page)).toEqual([expect.stringContaining("The shop did not answer.")]);
    server.listen(new URL(url).port, "127.0.0.1");
    await page.click(button);
    await page.waitForSelector("#counter:text('2')");
    expect(await alertsOf(page)).toEqual([]);
  });

  test("keeps a proxy's error page out of its lines", async () => {
    const { page } = await openCart([SENCHA]);
    await page.route("**/cart", (route) => route.fulfill({ status: 502, body: "<h1>Bad gateway</h1>" }));
    await page.click("#more-1");
    await soon(() => alertsOf(page)).toEqual([expect.stringContaining("The shop did not answer.")]);
    expect(await rowsOf(page)).toEqual(["Sencha − 1 + Remove €6.50", "Total 1 packet €6.50"]);
  });
});

describe("an order", () => {
  test("is placed once for a double click", async () => {
    const { page } = await openCart([SENCHA], SLOW);
    await fillCheckout(page);
    await doubleClick(page, "text=Place order");
    await page.waitForURL(/thanks|cart/);
    expect(await page.textContent("h1")).toBe("Thank you, Zoë");
    expect(findProduct(SENCHA).stock).toBe(39);
  });

  test("shows its teas before and after, and keeps the customer's choices", async () => {
    const { page } = await openCart([SENCHA, SENCHA, ROOIBOS]);
    const rows = ["2 × Sencha €13.00", "1 × Rooibos €4.40", "Total €17.40"];
    await fillCheckout(page);
    expect(await rowsOf(page)).toEqual(rows);
    await page.selectOption("[name=country]", "IE");
    await page.check("[name=gift]");
    await page.fill("[name=note]", "Ring twice.");
    await placeOrder(page);
    expect(await rowsOf(page)).toEqual(rows);
    const choices = "Delivery to: Ireland Wrapped as a gift Ring twice.";
    expect(words(await page.innerText("main"))).toContain(choices);
    await page.click("text=See the order email");
    await page.waitForURL("**/email/order");
    expect(words(await page.innerText("body"))).toContain(`${rows.join(" ")} ${choices}`);
  });

  test("waits for a second look if another tab has changed the cart", async () => {
    const { page, url } = await openCart([SENCHA]);
    await fillCheckout(page);
    await addToCart(await page.context().newPage(), url, ROOIBOS);
    await page.click("text=Place order");
    await soon(() => alertsOf(page)).toEqual([expect.stringContaining("Your cart has changed.")]);
    expect(await rowsOf(page)).toContain("Total €10.90");
    await placeOrder(page);
    expect(await rowsOf(page)).toContain("Total €10.90");
  });

  test("is refused for a comma in the address, with the focus on that field", async () => {
    const { page } = await openCart([SENCHA]);
    await fillCheckout(page, "zoe@example,com");
    await page.click("text=Place order");
    await soon(() => page.locator("#email-error").allInnerTexts()).toEqual(["Please enter an email address."]);
    await soon(() => page.evaluate(() => document.activeElement.value)).toBe("zoe@example,com");
  });

  test("of the last packet sells it out, also for a visitor who is at the checkout", async () => {
    const { page, url } = await openCart([LONGJING]);
    const { page: rival } = await openPage(browser);
    await addToCart(rival, url, LONGJING, SENCHA);
    await fillCheckout(rival);
    await fillCheckout(page);
    await placeOrder(page);
    await page.goto(`${url}/product?id=${LONGJING}`);
    expect(await page.innerText(".badge")).toBe("Sold out");
    expect(await page.isDisabled("text=Add to cart")).toBe(true);

    await rival.click("text=Place order");
    await rival.waitForURL("**/cart");
    expect(await alertsOf(rival)).toEqual([expect.stringContaining("We no longer have all of this")]);
    expect((await rowsOf(rival))[0]).toContain("Longjing Sold out");
    expect([LONGJING, SENCHA].map((id) => findProduct(id).stock)).toEqual([0, 40]);
    await rival.click("#remove-6");
    await rival.click("text=Check out");
    await placeOrder(rival);
    expect(await rowsOf(rival)).toEqual(["1 × Sencha €6.50", "Total €6.50"]);
  });

  test.each([true, false])("leaves an empty cart behind Back (scripts: %s)", async (javaScriptEnabled) => {
    // Playwright turns off the back-forward cache, and openPage() the HTTP cache. A customer has both.
    const caching = await launch({ ignoreDefaultArgs: ["--disable-back-forward-cache"] });
    onTestFinished(() => caching.close());
    const page = await caching.newPage({ javaScriptEnabled });
    await addToCart(page, (await serveShop()).url, SENCHA);
    await fillCheckout(page, "zoe");
    await page.click("text=Place order");
    await page.waitForSelector("[aria-invalid=true]");
    await page.getByLabel("Email").fill("zoe@shop.test");
    await placeOrder(page);

    // Playwright loses track of a page that comes from the back-forward cache, so ask Chromium itself.
    const chromium = await page.context().newCDPSession(page);
    const run = async (expression) => (await chromium.send("Runtime.evaluate", { expression })).result.value;
    const { entries } = await chromium.send("Page.getNavigationHistory");
    const earlier = entries.filter(({ url }) => /cart|checkout/.test(url)).reverse();
    expect(earlier.length).toBeGreaterThan(1);
    for (const { id } of earlier) {
      await run("document.body.textContent = ''");
      await chromium.send("Page.navigateToHistoryEntry", { entryId: id });
      await soon(() => run("document.body.innerText")).toContain("Your cart is empty.");
    }
  });
});

test("reviews that fail leave the rest of the page, with a note", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const cause = new Error("The service is down.");
  const findReviews = () => new Promise((_, reject) => setTimeout(reject, SLOW.delay, cause));
  const { page, problems, url } = await openCart([], { findReviews });
  await page.goto(`${url}/product?id=${SENCHA}`, { waitUntil: "commit" });
  await soon(() => page.locator(".reviews, footer").allInnerTexts()).toEqual([
    "The reviews cannot be shown just now.",
    "Loose tea, weighed to order.",
  ]);
  expect(log.mock.calls).toEqual([[expect.any(String), cause]]);
  expect(problems).toEqual([]);
});

test.each(["//", "//cart", "/%"])("%s is the 404 page", async (path) => {
  const { page, url } = await openCart([]);
  expect((await page.goto(url + path)).status()).toBe(404);
  expect(await page.title()).toBe("Not found · Corner Shop");
});

test("the language link is in its own language, and keeps the page number", async () => {
  const { page, url } = await openCart([]);
  await page.goto(url);
  await page.click("text=Next");
  for (const [language, name] of Object.entries({ de: "Deutsch", en: "English" })) {
    const link = page.locator("a[href^='/language']");
    const label = [await link.getAttribute("lang"), await link.innerText()];
    await link.click();
    await page.waitForSelector(`html[lang=${language}] .pager`);
    expect([...label, await page.innerText(".pager .current")]).toEqual([language, name, "2"]);
  }
});

test.each(["en", "de"])("a phone has a tea on its first screen, and no page is too wide (%s)", async (language) => {
  const { url } = await serveShop();
  const { page } = await openPage(browser, { viewport: { width: 375, height: 667 }, isMobile: true });
  await addToCart(page, url, SENCHA);
  await fillCheckout(page);
  await placeOrder(page);
  await addToCart(page, url, "8");
  await page.goto(`${url}/language?to=${language}`);
  const { y, height } = await page.locator(".cards li").first().boundingBox();
  expect.soft(y + height).toBeLessThan(667);
  for (const path of ["/", "/product?id=1", "/cart", "/checkout", "/thanks", "/email/order"]) {
    await page.goto(url + path);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(375);
  }
});
