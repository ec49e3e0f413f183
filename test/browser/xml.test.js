import { expect, test } from "vitest";
import { startShop, useWorkbench } from "../support/workbench.js";

const open = useWorkbench();

test("the workbench shows a feed with its sample data", async () => {
  const { page, problems } = await open(`${await startShop()}/?page=feed.atom`);
  const text = () =>
    page.evaluate(() => document.querySelector("iframe").contentDocument?.documentElement?.textContent);
  await expect.poll(text, { timeout: 60_000 }).toContain("tag:shop.example,2026:teas/1");
  expect(problems).toEqual([]);
});
