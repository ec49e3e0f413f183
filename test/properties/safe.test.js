import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "../support/helpers.js";
import {
  ATTRIBUTE_NAMES,
  GUARDED_PLACES,
  PIECES,
  RECORD_PLACES,
  TAG_NAMES,
  TEXT_PLACES,
  THREATS,
} from "../support/hostile.js";
import { holds, outcomeOf, textOf } from "../support/property.js";
import { threatsIn } from "../support/threats.js";

const hostile = textOf(PIECES);
// Pieces in a random order seldom add up to a working threat, so these start from one.
const nearThreat = fc
  .tuple(textOf(PIECES, 1), fc.constantFrom(...THREATS), textOf(PIECES, 2))
  .map((parts) => parts.join(""));

// `v` arrives as a string, or as a binding that got it in another kind of element.
const routes = fc.constantFrom(
  (v) => ({ v }),
  ...["p", "title", "textarea"].map((tag) => (v) => t(`<${tag} bind="v" sub="v"></${tag}>`).sub({ v })),
  (v) => t('<svg><text bind="v" sub="v"></text></svg>').sub({ v }),
);

function outlineOf(document) {
  return [...document.getElementsByTagName("*")].map(
    (element) => `${element.localName} ${element.getAttributeNames()}`,
  );
}

test("text reads back as it was given, and changes no element or attribute", () => {
  holds(
    [fc.constantFrom(...TEXT_PLACES), routes, hostile],
    ([source, read], route, v) => {
      const page = t(`${source}<hr>`);
      const document = page.sub(route(v)).getDocument();
      expect(outlineOf(document)).toEqual(outlineOf(page.sub({ v: "x" }).getDocument()));
      expect(read(document.getElementById("x"))).toBe(v);
    },
    600,
  );
});

test("no string yields a script URL, or a style that loads something", () => {
  const bases = fc.constantFrom(undefined, "/s", ".", "..", "https://cdn.test/");
  holds(
    [fc.constantFrom(...GUARDED_PLACES), routes, fc.oneof(hostile, nearThreat), bases],
    (source, route, v, base) => {
      const page = t(`<body>${source}<hr>`);
      const document = page.sub(route(v)).getDocument(base);
      expect(outlineOf(document)).toEqual(outlineOf(page.sub({ v: "x" }).getDocument()));
      expect(threatsIn(document)).toEqual([]);
    },
    600,
  );
});

test.each(GUARDED_PLACES)("every plain threat is stopped in %s", (source) => {
  const page = t(`<body>${source}`);
  for (const v of THREATS) expect(threatsIn(page.sub({ v }).getDocument()), v).toEqual([]);
});

const REFUSALS = ["bad-value", "unsafe-value"];
/** On other elements, these attributes are mere text. */
const ONLY_ON = { data: "<object", code: "<embed" };

test("no record of attributes yields a threat, or an attribute that it does not name", () => {
  const name = fc.oneof(fc.constantFrom(...ATTRIBUTE_NAMES), fc.constantFrom(...ATTRIBUTE_NAMES), hostile);
  const value = fc.oneof(hostile, nearThreat, fc.constantFrom(...THREATS), fc.array(nearThreat, { maxLength: 1 }));
  holds(
    [fc.constantFrom(...RECORD_PLACES), name, value],
    (source, key, v) => {
      fc.pre(!Object.hasOwn(ONLY_ON, key) || source.startsWith(ONLY_ON[key]));
      const page = t(`<body>${source}<hr>`);
      const document = outcomeOf(() => page.sub({ r: new Map([[key, v]]) }).getDocument("/s"));
      if (REFUSALS.includes(document)) return;
      expect(outlineOf(document)).toEqual(outlineOf(page.sub({ r: new Map([[key, "x"]]) }).getDocument()));
      expect(threatsIn(document)).toEqual([]);
    },
    400,
  );
});

test("setTag takes no name that runs, loads or swallows anything", () => {
  const page = t('<div setTag="v" sub:href="link" sub="link"></div><hr>');
  for (const v of TAG_NAMES)
    expect(
      outcomeOf(() => page.render({ v, link: "f()" })),
      v,
    ).toBe("unsafe-value");
  holds([fc.tuple(fc.constantFrom("a", "b"), textOf(PIECES, 2)), fc.constantFrom(...THREATS)], (parts, link) => {
    const document = outcomeOf(() => page.sub({ v: parts.join(""), link }).getDocument());
    if (REFUSALS.includes(document)) return;
    expect(outlineOf(document).slice(3)).toEqual([`${parts.join("")} href`, "hr "]);
    expect(threatsIn(document)).toEqual([]);
  });
});

test("the search for threats covers every attribute that these tests fill", () => {
  const names = new Set(GUARDED_PLACES.flatMap((source) => source.match(/(?<=sub:)[\w:]+(?==)/g) ?? []));
  for (const name of [...names].filter((each) => !["title", "class"].includes(each))) {
    const unguarded = t(THREATS.map((threat) => `<p ${name}="${threat}"></p>`).join(""));
    expect(threatsIn(unguarded.getDocument()), name).not.toEqual([]);
  }
});

test("content with open tags stays safe when it moves between HTML, SVG and text", () => {
  const contents = fc.constantFrom(...TEXT_PLACES.map(([source]) => source), '<a sub:title="v" sub="v"></a>');
  const homes = fc.constantFrom("div", "svg", "math", "noscript", "template", "textarea", "title");
  holds([contents, homes, hostile], (content, home, v) => {
    const page = t(`<body><${home} sub="c"></${home}><hr>`).sub(t(`<div bind="c">${content}</div>`));
    expect(outlineOf(page.sub({ v }).getDocument())).toEqual(outlineOf(page.sub({ v: "x" }).getDocument()));
  });
});
