import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { createShop } from "../../docs/examples/shop/server.js";
import { launch, openPage } from "../support/chromium.js";
import { listen, PROJECT } from "../support/helpers.js";

const browser = await launch();
afterAll(() => browser.close());

const screenshot = (page, name) => page.screenshot({ path: `${PROJECT}/test/browser/screenshots/${name}.png` });

test("a customer buys tea, and markup in the form stays text", async () => {
  const { page, problems } = await openPage(browser);
  const markup = '<img src="x" onerror="alert(1)">';
  await page.goto(await listen(createShop()));
  await screenshot(page, "catalogue");
  await page.click("text=Next");
  await page.click("text=Honeybush");
  await page.click("text=Add to cart");

  await page.waitForURL("**/cart");
  await page.evaluate(() => Object.assign(window, { isSamePage: true }));
  await page.click("[aria-label='One more']");
  await page.waitForSelector("#total:text('€9.80')");
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  await screenshot(page, "cart");

  await page.click("text=Check out");
  await page.fill("[name=name]", markup);
  await page.fill("[name=note]", `</textarea>${markup}`);
  await page.selectOption("[name=country]", "IE");
  await page.check("[name=gift]");
  await page.click("text=Place order");
  await page.waitForSelector("text=Please enter an email address.");
  expect(await page.evaluate(() => Object.fromEntries(new FormData(document.forms[0])))).toEqual({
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
  // The form that came back with its errors is the one answer that is no success.
  expect(problems).toEqual(["422: /checkout"]);
});

test("the page that rules drive comes in two languages", async () => {
  const { page, problems } = await openPage(browser);
  await page.goto(`${await listen(createShop())}/about`);
  await page.click("text=German");
  await page.waitForSelector("html[lang=de]");
  expect(await page.locator(".hours tr").allTextContents()).toEqual([
    "Montag bis Freitag09:00 – 18:30",
    "Samstag10:00 – 14:00",
  ]);
  expect(problems).toEqual([]);
});

const templates = readdirSync(`${PROJECT}/templates`, { recursive: true }).filter((name) => name.endsWith(".html"));

test.each(templates)("%s opens from disk with its styles", async (name) => {
  const { page, problems } = await openPage(browser);
  await page.goto(pathToFileURL(`${PROJECT}/templates/${name}`).href);
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(250, 246, 239)");
  expect(problems).toEqual([]);
});
