import { readFileSync } from "node:fs";
import { TemplateBuilder } from "html-splicer";
import { fromCompiled } from "html-splicer/runtime";
import { expect, test } from "vitest";
import { COMMAND, failure, project } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";

const sharedNode = warmNode();

// The argument that a module's text gives to fromCompiled.
function storedIn(path) {
  const [fields] = /(?<=fromCompiled\(){.*}/s.exec(readFileSync(path, "utf8"));
  return JSON.parse(fields.replace(/^ {2}(\w+):/gm, '"$1":').replace(/,\n( *[\]}])/g, "$1"));
}

async function compiled(source, config = "{}") {
  const root = project({ "t/page.html": source, "html-splicer.config.js": `export default ${config};` });
  const result = await sharedNode([COMMAND, "compile", "t", "--out", "out"], { cwd: root });
  expect(result).toMatchObject({ status: 0, stderr: "" });
  return storedIn(`${root}/out/page.js`);
}

test("a module that has lost or changed any entry is refused", async () => {
  const stored = await compiled('<a each="x in xs" sub:href="/p/{x}" sub="x | upper"></a>');
  expect(fromCompiled(stored).render({ xs: ["a"] })).toBe('<a href="/p/a">A</a>');
  for (const [index, entry] of stored.entries.entries()) {
    for (const entries of [stored.entries.toSpliced(index, 1), stored.entries.with(index, [...entry, 1])])
      failure("bad-module", () => fromCompiled({ ...stored, entries }));
  }
});

test("a module needs the filters and snippets that it names", async () => {
  const config = "{ filters: { same: (v) => v }, snippets: { stock: () => 1 } }";
  const stored = await compiled('<p sub="v | same"></p><p snippet="stock"></p>', config);
  expect(failure("bad-module", () => fromCompiled(stored)).message).toContain('no filter "same"');
  expect(failure("bad-module", () => fromCompiled(stored, { filters: { same: String } })).message).toContain("stock");
});

test("a module keeps strict", async () => {
  const source = '<p if="isOpen">Open</p>';
  expect(fromCompiled(await compiled(source, "{ strict: false }")).render({})).toBe("");
  const strict = fromCompiled(await compiled(source));
  failure("missing-binding", () => strict.render({}));
  expect(strict.render({ isOpen: undefined })).toBe("");
});

test("globals keep their kinds", async () => {
  const globals =
    "{ far: Infinity, big: 10n ** 20n, day: new Date(0), byId: new Map([[1, 'one']]), odd: { ['__proto__']: 'own' } }";
  const source = '<p sub="{far} {big} {day | date:iso} {byId | get(id)}"></p><i each="k, v in odd" sub="{k} {v}"></i>';
  expect(fromCompiled(await compiled(source, `{ globals: ${globals} }`)).render({ id: 1 })).toBe(
    "<p>Infinity 100000000000000000000 1970-01-01 one</p><i>__proto__ own</i>",
  );
});

test("elements with the same toggle keep their own classes", async () => {
  const page = fromCompiled(await compiled('<p class="a" sub:class.on="on"></p><p class="b" sub:class.on="on"></p>'));
  expect(page.render({ on: true })).toBe('<p class="a on"></p><p class="b on"></p>');
});

test("the module of a chain with a bind on each branch grows in step with the chain", async () => {
  const chain = (length) =>
    Array.from({ length }, (_, at) => `<p ${at === 0 ? "if" : "else-if"}="n == ${at}" bind="b${at}">${at}</p>`).join(
      "",
    );
  const [short, long] = [await compiled(chain(50)), await compiled(chain(500))];
  expect(JSON.stringify(long).length).toBeLessThan(JSON.stringify(short).length * 13);
  expect(fromCompiled(long).render({ n: 499 })).toBe(new TemplateBuilder().newTemplate(chain(500)).render({ n: 499 }));
});
