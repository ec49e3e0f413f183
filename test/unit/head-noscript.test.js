import { serialize } from "html-splicer";
import { expect, test } from "vitest";
import { t } from "../support/helpers.js";

const PIXEL = '<noscript class="a"><img src="p.gif"></noscript>';

test.each([
  `${PIXEL}<title>T</title>`,
  `<title>T</title>${PIXEL}${PIXEL}<meta name="a">`,
  `<script>"<noscript>"</script><!--<noscript>--><meta content="</noscript>">${PIXEL}<link rel="a">`,
  '<noscript><link rel="a"><iframe src="a"></iframe></noscript><noframes>a</noframes><title>T</title>',
])("getDocument() keeps the head %s in place", (head) => {
  const page = t(`<html><head>${head}</head><body><noscript><p>a</p></noscript></body></html>`);
  const document = page.getDocument();
  expect(serialize(document).replaceAll("&lt;/noscript&gt;", "</noscript>")).toBe(page.getHTML());
  expect(document.querySelectorAll("head > noscript > *").length).toBeGreaterThan(0);
  expect(document.body.children).toHaveLength(1);
});
