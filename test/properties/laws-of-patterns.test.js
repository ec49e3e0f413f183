// A pattern keeps its pieces until it is written, so its way there makes no difference.
import fc from "fast-check";
import { TemplateBuilder, trusted } from "html-splicer";
import { expect, test } from "vitest";
import { PIECES, THREATS } from "../support/hostile.js";
import { holds, outcomeOf, textOf } from "../support/property.js";

/** Each place has `@` for the value of its directive. */
const PLACES = [
  '<p sub="@"></p>',
  '<textarea sub="@"></textarea>',
  '<p sub:title="@"></p>',
  '<p sub:class="@" class="own" sub:class.on="yes"></p>',
  '<p sub:style="@"></p>',
  '<a sub:href="@"></a>',
  '<a sub:hx-get="@"></a>',
  '<img sub:srcset="@">',
  '<script sub:src="@"></script>',
  '<script sub:src="@" once></script>',
  '<svg><rect sub:fill="@"/></svg>',
  '<p sub:onclick="@"></p>',
  '<x-link sub:href="@"></x-link>',
  '<x-link sub:style="@"></x-link>',
];

/** A step on the way names the pattern `given`, and hands one of these values to the place inside it. */
const HANDED = [
  "given",
  "none | default(given)",
  "none ?? given",
  "given ?? 'other'",
  "yes ? given : 'other'",
  "not yes ? 'other' : given",
];

const CARRIERS = {
  let: (inside) => `<template removeTag let:given="@">${inside}</template>`,
  prop(inside, files) {
    const name = `c${files.size}`;
    files.set(`parts/${name}.html`, `<template removeTag props="given">${inside}</template>`);
    return `<x-${name} sub:given="@"></x-${name}>`;
  },
};

const piece = fc.constantFrom(
  "{a.v}",
  "{b.v}",
  "{a.v | upper}",
  "{a.v | path}",
  "{a.n, plural, one {{b.v}} other {#/{b.v}}}",
  "{b.n, select, other {{a.v}}}",
);
const literal = fc.constantFrom(
  "",
  "",
  "/",
  "/p/",
  "//",
  "https://",
  "?q=",
  "#",
  " 2x",
  "color: ",
  "url(",
  ")",
  "java",
);
const pattern = fc
  .tuple(literal, fc.array(fc.tuple(piece, literal), { minLength: 1, maxLength: 2 }))
  .map((parts) => parts.flat(2).join(""));
const text = fc.oneof(textOf(PIECES, 3), fc.constantFrom("/host.test", "a b", "..", "", ...THREATS));
const value = fc.oneof(
  text,
  text,
  text.map(trusted),
  fc.constantFrom(null, 3, ["a/b", "c"], new URLSearchParams("a=b c")),
);
const record = fc.record({ v: value, n: fc.nat(2) });

function pageWith(place, written, steps) {
  const files = new Map([["parts/link.html", '<a props="label?" style="top: 0"></a>']]);
  const outermost = steps.reduce(
    (inner, [carrier, handed]) => CARRIERS[carrier](inner.replace("@", handed), files),
    place,
  );
  const builder = new TemplateBuilder({ roots: files, components: { "x-*": "parts/*" } });
  return builder.newTemplate(outermost.replace("@", () => written));
}

test("a pattern is encoded and guarded as if it had been written where it ends up", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("let", "prop"), fc.constantFrom(...HANDED)), {
    minLength: 1,
    maxLength: 3,
  });
  holds(
    [fc.constantFrom(...PLACES), pattern, steps, record, record],
    (place, written, way, a, b) => {
      const data = { a, b, yes: true };
      const expected = outcomeOf(() => pageWith(place, written, []).render(data, "/base"));
      const page = pageWith(place, written, way);
      expect(outcomeOf(() => page.render(data, "/base"))).toBe(expected);
      expect(outcomeOf(() => page.sub("a", a).sub("b", b).render({ yes: true }, "/base"))).toBe(expected);
    },
    600,
  );
});

test("a trusted piece does not change what happens to the others", () => {
  const places = fc.constantFrom(...PLACES.filter((place) => !place.includes("onclick")));
  holds([places, literal, literal, text], (place, before, between, start) => {
    const page = pageWith(place, `${before}{word}${between}{v}`, []);
    const outcomeWith = (word) => outcomeOf(() => page.render({ word, v: `${start}x` }));
    expect(outcomeWith(trusted("word"))).toBe(outcomeWith("word"));
  });
});

test.each(["script", "style"])("the words of a prop never become the code of a <%s>", (tag) => {
  holds(
    [pattern, record, record],
    (written, a, b) => {
      const page = pageWith(`<${tag} sub="@"></${tag}>`, written, [["prop", "given"]]);
      // A filter in the pattern may refuse its value first.
      const asText = outcomeOf(() => pageWith('<p sub="@"></p>', written, []).render({ a, b }));
      expect(outcomeOf(() => page.render({ a, b }))).toBe(asText === "bad-value" ? asText : "unsafe-value");
    },
    60,
  );
});
