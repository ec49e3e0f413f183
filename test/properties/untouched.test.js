import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "../support/helpers.js";
import { holds, textOf } from "../support/property.js";

const NAMES =
  "div p b i a span table tr td tbody caption col ul li dd form select option svg g math mi pre h1 h2 button nobr object template noscript br".split(
    " ",
  );
const TAGS = NAMES.flatMap((name) => [`<${name}>`, `</${name}>`, `<${name.toUpperCase()} x = 'y' href=a/>`]);
const TEXT = [
  "x",
  " ",
  "\n",
  "\r\n",
  "&amp;",
  "&copy",
  "1 < 2",
  "<!--c-->",
  "</>",
  "\0",
  "{{ a }}",
  "<title>&</title>",
  "<script>1<2</script>",
];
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
  const source = '<b><span><x-home><template removeTag sub="c"></template>tail</x-home><form></form></span></b>';
  const inEitherMode = fc.constantFrom(t(source), t(`<!doctype html>${source}`));
  const pieces = [...TAGS, ...TEXT].filter((piece) => !/noscript/i.test(piece));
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
