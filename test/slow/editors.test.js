import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import service from "vscode-html-languageservice";
import { PROJECT, t } from "../support/helpers.js";

const read = (name) => readFileSync(`${PROJECT}/${name}`, "utf8");
const documented = (name) =>
  JSON.parse(read("docs/editors.md").split(`\`\`\`json file=.vscode/${name}\n`)[1].split("```")[0]);

/** What VS Code offers and shows where the | stands. */
function editor(dataFile, marked) {
  const provider = service.newHTMLDataProvider("html-splicer", JSON.parse(read(dataFile)));
  const html = service.getLanguageService({ customDataProviders: [provider], useDefaultDataProvider: false });
  const document = service.TextDocument.create("file:///p.html", "html", 1, marked.replace("|", ""));
  const args = [document, document.positionAt(marked.indexOf("|")), html.parseHTMLDocument(document)];
  const inserts = html.doComplete(...args).items.map(({ textEdit }) => textEdit.newText);
  return {
    inserts: inserts.filter((text) => !text.startsWith("data-$")),
    hover: html.doHover(...args)?.contents.value,
  };
}

describe("the custom data", () => {
  const [setting] = documented("settings.json")["html.customData"];
  const plain = setting.replace("./node_modules/html-splicer/", "");
  const prefixed = "dist/data-splice.html-data.json";

  test("completes directives, with quotes for those that take a value", () => {
    expect(editor(plain, "<li |>").inserts).toEqual(
      expect.arrayContaining([
        'sub="$1"',
        'each="$1"',
        'sub:href="$1"',
        'else-if="$1"',
        'props="$1"',
        "else",
        "forward",
        "removeTag",
      ]),
    );
  });

  test("explains a directive, with its forms", () => {
    expect(editor(plain, '<p in|s="a.b">').hover).toMatch(
      /^Marks where .*\n\n```html\n<div ins="prefix.name">\n<div ins="prefix.name\?">\n```$/,
    );
    expect(editor(prefixed, '<p data-splice-sub-hr|ef="a">').hover).toContain('<div data-splice-sub-href="name">');
  });

  test("offers only what the loader knows", () => {
    const names = editor(prefixed, "<p |>").inserts.map((text) => text.split("=")[0]);
    // With this prefix, the loader refuses by name an attribute that is no directive.
    const isUnknown = (name) => {
      try {
        return !t(`<p data-splice-if="a"></p><p ${name}="a"></p>`, { attributePrefix: "data-splice-" });
      } catch (error) {
        return error.message.includes("There is no directive");
      }
    };
    expect(names.length).toBeGreaterThan(12);
    expect([...names, "data-splice-sbu"].filter(isUnknown)).toEqual(["data-splice-sbu"]);
  });
});
