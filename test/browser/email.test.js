import { renderEmail } from "html-splicer/email";
import { expect, onTestFinished, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { site } from "../support/helpers.js";

const CSS = `
  * { box-sizing: border-box }
  body { margin: 0; font: 15px/1.4 "Times New Roman", serif }
  table { margin: 0 auto !important; border-collapse: collapse }
  tbody > tr:nth-child(odd) td { background: #eee }
  td:first-child { color: green; padding-left: 20px }
  tr > td.sum, .name { color: blue; padding: 4px }
  #total { font-weight: bold !important }
  p:not(.quiet) { --gap: 9px; margin: var(--gap) }
  .\\32xl { font-size: 30px }
  body p { font-size: 12px }
  p::before { content: "– " }
  @media (max-width: 500px) { .order { margin: 0 !important } .name { color: red !important } }`;

const BODY = `<table class="order" style="margin-top: 30px">
  <tr><td class="name">Tea<td class="sum" style="color: gray">4
  <tr><td id="total" style="font-weight: normal">Total<td style='padding: 1px !important'>4
  </table><p>Thanks<p class="quiet 2xl">Bye`;

test.each([900, 375])("an email has the same styles with its CSS inlined, %i pixels wide", async (width) => {
  const browser = await launch();
  onTestFinished(() => browser.close());
  const { page } = await openPage(browser, { viewport: { width, height: 700 } });
  const stylesOf = async (html) => {
    await page.setContent(html);
    return page.$$eval("body, body *", (elements) =>
      elements
        .map((element) => getComputedStyle(element))
        .map((style) => [...style].map((name) => `${name}: ${style.getPropertyValue(name)}`)),
    );
  };
  const original = `<!doctype html><html><head><style>${CSS}</style></head><body>${BODY}</body></html>`;
  const { html } = renderEmail(site({ "m.html": original }), "m", { inlineCSS: true });
  expect(html).not.toContain("first-child");
  expect(await stylesOf(html)).toEqual(await stylesOf(original));
});
