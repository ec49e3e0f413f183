import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { t } from "../support/helpers.js";
import { textOf } from "../support/property.js";
import { HOMES, MOVABLE } from "../support/sloppy.js";

const browser = await launch();
afterAll(() => browser.close());

const TABLE_TAGS = MOVABLE.filter((piece) => /^<\/?(?:table|tbody|tr|td|caption|col|template|div)>/.test(piece));

// parse5 reads these otherwise than the standard does, so only a browser can judge them.
test.each([
  ["<select>", MOVABLE, 5000],
  ["<table><template>", TABLE_TAGS, 2000],
])("moved content with %s in it opens and closes nothing in its new home", async (tags, pieces, numRuns) => {
  const homes = HOMES.map((source) => t(source));
  const halves = fc.tuple(textOf(pieces, 4), textOf(pieces, 7));
  const pages = fc.sample(halves, { seed: Number(process.env.SEED ?? 1), numRuns }).map(([before, inside], index) => {
    const source = `${before}${tags}${inside}`;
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
