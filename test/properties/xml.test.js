import { text } from "node:stream/consumers";
import fc from "fast-check";
import { trusted } from "html-splicer";
import { expect, test } from "vitest";
import { t } from "../support/helpers.js";
import { holds, holdsLater, textOf } from "../support/property.js";
import { elementsOf, named } from "../support/xml.js";

// biome-ignore format: pieces of one kind share a line
const hostile = textOf([
  "a", " ", "é", "😀", "\ud83d", "\0", "\v", "\x1f", "\uffff", "\r", "\n", "\t", "\f",
  "&", ";", "#", "&amp;", "&nbsp;", "&#0;", "&#X41;", "&#99999999;", "&zz;", "]", "]]>", "{", "-", "--",
  "<", ">", "/", '"', "'", "=", "?", ":", "<!--", "-->", "<![CDATA[", "<?", "<?xml ", "?>", "<!DOCTYPE a>", "<!",
  "<p>", "</p>", "<b ", "<o:p>", "x:y=", "xmlns", "xmlns:x", "<br>", "</br", "<li>", "<script>", "</script>", "<style>",
  "</svg>", "</html>", "</feed>", "</div>",
], 12);
const allowed = (value) =>
  [...value].filter((char) => /[\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(char)).join("");

const CARD = t('<p sub:title="v" sub:hidden="v">a&nbsp;<br><i sub="v"></i><!-- a -- b -->');
const value = fc.oneof(
  hostile,
  hostile.map(trusted),
  hostile.map((v) => CARD.sub({ v })),
  fc.constantFrom(true, false, null, 0, -1.5),
);

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const FILES = {
  "part.xml": '<?xml version="1.0"?><link sub:href="v" sub="/p/{v}"/>',
  "part.html": '<li><input sub:value="v" sub:checked="v"><li sub="v">',
};
const SOURCES = {
  "a.atom": `<?xml version="1.0"?><feed xmlns="http://www.w3.org/2005/Atom"><entry each="v in values" sub:a="v" sub:b="]]{v}>">
    <title sub="v"/><uri sub="v"/><x sub="v" removeTag/>><![CDATA[ ]]><id sub="]{v}]"/><x include="part.xml"/>
    <rights sub="html | sanitize"/><summary include="part.html"/><content><div ${XHTML} sub:hidden="v" sub="v"/></content></entry></feed>`,
  "a.xhtml": `<!DOCTYPE html><html ${XHTML}><body><div each="v in values" sub:title="v" sub:hidden="v"><p sub="v"></p>
    <a sub:href="v" sub="a{v}"></a><pre sub="v"></pre><textarea sub="v"></textarea><i sub="html | sanitize"></i><ul include="part.html"></ul>
    <!--[if mso]><b sub="v"></b><![endif]--></div></body></html>`,
  "a.svg": `<svg xmlns="http://www.w3.org/2000/svg"><g each="v in values" sub:id="v"><title sub="v"/><text sub="v"/></g></svg>`,
};

test.each(Object.keys(SOURCES))("%s is well-formed whatever the data, and its stream is the same", (name) => {
  const template = named(name, SOURCES[name], FILES);
  return holdsLater(
    [fc.array(value, { maxLength: 3 }), hostile],
    async (values, html) => {
      const page = template.render({ values, html }, "https://a.test/");
      expect(() => elementsOf(page), page).not.toThrow();
      const later = values.map((one) => Promise.resolve(one));
      expect(await text(template.stream({ values: later, html }, "https://a.test/"))).toBe(page);
    },
    600,
  );
});

test("a parser reads back text and attributes, less what XML forbids", () => {
  const template = named("a.xml", '<a sub:b="v" sub="v"/>');
  holds([hostile, fc.constantFrom(0, 8180, 8190)], (end, length) => {
    const v = "x".repeat(length) + end;
    expect(elementsOf(template.render({ v }))).toEqual([
      { name: "a", attributes: { b: allowed(v) }, text: allowed(v) },
    ]);
  });
});

test("a source loads only if it is well-formed, and then comes out untouched", () => {
  // biome-ignore format: pieces of one kind share a line
  const content = textOf([
    "<b>x</b>", "<B/>", "<br c='>' />", "<link>u</link >", "<title/>", "<!-- > -->", "<?p >?>", "<![CDATA[<&]]>", "<b>", "</b>",
    " ", "\r\n", "\r", "😀", "&amp;", "&#65;", "&", "]", ">", "<",
  ], 6);
  holds(
    [content],
    (inside) => {
      const source = `<a>${inside}</a>`;
      try {
        elementsOf(source);
      } catch {
        expect(() => named("a.xml", source)).toThrow(expect.objectContaining({ code: "bad-template" }));
        return;
      }
      expect(named("a.xml", source).render()).toBe(source);
    },
    1200,
  );
});
