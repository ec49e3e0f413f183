import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { write } from "../support/helpers.js";
import { previewOf } from "../support/preview.js";
import { startShop, useWorkbench } from "../support/workbench.js";

const open = useWorkbench();
const widthOf = (page) =>
  page
    .frameLocator("iframe")
    .locator("html")
    .evaluate(() => innerWidth);
const focusOf = (page) => page.evaluate(() => document.activeElement.textContent);

test("the address keeps the page, state, variant and width, through a reload and the history", async () => {
  const { page, problems, shows, choose } = await open(await startShop());
  await page.getByRole("link", { name: "checkout.html" }).click();
  await choose("State", "errors");
  await choose("Width", "phone");
  await shows("Please fill this in.");
  await choose("Variant", /^de$/);
  expect(new URL(page.url()).search).toBe("?page=checkout.html&state=errors&variant=de&width=phone");
  await page.reload();
  await shows("Warenkorb");
  expect(await widthOf(page)).toBe(375);
  await page.goBack();
  await shows("Please fill this in.");

  await page.frameLocator("iframe").locator("textarea").fill("Typed");
  await choose("Width", "desktop");
  expect(await widthOf(page)).toBe(1280);
  expect((await page.locator("iframe").boundingBox()).width).toBeLessThan(1280);
  expect(await page.frameLocator("iframe").locator("textarea").inputValue()).toBe("Typed");
  expect(problems).toEqual([]);
});

test("a link in the page moves the workbench, and the spliced cart can be forced empty", async () => {
  const { page, shows, choose } = await open(`${await startShop()}/?page=about.html&width=tablet`);
  await page.frameLocator("iframe").getByRole("link", { name: "Cart" }).click();
  await shows("€13.00");
  expect(new URL(page.url()).search).toBe("?page=cart.html&width=tablet");
  await choose("cart.count", "False");
  await shows("Your cart is empty.");
  expect(await focusOf(page)).toBe("False");
  await page.click("#reset");
  await shows("€13.00");
  await choose("Panel", "Needs and offers");
  expect(await page.locator(".contract code").allTextContents()).toEqual(expect.arrayContaining(["lines.row", "row"]));
});

test("500 templates are worked by keyboard", async () => {
  const files = Array.from({ length: 500 }, (_, n) => [`group${n % 20}/page${n}.html`, `<p sub="v">Page ${n}</p>`]);
  const { url } = await previewOf({ ...Object.fromEntries(files), "group7/page487.odd.data.json": '{ "v": "Odd" }' });
  const { page, problems, shows } = await open(url);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  expect(await page.locator("#tree a").count()).toBe(500);
  expect(await page.locator("#tree a:visible").count()).toBe(25);

  await press("/");
  await page.keyboard.type("nothing");
  await page.locator("#no-match").waitFor();
  await press("Escape");
  await page.keyboard.type("P7/ e48");
  expect(await page.locator("#tree a:visible").allTextContents()).toEqual(["page487.html"]);
  await press("Enter");
  await shows("Page 487");
  await press("s");
  await shows("Odd");
  await press("Shift+W");
  await page.waitForURL(/state=odd&width=desktop/);
  await page.locator("iframe[width]").waitFor();

  await press("/", "Escape", "Tab");
  expect(await focusOf(page)).toBe("page487.html");
  await press("ArrowLeft", "ArrowLeft", "ArrowDown");
  expect(await focusOf(page)).toBe("group8");
  await press("ArrowRight", "ArrowDown", "Enter");
  await shows("Page 108");
  await press("Tab");
  expect(await focusOf(page)).toContain("Open alone");
  expect(problems).toEqual([]);
});

test("a fault shows in place and clears on the next save, and the tree follows the files", async () => {
  const { root, url } = await previewOf({ "a b#1.html": '<p sub="v">Sample</p>' });
  const { page, shows } = await open(url);
  await shows("Sample");
  await page.fill("#search", "html");
  write(root, { "a b#1.html": '\n<p each="oops"></p>' });
  await shows('2 | <p each="oops"></p>');
  write(root, { "a b#1.html": '<p sub="v">Sample</p>', "a b#1.data.js": "export default { v: missing };" });
  await shows("1 | export default { v: missing };");
  write(root, { "a b#1.data.js": 'export default { v: "Mended" };', "a b#1.more.data.json": "{}", "new.html": "New" });
  await shows("Mended");
  await page.getByRole("link", { name: "more" }).waitFor();
  await page.getByRole("link", { name: "new.html" }).click();
  await shows("New");
  rmSync(join(root, "new.html"));
  await page.getByText("There is no template new.html.").waitFor();
  expect(await page.inputValue("#search")).toBe("html");
});

test("its links work with scripts off", async () => {
  const { page, shows, choose } = await open(await startShop(), { javaScriptEnabled: false });
  await page.getByRole("link", { name: "stock.html" }).click();
  await choose("State", "low");
  await shows("Only 2 packets left");
  expect(await page.title()).toBe("parts/stock.html · templates");
});
