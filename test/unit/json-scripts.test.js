import { trusted } from "html-splicer";
import { expect, test } from "vitest";
import { site, t } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

const AWKWARD = 'a"\\\n</script>';
const jsonIn = (html) => JSON.parse(/<script[^>]*>(.*?)<\/script>/s.exec(html)[1]);
const filled = (type, pattern, data) => jsonIn(pageOf(t(`<script type="${type}" sub='${pattern}'></script>`), data));

test.each([
  ['["/p/{v}", {v}, "\\"{v}"]', AWKWARD, [`/p/${AWKWARD}`, AWKWARD, `"${AWKWARD}`]],
  ['\\{"{v}": "{v}{v}"\\}', 7, { 7: "77" }],
  ['["{v}"]', null, [""]],
  ['["{v}"]', trusted("a\\n"), ["a\n"]],
  ['["<{v}"]', "/script ", ["</script "]],
  ['["{v, plural, one {# tea} other {# teas}}"]', 2, ["2 teas"]],
])("a piece between the quotes of %s is part of that string", (pattern, v, value) => {
  expect(filled("application/ld+json", pattern, { v })).toEqual(value);
});

test("a URL of an import map is judged when its pieces are joined", () => {
  const pattern = '\\{"imports": \\{"a": "{a}{b}", "b": "/{a}{b}"\\}\\}';
  expect(filled("importmap", pattern, { a: "da", b: "ta:,1" }).imports).toEqual({ a: "about:invalid", b: "/data:,1" });
});

test("the replacements of several rules stay inside the designer's strings", () => {
  const page = site({
    "page.html": '<script type="application/ld+json">{"name": "Buy Sencha in Kyoto</p>", "price": 12}</script>',
    "page.rules.json": JSON.stringify({
      script: { replace: { Sencha: "{tea}", 12: "{price}" } },
      "script[type]": { replace: { Kyoto: "{town}" } },
    }),
  }).load("page");
  expect(jsonIn(pageOf(page, { tea: AWKWARD, town: "Uji", price: 3 }))).toEqual({
    name: `Buy ${AWKWARD} in Uji</p>`,
    price: 3,
  });
});
