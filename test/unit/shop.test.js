import { expect, test } from "vitest";
import { PROJECT, start } from "../support/helpers.js";

test("the shop starts on PORT, and serves its pages and assets but not its templates", async () => {
  const url = await start(["docs/examples/start.js"], { cwd: PROJECT, env: { ...process.env, PORT: "0" } });
  const home = await (await fetch(`${url}/?page=abc`)).text();
  expect(home).toContain("<title>Teas · Corner Shop</title>");
  expect(home).toContain('href="/static/css/shop.css"');

  const paths = [
    "/static/css/shop.css",
    "/product?id=1",
    "/cart",
    "/about",
    "/email/order",
    "/product?id=0",
    "/static/layout.html",
  ];
  const statuses = await Promise.all(paths.map(async (path) => (await fetch(url + path)).status));
  expect(statuses).toEqual([200, 200, 200, 200, 200, 404, 404]);
});
