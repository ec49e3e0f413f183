import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { matchedBy, numbered } from "../support/selectors.js";

const browser = await launch();
afterAll(() => browser.close());

const PAGE =
  numbered(`<!doctype html><html lang="en-GB"><head><title>T</title><link rel="Stylesheet" href="a.css"></head>
<body>
<div id="top" class="a a+ md:flex w-1/2 é"><p title="xy z" class="b&nbsp;c"> </p><p></p><p><!-- --></p><p>a</p></div>
<DIV ID="1st" CLASS="A
  b" data-x="" data-y="É" hreflang="DE-at"><a>a</a><a href="">b</a><map><area href="x"><area></map><b><i></i></b></DIV>
<ul lang="de"><li class="x md:flex"><li><li class="x" lang="de-CH"><ul><li lang=""><li class="x md:flex"></ul><li class="x"></ul>
<table><tr><th>h<td>1<td>2<tr><td>3</table>
<details open><summary>s</summary></details><details></details><dialog open></dialog>
<div contenteditable><p><b contenteditable="false"><i></i></b><input readonly></p><svg><g/></svg></div>
<p contenteditable="plaintext-only"></p><p contenteditable="maybe"></p>
<form id="f">
  <fieldset disabled>
    <legend><input><fieldset><input></fieldset></legend><legend><input></legend>
    <div><input><button></button><textarea></textarea></div>
    <fieldset><legend><input></legend></fieldset>
    <select><optgroup><option>a</optgroup></select><output></output>
  </fieldset>
  <fieldset><input disabled><input readonly><input type="TEXT" required><input type="odd"><input type="date"></fieldset>
  <input type="hidden" required><input type="range" required><input type="color" required><input type="file" required>
  <input type="submit" required><input type="image" required><input type="reset" required><input type="button" required>
  <button required></button><textarea required readonly></textarea><textarea></textarea><p disabled required></p>
  <input type="checkbox" checked required><input type="checkbox"><input checked>
  <input type="radio" name="r" checked><input type="radio" name="r" checked><input type="radio" name="R" checked>
  <input type="radio" checked><input type="radio" checked><input type="radio" name="s" checked>
  <select required><option disabled>a<option>b<option>c</select>
  <select><option selected>a<optgroup><option selected>b</optgroup><option>c</select>
  <select><optgroup disabled><option>a</optgroup><optgroup><option>b</optgroup></select>
  <select multiple><option selected>a<option>b<option selected>c</select>
  <select size="3"><option>a</select><select disabled><optgroup><option>a</optgroup><option>b</select>
  <datalist><option>a<option selected>b</datalist>
</form>
<input type="radio" name="r" checked><input type="radio" name="s" form="f" checked>
<svg viewBox="0 0 1 1" xml:lang="fr"><linearGradient id="g"/><a href="x"><text type="A">t</text></a><a xlink:href="x"/></svg>
<p xml:lang="fr"></p>
</body></html>`);

