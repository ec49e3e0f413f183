import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { t } from "../support/helpers.js";
import { textOf } from "../support/property.js";
import { HOMES, MOVABLE } from "../support/sloppy.js";

const browser = await launch();
afterAll(() => browser.close());

test("moved content with a select in it opens and closes nothing in its new home", async () => {
  const homes = HOMES.map((source) => t(source));
  const halves = fc.tuple(textOf(MOVABLE, 4), textOf(MOVABLE, 7));
  const pages = fc
    .sample(halves, { seed: Number(process.env.SEED ?? 1), numRuns: 5000 })
    .map(([before, inside], index) => {
      const source = `${before}<select>${inside}`;
      return { source, html: homes[index % 2].sub(t(`<body bind="c">${source}`)).getHTML() };
    });
  const { page } = await openPage(browser);
  const leaks = await page.evaluate(
    (all) =>
      all.filter(({ html }) => {
        const home = new DOMParser().parseFromString(html, "text/html").body.firstChild.firstChild.firstChild;
        return !home?.lastChild.nodeValue?.endsWith("tail") || home.nextSibling?.localName !== "form";
      }),
    pages,
  );
  expect(leaks).toEqual([]);
});
