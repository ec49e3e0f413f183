import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TemplateBuilder } from "html-splicer";
import { reloadTemplates, viteRules } from "html-splicer/vite";
import { describe, expect, test } from "vitest";
import { failure, folder, site } from "../../support/helpers.js";

const MANIFEST = {
  "src/main.ts": { file: "main.js", isEntry: true, css: ["main.css"], imports: ["_a"], dynamicImports: ["_late"] },
  _a: { file: "a.js", css: ["a.css"], imports: ["src/main.ts"] },
  _late: { file: "late.js", css: ["late.css"] },
  "src/small.ts": { file: "small.js", isEntry: true, css: ["small.css"] },
  "src/other.ts": { file: "other.js", isEntry: true, css: ["other.css"], imports: ["_a"] },
  "src/my logo.svg": { file: "my logo-1.svg" },
};
const SMALL = '<link rel="stylesheet" href="/small.css"><script src="/small.js"></script>';

const saved = (content) => join(folder({ "manifest.json": content }), "manifest.json");
const built = (options) => viteRules({ manifest: saved(JSON.stringify(MANIFEST)), ...options });
const page = (source, rules = built()) => new TemplateBuilder({ rules }).newTemplate(source);

describe("in production", () => {
  test("a script brings the stylesheets and modules of its static imports", () => {
    const html = page(
      '<script crossorigin src="../src/main.ts"></script>',
      built({ base: "https://cdn.test/s" }),
    ).getHTML();
    expect(html.replaceAll("https://cdn.test/s/", "")).toBe(
      '<link rel="stylesheet" href="a.css" crossorigin=""><link rel="stylesheet" href="main.css" crossorigin="">' +
        '<link rel="modulepreload" href="a.js" crossorigin=""><script crossorigin src="main.js"></script>',
    );
  });

  test("an asset keeps its fragment, and the manifest may be a URL", () => {
    const rules = viteRules({ manifest: pathToFileURL(saved(JSON.stringify(MANIFEST))) });
    expect(page('<img src="/src/my%20logo.svg#a">', rules).getHTML("/static")).toBe('<img src="/my%20logo-1.svg#a">');
  });

  test("an entry that the manifest lacks is named, with its place", () => {
    const error = failure("bad-template", () => page('<p>\n<script src="src/mian.ts"></script>'));
    expect(error.line).toBe(2);
    expect(error.message).toContain('has no entry "src/mian.ts". Did you mean "src/main.ts"?');
  });

  test.each([
    ['<img src="img/a.png"><img src="https://a.test/src/a.png"><a href="src/a"></a><img src="src/{{a}}">', null],
    ['<img src="src/a.png" keepURL>', '<img src="src/a.png">'],
    ['<img src="src/sample.png" sub:src="v">', '<img src="src/v.png">'],
    ['<div remove><script src="src/mock.ts"></script></div>', ""],
  ])("%s is left alone", (source, expected) => {
    expect(page(source).render({ v: "src/v.png" })).toBe(expected ?? source);
  });

  test("the added tags follow their script's branch", () => {
    const tags = page('<b if="a"></b><script else-if="b" src="src/small.ts"></script><i else></i>');
    const shown = [
      { a: true, b: true },
      { a: false, b: true },
      { a: false, b: false },
    ].map((data) => tags.render(data));
    expect(shown).toEqual(["<b></b>", SMALL, "<i></i>"]);
  });

  test("what two scripts share is written before the first that is shown", () => {
    const both = page('<script if="on" src="src/main.ts"></script><script src="src/other.ts"></script>');
    const linksOf = (on) => both.render({ on }).match(/\w+\.(?:css|js)/g);
    // The shared chunk imports main.js, so the second script preloads that too.
    expect(linksOf(true)).toEqual(["a.css", "main.css", "a.js", "main.js", "other.css", "main.js", "other.js"]);
    expect(linksOf(false)).toEqual(["main.css", "a.css", "other.css", "main.js", "a.js", "other.js"]);
  });

  test("a once script brings its stylesheet once, from a loop or a component", () => {
    const files = {
      "part.html": '<script once src="src/small.ts"></script>',
      "page.html": '<x-part each="n in all"></x-part><x-part></x-part>',
    };
    const template = site(files, { rules: built(), components: { "x-part": "part" } }).load("page");
    expect(template.render({ all: [1, 2] })).toBe(SMALL);
    expect(template.render({ all: [] })).toBe(SMALL);
  });

  test("the added tags get their script's nonce", () => {
    const rules = [built(), { script: { "sub:nonce": "n" } }];
    expect(
      page('<script src="src/small.ts"></script>', rules)
        .render({ n: "1" })
        .match(/ nonce="1"/g),
    ).toHaveLength(2);
  });

  test("a page and its layout write a shared entry once, and the page's own in the head", () => {
    const script = '<script src="src/small.ts"></script>';
    const files = {
      "layout.html": `<html><head ins="head.more?">${script}</head><body sub="content"></body></html>`,
      "page.html": `<html extends="layout"><head bind="head.more">${script}<script if="on" src="src/main.ts"></script></head><body bind="content"></body></html>`,
    };
    const template = site(files, { rules: built() }).load("page");
    expect(template.render({ on: false })).toBe(`<html><head>${SMALL}</head><body></body></html>`);
    expect(template.render({ on: true })).toMatch(/main\.css.*main\.js"><\/script><\/head>/);
  });

  test.each([
    [() => join(folder(), "gone.json"), "not-found", "vite build"],
    [() => saved("{"), "bad-value", "not valid JSON"],
    [() => saved('{ "name": "A web app" }'), "bad-value", "not a manifest of Vite"],
  ])("a manifest that cannot be used is refused at once: %#", (manifest, code, message) => {
    expect(failure(code, () => viteRules({ manifest: manifest() })).message).toContain(message);
  });
});

test("in development, links lead to the server, and a stylesheet brings the client", () => {
  const rules = viteRules({ server: "http://127.0.0.1:5173/", base: "/s", sources: ["./ui/"] });
  const html = page(
    '<link rel="stylesheet" href="ui/a.css"><img src="ui/a.png"><img src="src/a.png">',
    rules,
  ).getHTML();
  expect(html.replaceAll("http://127.0.0.1:5173/s/", "~")).toBe(
    '<script type="module" src="~@vite/client"></script><link rel="stylesheet" href="~ui/a.css"><img src="~ui/a.png"><img src="src/a.png">',
  );
});

test.each([
  { server: "localhost:5173" },
  { server: true },
  { base: "./" },
  { sources: "." },
  { manifest: 1 },
  { dev: 1 },
])("%j is refused", (options) => {
  expect(failure("bad-argument", () => viteRules(options)).message).toContain(Object.keys(options)[0]);
});

test("reloadTemplates needs folders", () => {
  failure("bad-argument", () => reloadTemplates());
});
