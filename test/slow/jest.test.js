import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { node, PROJECT } from "../support/helpers.js";
import { installed, RESULTS, SITE, USES } from "../support/installed.js";

const CHECKS = `
  const builder = new TemplateBuilder({ roots: "templates" });
  expect(${USES}).toEqual(${JSON.stringify(RESULTS)});
  expect(builder.newTemplate("<title>Tea</title>").getDocument().title).toBe("Tea");
  const mail = builder.newTemplate("<style>b{top:0}</style><b>Tea</b>");
  expect(renderEmail(builder, mail, { inlineCSS: true, text: true })).toMatchObject({ html: '<b style="top: 0;">Tea</b>', text: "Tea" });
  expect(() => builder.load("pgae")).toThrow('Did you mean "page.html"?');`;

const DOCUMENTED = Object.fromEntries(
  [...readFileSync(`${PROJECT}/docs/deploying.md`, "utf8").matchAll(/^```js file=(.*)\n([^`]*)/gm)].map(
    ([, name, code]) => [name, code],
  ),
);

const FLAG = "--experimental-vm-modules";

const AS_MODULE = `
  import { Element } from "domhandler";
  import { TemplateBuilder } from "html-splicer";
  import { renderEmail } from "html-splicer/email";
  test("loads", () => { ${CHECKS} });`;

const asCommonJS = (load) => `
  test("loads", async () => {
    const { Element } = ${load}("domhandler");
    const { TemplateBuilder } = ${load}("html-splicer");
    const { renderEmail } = ${load}("html-splicer/email");
    ${CHECKS}
  }, 60_000);`;

test.each([
  ["an ES module", [FLAG], { "a.test.js": AS_MODULE }],
  ["CommonJS with import()", [FLAG], { "a.test.cjs": asCommonJS("await import") }],
  ["CommonJS with require(), set up as the docs say", [], { ...DOCUMENTED, "a.test.cjs": asCommonJS("require") }],
])("Jest runs a test that is %s", async (_, flags, files) => {
  const cwd = installed({ ...SITE, ...files });
  const { status, stderr } = await node(
    [
      ...flags,
      `${PROJECT}/node_modules/jest/bin/jest.js`,
      "--runInBand",
      "--no-watchman",
      `--cacheDirectory=${cwd}/.cache`,
    ],
    { cwd },
  );
  expect(stderr).toContain("1 passed, 1 total");
  expect(status).toBe(0);
});
