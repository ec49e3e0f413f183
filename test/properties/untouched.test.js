import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "../support/helpers.js";
import { holds, textOf } from "../support/property.js";
import { HOMES, MOVABLE, TAGS, TEXT } from "../support/sloppy.js";

const DOCUMENT = [
  "<!doctype html>",
  "<html>",
  "<head>",
  "</head>",
  "<body>",
  "</body>",
  "</html>",
  "<frameset>",
  "<?x?>",
];

test("HTML with no directives, sloppy or not, comes out identical", () => {
  holds(
    [textOf([...TAGS, ...TEXT, ...TEXT, ...DOCUMENT], 14)],
    (html) => {
      expect(t(html).getHTML()).toBe(html);
    },
    3000,
  );
});

test("moved content opens and closes nothing in its new home", () => {
  const inEitherMode = fc.constantFrom(...HOMES.map((source) => t(source)));
  // jsdom skips most tags inside a select, so Chromium judges those.
  const pieces = MOVABLE.filter((piece) => !/^<select/i.test(piece));
  holds(
    [textOf(pieces, 10), inEitherMode],
    (html, host) => {
      const { body } = host.sub(t(`<body bind="c">${html}`)).getDocument();
      const home = body.firstChild.firstChild.firstChild;
      expect(home.lastChild.nodeValue).toMatch(/tail$/);
      expect(home.nextSibling.localName).toBe("form");
    },
    600,
  );
});
