import { readFileSync, statSync } from "node:fs";
import { TemplateBuilder } from "html-splicer";

import { fromCompiled } from "html-splicer/runtime";
import { expect, test } from "vitest";
import { moduleIn } from "../support/compiled.js";
import { COMMAND, failure, PROJECT, project } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";

const sharedNode = warmNode();

async function compiled(source, config = "{}") {
  const root = project({ "t/page.html": source, "html-splicer.config.js": `export default ${config};` });
  const result = await sharedNode([COMMAND, "compile", "t", "--out", "out"], { cwd: root });
  expect(result).toMatchObject({ status: 0, stderr: "" });
  return `${root}/out/page.js`;
}

test("a module runs only with the release that compiled it", async () => {
  const { version } = JSON.parse(readFileSync(`${PROJECT}/package.json`, "utf8"));
  const stored = await compiled('<a each="x in xs" sub:href="/p/{x}" sub="x | upper"></a>');
  expect(moduleIn(stored).render({ xs: ["a"] })).toBe('<a href="/p/a">A</a>');
  const ofAnother = (text) => text.replace(`fromCompiled("${version}"`, 'fromCompiled("0.0.1"');
  expect(failure("bad-module", () => moduleIn(stored, {}, ofAnother)).message).toContain("Compile it again");
  expect(failure("bad-module", () => fromCompiled({ format: 3, entries: [] })).message).toContain("Compile it again");
});

test("a module needs the filters and snippets that it names", async () => {
  const config = "{ filters: { same: (v) => v }, snippets: { stock: () => 1 } }";
  const stored = await compiled('<p sub="v | same"></p><p snippet="stock"></p>', config);
  expect(failure("bad-module", () => moduleIn(stored)).message).toContain('no filter "same"');
  expect(failure("bad-module", () => moduleIn(stored, { filters: { same: String } })).message).toContain("stock");
});

test("a module keeps strict", async () => {
  const source = '<p if="isOpen">Open</p>';
  expect(moduleIn(await compiled(source, "{ strict: false }")).render({})).toBe("");
  const strict = moduleIn(await compiled(source));
  failure("missing-binding", () => strict.render({}));
  expect(strict.render({ isOpen: undefined })).toBe("");
});

test("globals keep their kinds", async () => {
  const globals =
    "{ far: Infinity, big: 10n ** 20n, day: new Date(0), byId: new Map([[1, 'one']]), odd: { ['__proto__']: 'own' } }";
  const source = '<p sub="{far} {big} {day | date:iso} {byId | get(id)}"></p><i each="k, v in odd" sub="{k} {v}"></i>';
  expect(moduleIn(await compiled(source, `{ globals: ${globals} }`)).render({ id: 1 })).toBe(
    "<p>Infinity 100000000000000000000 1970-01-01 one</p><i>__proto__ own</i>",
  );
});

test("elements with the same toggle keep their own classes", async () => {
  const page = moduleIn(await compiled('<p class="a" sub:class.on="on"></p><p class="b" sub:class.on="on"></p>'));
  expect(page.render({ on: true })).toBe('<p class="a on"></p><p class="b on"></p>');
});

test.each([
  ["one name", (at) => `n == ${at}`, (at) => ({ n: at })],
  ["a name each", (at) => `is.n${at}?`, (at) => ({ is: { [`n${at}`]: true } })],
  ["a variable", (at) => `own == ${at}`, (at) => ({ n: at })],
])("the module of a chain with a bind on each branch grows in step with the chain: %s", async (_, testAt, dataFor) => {
  const branch = (_, at) => `<p ${at === 0 ? "if" : "else-if"}="${testAt(at)}" bind="b${at}">${at}</p>`;
  const chain = (length) => `<div let:own="n">${Array.from({ length }, branch).join("")}</div>`;
  const [short, long] = [await compiled(chain(20)), await compiled(chain(200))];
  expect(statSync(long).size).toBeLessThan(statSync(short).size * 13);
  for (const page of [moduleIn(long), new TemplateBuilder().newTemplate(chain(200))]) {
    const shown = [3, 100, 197, 198, 199].map((at) => page.fragment("b198").render(dataFor(at)));
    expect(shown).toEqual(["", "", "", "198", ""]);
  }
});
