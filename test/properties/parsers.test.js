import fc from "fast-check";
import { HTMLSplicerError, HTMLTemplate, TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";
import { folder, t, write } from "../support/helpers.js";
import { holds, textOf } from "../support/property.js";

function expectTemplateOrRefusal(load) {
  let result;
  try {
    result = load();
  } catch (error) {
    result = error;
  }
  expect(result instanceof HTMLTemplate || result instanceof HTMLSplicerError, result.stack).toBe(true);
}

const DIRECTIVES =
  "bind sub ins each if else else-if props forward sub:hidden fields include extends snippet remove removeTag sub:href sub:style sub:class sub:class.a sub:srcset"
    .split(" ")
    .concat("let:a", "sub:*", "setTag", "once", "translateContext");
const WORDS = [
  ..."{}|?:.#\\'$ \n\0(),<=1",
  " == ",
  "null",
  "[0]",
  " | default(",
  "{a, plural, ",
  "{a, select, ",
  "other {",
  "a",
  "a.b",
  " in ",
  " and ",
  " or ",
  " not in ",
  " where ",
  " ? ",
  " : ",
  " ?? ",
  "[",
  "]",
  "a[",
  "'{a}'",
  "not ",
  "upper",
  "date",
  "currency",
  "__proto__",
  "$index",
  "url(",
  "../",
  "%",
  "\ud800",
];
const directive = fc
  .tuple(fc.constantFrom(...DIRECTIVES), textOf(WORDS, 7))
  .map(([name, value]) => ` ${name}="${value}"`);
const tag = fc.constantFrom(
  "p",
  "form",
  "input",
  "script",
  "svg",
  "td",
  "select",
  "option",
  "textarea",
  "b",
  "body",
  "html",
);
const piece = fc.oneof(
  fc.tuple(tag, fc.array(directive, { maxLength: 2 })).map(([name, directives]) => `<${name}${directives.join("")}>`),
  tag.map((name) => `</${name}>`),
);

test("any directives load or are refused", () => {
  holds([fc.array(piece, { maxLength: 4 })], (pieces) => expectTemplateOrRefusal(() => t(pieces.join(""))), 2000);
});

const TOKENS = [
  ..."()[]{}'|,?:",
  ...["a", "a", "b.c", "a?", "1", "null", "true", "'x'", "'{a}'", "a[b.c]", "$index", ".c"],
  ...[" ? ", " : ", " ?? ", " == ", " < ", " in ", " not in ", " and ", " or ", "not ", " where "],
  ...[" | upper", " | default(", " | get(", " | sort", " | range", " | plus(", " | translate"],
];
const PLACES = ["sub", "if", "sub:href", "sub:hidden", "sub:class", "sub:x-show", "let:b", "sub:*", "setTag", "fields"];

test("any expression gives a page, or is refused with its place", () => {
  const start = fc.constantFrom(...PLACES.map((name) => `${name}="`), 'each="b in ', 'each="b in a where ');
  const value = fc.constantFrom(
    undefined,
    null,
    "b",
    2,
    true,
    [1, { c: "a" }],
    { c: "c" },
    new Map([["a", 1]]),
    () => 1,
  );
  holds(
    [start, textOf(TOKENS, 6), value, value],
    (opening, expression, a, b) => {
      const source = `<p ${opening}${expression}"></p>`;
      try {
        t(source).sub("b", { c: b }).render({ a });
      } catch (error) {
        expect(error, error.stack).toBeInstanceOf(HTMLSplicerError);
        expect([error.line, error.column > 3, error.column <= source.length], error.message).toEqual([1, true, true]);
      }
    },
    3000,
  );
});

test.each([
  ["(", "a", ")"],
  ["a[", "a", "]"],
  ["not ", "a", ""],
  ["a ? ", "a", ""],
  ["a ? (", "a", ") : a"],
  ["a | default(", "a", ")"],
  ["a ?? ", "a", ""],
  ["", "(a)", "[a]"],
  ["", "a", " | upper"],
  ["a ? 'x' : ", "a", ""],
])("%j, %j and %j, nested 5,000 deep, never overflow the stack", (before, inside, after) => {
  const expression = `${before.repeat(5000)}${inside}${after.repeat(5000)}`;
  for (const name of ["sub", "if", "let:b"]) {
    const fill = () => t(`<p ${name}="${expression}"></p>`).sub("other", {}).sub({ a: "a" });
    expectTemplateOrRefusal(fill);
  }
});

test("any bytes load or are refused", () => {
  const start = fc.constantFrom(
    "",
    "\xff\xfe",
    "\xef\xbb\xbf",
    "<meta charset=sjis>",
    "<meta charset=iso-2022-kr>",
    "<meta charset=x-user-defined>",
  );
  holds([start, fc.uint8Array()], (first, rest) =>
    expectTemplateOrRefusal(() => t(Buffer.concat([Buffer.from(first, "latin1"), rest]))),
  );
});

test("any rules file loads or is refused", () => {
  const roots = folder({ "p.html": "<ul><li class=a>1<li>2</ul>" });
  const selector = textOf(
    [..."*>+~,[]()=.#: \\|", "li", "a", ":not(", ":has(", ":nth-child(", "2n", ":nope", "::before", ":constructor"],
    5,
  );
  const action = fc.oneof(
    fc.dictionary(fc.constantFrom(...DIRECTIVES), textOf(WORDS, 3), { maxKeys: 2 }),
    fc.jsonValue(),
  );
  const file = fc.oneof(
    fc.dictionary(selector, action, { maxKeys: 2 }).map(JSON.stringify),
    textOf([...'{}[]":, \\', '"li"', "true", "//"]),
  );
  holds(
    [file],
    (json) => {
      write(roots, { "p.rules.json": json });
      expectTemplateOrRefusal(() => new TemplateBuilder({ roots }).load("p"));
    },
    600,
  );
});

// At this length, a parser that takes quadratic time would run for hours.
test
  .skipIf(process.env.QUICK)
  .each([
    "(",
    "a == ",
    " or a < 1",
    "|join(a)",
    "{a, select, ",
    "{a, select, other {",
    "{a,plural,other{#}}",
    "'",
    "[0]",
    "{",
    "{a}",
    "a.",
    " ",
    "a | ",
    "|upper",
    "|a:' ",
    "a and ",
    " ? a",
    " ? a : a",
    " ?? a",
    " in a",
    " where a",
    "[a]",
    "[a",
    "['",
    " ? '{a}'",
    "|default(a",
    "|default('{a",
    "{a ? '",
    "not ",
    "\\",
    "?",
    "&a",
    "url(",
    ", ",
  ])("300,000 characters of %j in a directive or a link", (unit) => {
  const value = `a${unit.repeat(300_000 / unit.length)}b`;
  for (const name of [
    "sub",
    "each",
    "if",
    "sub:hidden",
    "props",
    "sub:style",
    "let:a",
    "sub:*",
    "setTag",
    "include",
    "snippet",
    "style",
    "srcset",
    "href",
  ]) {
    expectTemplateOrRefusal(() => t(`<p ${name}="${value}"></p>`));
  }
  expectTemplateOrRefusal(() => t(`<p each="x in ${value}"></p>`));
});