const SELECTORS = String.raw`
  * | *|p | P | tbody > tr | html > body | linearGradient | [viewBox] | :root | :scope | :scope > body | & > head
  .a | .A | .b | .c | .a\+ | .a\2b | .a\00002b.a | .md\:flex | .w-1\/2 | .é | .\e9 | #top | #\31 st | #TOP | div/* , */.a
  [title] | [TITLE] | [title^=\78 y] | [title^=\000078y] | [title=xy\ z] | [title="xy\20z"] | [title='xy z'] | [ title ~= z ]
  [title$=Z i] | [title*="Y" I] | [title~="xy z"] | [title="&"] | [data-x=""] | [data-x~=""] | [data-x^=""] | [data-x$=""]
  [data-x*=""] | [data-x|=""] | [data-y="é" i] | [hreflang|=de] | [rel=stylesheet] | [type=text] | [type=a] | [class~=b]
  div p | div > p | p + p | p ~ p | li li | ul > li ~ li + li | div ~ ul li | a, b, a | div>p+p~p | #none div div
  :first-child | :last-child | :only-child | :first-of-type | :last-of-type | :only-of-type | li:FIRST-CHILD
  :nth-child(2n+1) | :nth-child( -n + 2 ) | :nth-child(EVEN) | :nth-child(n) | :nth-child(0) | :nth-last-child(2)
  :nth-of-type(2) | :nth-last-of-type(odd) | :nth-child(2 of .x) | :nth-last-child(1 of .x, p) | :nth-child(1 of .md\:flex)
  :nth-child(odd of :nth-child(n+2 of li)) | :nth-child(1 of ul > li) | :nth-child(1 of.x) | li:not(:nth-child(1 of .x))
  :not(p) | :not(div p, li) | :is(ul, div) > :is(li, p) | :where(.x) ~ * | :not(:not(li)) | :is(div > p):empty
  :has(p) | :has(> li) | :has(+ p) | :has(~ .x) | :has(ul li) | :has(> li > ul) | :has(+ li ul) | :has(i, > th) | :not(:has(*))
  ul:has(:is(body li)) | li:has(li) ~ li | :has(> :not(li)) | :has(~ * + ul .x)
  :empty | :link | :any-link | :visited | :hover | :active | :open | :lang(en) | :lang(de) | :lang(de-ch) | :lang(fr) | :lang(d)
  :checked | :disabled | :enabled | :required | :optional | :read-only | :read-write
`
  .trim()
  .split(/ \| |\n\s*/);

/** What `querySelectorAll` finds. With two selectors, it is called on each match of the first. */
async function inChromium(cases) {
  const { page } = await openPage(browser);
  return page.evaluate(
    (all) =>
      all.map(([html, outer, inner]) => {
        const document = new DOMParser().parseFromString(html, "text/html");
        const matches = [...document.querySelectorAll(outer)];
        const within = new Set(inner && matches.flatMap((match) => [...match.querySelectorAll(`:scope ${inner}`)]));
        const found = inner ? [...document.querySelectorAll("*")].filter((element) => within.has(element)) : matches;
        return found.map((element) => element.getAttribute("data-n") ?? element.localName);
      }),
    cases,
  );
}

async function expectSameAsChromium(cases) {
  const expected = await inChromium(cases);
  for (const [index, [html, ...selectors]] of cases.entries())
    expect.soft(matchedBy(html, ...selectors).join(" "), selectors.join(" then ")).toBe(expected[index].join(" "));
}

test("a selector matches what querySelectorAll does", () =>
  expectSameAsChromium(SELECTORS.map((selector) => [PAGE, selector])));

test("so do random selectors on random trees, also in nested rules", () => {
  const name = fc.constantFrom("div", "span");
  const combinator = fc.constantFrom(" ", " > ", " + ", " ~ ");
  const { tree } = fc.letrec((tie) => ({
    tree: fc
      .array(fc.tuple(name, fc.constantFrom("a", "b"), fc.oneof({ maxDepth: 4 }, fc.constant(""), tie("tree"))), {
        minLength: 1,
        maxLength: 4,
      })
      .map((nodes) => nodes.map(([tag, kind, inside]) => `<${tag} class=${kind}>${inside}</${tag}>`).join("")),
  }));
  const chainOf = (compound) =>
    fc
      .tuple(compound, fc.array(fc.tuple(combinator, compound), { maxLength: 2 }))
      .map((parts) => parts.flat(2).join(""));
  const simple = fc.oneof(name, fc.constantFrom("*", ".a", ".b", ":empty", ":last-child", ":nth-of-type(2)"));
  const opening = fc.constantFrom(":is(", ":not(", ":has(", ":has(> ", ":has(+ ", ":has(~ ", ":nth-child(2 of ");
  const bracketed = fc.tuple(opening, chainOf(simple)).map(([start, inside]) => `${start}${inside})`);
  const selector = chainOf(fc.oneof(simple, bracketed));
  const inner = fc.tuple(fc.constantFrom("", "> "), selector).map((parts) => parts.join(""));
  const page = tree.map((html) => numbered(`<!doctype html><body>${html}`));
  const cases = fc.oneof(fc.tuple(page, selector), fc.tuple(page, simple, inner));
  return expectSameAsChromium(fc.sample(cases, { seed: 1, numRuns: 1500 }));
});
