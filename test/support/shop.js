import { onTestFinished } from "vitest";
import { createShop } from "../../docs/examples/shop/server.ts";
import { categories, productsIn } from "../../docs/examples/shop/stock.ts";
import { listen } from "./helpers.js";

/** Serves the shop for one test, and restocks it afterwards. A POST takes effect at once, and is answered after `delay`. */
export async function serveShop({ delay = 0, findReviews = async () => [] } = {}) {
  const stocks = new Map(productsIn(categories).map((product) => [product, product.stock]));
  onTestFinished(() => {
    for (const [product, stock] of stocks) product.stock = stock;
  });
  const server = createShop(findReviews).prependListener("request", (request, response) => {
    const end = response.end.bind(response);
    if (request.method === "POST") response.end = (...args) => setTimeout(end, delay, ...args);
  });
  return { server, url: await listen(server) };
}

/** Adds one packet of each product from its page, which leads to the cart. */
export async function addToCart(page, url, ...ids) {
  for (const id of ids) {
    await page.goto(`${url}/product?id=${id}`);
    await page.click("text=Add to cart");
    await page.waitForURL("**/cart");
  }
}

/** Goes from the cart to the checkout, and fills in what it requires. */
export async function fillCheckout(page, email = "zoe@shop.test") {
  await page.click("text=Check out");
  await page.getByLabel("Name").fill("Zoë");
  await page.getByLabel("Email").fill(email);
}

/** Sends the checkout form, and waits for the thank-you page. */
export async function placeOrder(page) {
  await page.click("text=Place order");
  await page.waitForURL("**/thanks");
}

/** Text with each run of white space as one space. */
export const words = (text) => text.replace(/\s+/g, " ").trim();

/** The text of each line of a cart or an order, and of its total. */
export const rowsOf = async (page) => (await page.locator("tbody tr, tfoot tr").allInnerTexts()).map(words);
