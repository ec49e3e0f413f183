import { join } from "node:path";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { launch, openPage } from "./chromium.js";
import { COMMAND, PROJECT, start } from "./helpers.js";

/** Starts the preview on the shop's templates. */
export const startShop = () =>
  start([COMMAND, "preview", "../../../templates", "--port", "0"], { cwd: join(PROJECT, "docs/examples/shop") });

/** Keeps a browser for the tests of a file, and gives the function that opens a workbench in it. */
export function useWorkbench() {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser.close());

  return async (url, options) => {
    const { page, problems } = await openPage(browser, { viewport: { width: 1280, height: 800 }, ...options });
    onTestFinished(() => page.context().close());
    await page.goto(url);
    const frame = page.frameLocator("iframe");
    const shows = (text) => frame.getByText(text).first().waitFor();
    const choice = (group, name) => page.getByRole("group", { name: group, exact: true }).getByRole("link", { name });
    const choose = async (group, name) => {
      await choice(group, name).click();
      await choice(group, name).and(page.locator('[aria-current="true"]')).waitFor();
    };
    return { page, problems, frame, shows, choice, choose };
  };
}
