// Whatever a template is called or holds, it stays data in the code that is generated for it.
import fc from "fast-check";
import { TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";
import { moduleIn } from "../support/compiled.js";
import { COMMAND, folder } from "../support/helpers.js";
import { holds, holdsLater, textOf } from "../support/property.js";
import { warmNode } from "../support/warm-node.js";

const PAYLOAD = "(globalThis.hasRun=1)";
// Each of these ends a string, a comment or a line in JavaScript, or is a word that the generated code has.
const BREAKS = ['"', "'", "\\", "*/", "//", "$", "\u2028", ";", ")", "+", "=", "\ud7ff", PAYLOAD];
const WORDS = ["yield", "value", "frame", "sites", "then", "__proto__x", "return", "slots"];
const words = textOf([...BREAKS, ...WORDS], 5).map((text) => `k${text}k`);

const escaped = (text) => text.replaceAll('"', "&quot;");

function caseFor(name, member, text) {
  const [quoted, inner] = [name, `row.${member}`].map((each) => `\`${escaped(each)}\``);
  const source = `${text}<!--${text}--><p title="${escaped(text)}" if="${quoted}" sub="${quoted}"></p><i each="row in rows" sub="${inner}"></i><b bind="part">${text}</b>`;
  const page = `${text}<!--${text}--><p title="${escaped(text)}">one</p><i>two</i><b>${text}</b>`;
  return { source, page, data: { [name]: "one", rows: [{ [member]: "two" }] } };
}

function check(template, { page, data }) {
  expect([template.render(data), template.sub(data).getHTML()]).toEqual([page, page]);
  expect(globalThis.hasRun).toBeUndefined();
}

const keys = words.map((word) => word.replaceAll(".", "_"));

test("no name, file name or markup becomes code", () => {
  holds([keys, keys, words, words], (name, member, text, file) => {
    const sample = caseFor(name, member, text);
    const fileName = `${file.replace(/[/\\]/g, "")}.html`;
    check(new TemplateBuilder({ roots: new Map([[fileName, sample.source]]) }).load(fileName), sample);
  });
});

const sharedNode = warmNode();

test("nor does it in a compiled module, where globals are stored too", () =>
  holdsLater(
    [keys, keys, words, fc.boolean()],
    async (name, member, text, isGlobal) => {
      const sample = caseFor(name, member, text);
      const stem = text.replace(/[/\\]/g, "");
      const config = `export default { globals: ${JSON.stringify(isGlobal ? sample.data : {})} };`;
      const cwd = folder({ [`t/${stem}.html`]: sample.source, "config.mjs": config });
      const result = await sharedNode([COMMAND, "compile", "t", "--out", "out", "--config", "config.mjs"], { cwd });
      expect(result.stderr).toBe("");
      check(moduleIn(`${cwd}/out/${stem}.js`), isGlobal ? { ...sample, data: {} } : sample);
    },
    40,
  ));
