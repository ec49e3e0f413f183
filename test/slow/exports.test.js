import { readFileSync } from "node:fs";
import { publint } from "publint";
import { expect, test } from "vitest";
import { node, PROJECT, project } from "../support/helpers.js";

test("require() loads it, and jsdom waits for getDocument()", async () => {
  const root = project({
    "main.cjs": `
      const page = new (require("html-splicer").TemplateBuilder)().newTemplate('<img src="a">');
      const hasJSDOM = () => Object.keys(require.cache).some((path) => /node_modules.jsdom/.test(path));
      console.log(page.getHTML("/s"), hasJSDOM(), page.getDocument().images.length, hasJSDOM());`,
  });
  expect((await node(["main.cjs"], { cwd: root })).stdout).toBe('<img src="/s/a"> false 1 true\n');
});

test("publint finds no fault", async () => {
  expect((await publint({ pkgDir: PROJECT, pack: false, level: "warning" })).messages).toEqual([]);
});

// These lists change only on purpose.
test.each([
  ["", "HTMLSplicerError HTMLSplicerException HTMLTemplate TemplateBuilder paginate serialize trusted"],
  ["/runtime", "HTMLSplicerError HTMLSplicerException HTMLTemplate fromCompiled paginate trusted"],
  ["/http", "createResponder createSender errorResponse sendError"],
  ["/express", "errorPage useTemplates"],
  ["/fastify", "templates"],
  ["/email", "renderEmail"],
  ["/vite", "reloadTemplates viteRules"],
])("html-splicer%s exports just what the docs describe", async (path, names) => {
  expect(
    Object.keys(await import(`html-splicer${path}`))
      .sort()
      .join(" "),
  ).toBe(names);
  for (const name of names.split(" ")) expect(readFileSync(`${PROJECT}/docs/api.md`, "utf8")).toContain(`\`${name}\``);
});

test("the error codes are those of the docs", () => {
  const codes =
    "bad-argument bad-encoding bad-module bad-template bad-value cycle dummy-content limit-exceeded missing-binding missing-insertion not-found snippet-failed snippet-not-run unmatched-rule unsafe-value";
  const found = (path, pattern) =>
    readFileSync(`${PROJECT}/${path}`, "utf8").split("## Limits")[0].match(pattern).join(" ");
  expect(found("dist/runtime/errors/errors.d.ts", /(?<=ErrorCode = [^;]*")[a-z-]+(?=")/g)).toBe(codes);
  expect(found("docs/errors.md", /(?<=^\| `)[a-z-]+(?=` \|)/gm)).toBe(codes);
});
