import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { t } from "../support/helpers.js";
import { textOf } from "../support/property.js";

const browser = await launch();
afterAll(() => browser.close());

const NAMES = "select option optgroup hr input button div p li span svg object h1 datalist".split(" ");
const TAGS = [...NAMES.flatMap((name) => [`<${name}>`, `</${name}>`]), "<textarea></textarea>", "<style></style>", "x"];

function selects(pieces) {
  const samples = fc.sample(fc.tuple(textOf(pieces, 2), textOf(pieces, 9)), { seed: 1, numRuns: 1500 });
  return samples.map(([before, inside]) => `${before}<select>${inside}`);
}

test("rules see the tree that Chromium builds round a select", async () => {
  const { page } = await openPage(browser);
  const sources = selects(TAGS).map((html) => `<!doctype html><body>${html}`);
  const expected = await page.evaluate(
    (all) =>
      all.map((html) =>
        [...new DOMParser().parseFromString(html, "text/html").querySelectorAll("select *")].map(
          (element) => `${element.localName}:${element.textContent}`,
        ),
      ),
    sources,
  );
  for (const [index, source] of sources.entries()) {
    const seen = [];
    t(source, { rules: { "select *": (element) => void seen.push(`${element.tag}:${element.text}`) } });
    expect(seen, source).toEqual(expected[index]);
  }
});

test("a select that moves opens and closes nothing in its new home", async () => {
  const { page } = await openPage(browser);
  const host = t('<!doctype html><b><x-home><template removeTag sub="c"></template>tail</x-home><form></form></b>');
  const more = ["<b>", "</b>", "<a>", "</a>", "<table>", "<td>", "</table>", "<form>", "<template>"];
  const pages = selects([...TAGS, ...more]).map((html) => host.render(t(`<body bind="c">${html}`)));
  const broken = await page.evaluate(
    (all) =>
      all.filter((html) => {
        const home = new DOMParser().parseFromString(html, "text/html").querySelector("body > b > x-home");
        return !home.lastChild.nodeValue?.endsWith("tail") || home.nextSibling?.localName !== "form";
      }),
    pages,
  );
  expect(broken).toEqual([]);
});
