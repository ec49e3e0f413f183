import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "../support/helpers.js";
import { holds, textOf } from "../support/property.js";

const SEGMENTS = ["a/", "b c/", "../", "./", "%2e%2e/", "é/", "x:y/", "a//", "d\\"];
const folder = fc.tuple(
  fc.constantFrom("", "/", "./", "../", "//cdn.test/", "https://cdn.test/"),
  textOf(
    SEGMENTS.filter((segment) => segment !== "x:y/"),
    3,
  ),
);
const link = fc
  .tuple(
    fc.constantFrom("", "", "/", "./", " ", "\\"),
    textOf(SEGMENTS, 4),
    fc.constantFrom("f.png", "..", "f'(&.png", "f\t.png "),
    fc.constantFrom("", "?q=1&r=é '", "#h /../"),
  )
  .map((parts) => parts.join(""));
const page = fc.constantFrom(
  "https://site.test/",
  "https://site.test/one/two/three/page?x",
  "http://site.test:8080/one/",
);

test("a browser fetches what it would under <base href>, for written links and for data", () => {
  holds(
    [folder, fc.boolean(), link, page],
    (parts, isNamedByPage, url, address) => {
      const base = parts.join("");
      const expected = URL.parse(url, new URL(base || ".", address))?.href;
      const template = t(`<img src="${url.replaceAll("&", "&amp;")}"><img sub:src="url">`).sub({ url });
      const [written, fromData] = template.getDocument(isNamedByPage ? `${base}index.html?query` : base).images;
      expect(URL.parse(written.getAttribute("src"), address)?.href).toBe(expected);
      if (!url.trim().startsWith("x:")) expect(URL.parse(fromData.getAttribute("src"), address)?.href).toBe(expected);
    },
    1000,
  );
});
