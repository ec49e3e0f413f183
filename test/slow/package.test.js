import { cpSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { expect, test } from "vitest";
import { examplesOf } from "../support/examples.js";
import { folder, node, PROJECT, project, run, typeCheck, write } from "../support/helpers.js";

async function succeed(cwd, program, ...args) {
  const { status, stdout, stderr } = await run(program, args, { cwd });
  expect(status, stderr).toBe(0);
  return stdout;
}

// A copy, since packing builds again, and other tests are using this build.
function sources() {
  const root = folder();
  for (const name of [
    "src",
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "rollup.config.js",
    "README.md",
    "LICENSE",
    ".gitignore",
  ]) {
    cpSync(`${PROJECT}/${name}`, `${root}/${name}`, { recursive: true });
  }
  return root;
}

const INSTALLS = {
  async "npm pack"() {
    const root = sources();
    await succeed(root, "npm", "ci", "--prefer-offline", "--ignore-scripts", "--no-audit");
    return `${root}/${(await succeed(root, "npm", "pack", "--silent")).trim()}`;
  },
  async "a git URL"() {
    const root = sources();
    await succeed(root, "git", "init", "-q");
    await succeed(root, "git", "add", ".");
    await succeed(
      root,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.test",
      "-c",
      "commit.gpgsign=false",
      "commit",
      "-qm",
      "Test",
    );
    return `git+${pathToFileURL(root)}`;
  },
};

const CONSUMER = `
  import { HTMLSplicerError, type HTMLTemplate, type SnippetArguments, TemplateBuilder } from "html-splicer";
  const builder = new TemplateBuilder({
    filters: { half: (value: number) => value / 2 },
    snippets: { user: ({ context }: SnippetArguments<{ name: string }>) => ({ name: context.name }) },
    rules: { a: (element) => element.addClass("link") },
  });
  const page: HTMLTemplate = builder.newTemplate("<p></p>").sub("a", { b: 1 });
  export const results: [string, Uint8Array, boolean] = [page.getDocument("/s").title, page.getBytes(), page instanceof HTMLSplicerError];
`;

test.each(Object.entries(INSTALLS))(
  "installed from %s, it runs the README's example and has strict types",
  { timeout: 600_000 },
  async (_, make) => {
    const [{ files, code, output }] = examplesOf("README.md");
    const root = folder({ ...files, "package.json": '{ "type": "module" }', "main.js": code, "typed.ts": CONSUMER });
    await succeed(root, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", await make());
    expect((await succeed(root, process.execPath, "main.js")).trim()).toBe(output);
    expect(await succeed(root, "npx", "--no", "html-splicer", "check", "templates")).toContain("0 errors");
    expect(await typeCheck(root, ["typed.ts"], "--lib", "es2022", "--types", "")).toMatchObject({
      stdout: "",
      status: 0,
    });
  },
);

test("require() loads it, and jsdom waits for getDocument()", async () => {
  const root = project({
    "main.cjs": `
      const page = new (require("html-splicer").TemplateBuilder)().newTemplate('<img src="a">');
      const hasJSDOM = () => Object.keys(require.cache).some((path) => /node_modules.jsdom/.test(path));
      console.log(page.getHTML("/s"), hasJSDOM(), page.getDocument().images.length, hasJSDOM());`,
  });
  expect((await node(["main.cjs"], { cwd: root })).stdout).toBe('<img src="/s/a"> false 1 true\n');
});

test("the adapters' types fit their frameworks, and the DOM's Document is used where there is one", async () => {
  const root = project();
  write(root, {
    "main.ts": `
      import { createServer, type IncomingMessage } from "node:http";
      import express from "express";
      import Fastify from "fastify";
      import { TemplateBuilder } from "html-splicer";
      import { errorPage, useTemplates } from "html-splicer/express";
      import { templates } from "html-splicer/fastify";
      import { createResponder, createSender } from "html-splicer/http";
      const builder = new TemplateBuilder({ roots: new URL(".", import.meta.url) });
      const app = express();
      useTemplates(app, { builder, data: (request) => ({ path: request.path }) });
      app.get("/", (_request, response) => response.sendTemplate("a", { status: 404 })).use(errorPage);
      Fastify().register(templates, { builder, baseURL: (request) => request.hostname }).get("/", (_request, reply) => reply.sendTemplate("a"));
      // @ts-expect-error
      Fastify().get("/", (_request, reply) => reply.sendTemplate("a", { staus: 1 }));
      const send = createSender<IncomingMessage>({ builder, baseURL: (request) => request.headers.host });
      createServer((request, response) => send(request, response, "a"));
      export const response: Response = await createResponder({ builder })(new Request("http://127.0.0.1"), "a");
      export const page: Document = builder.load("a").getDocument();`,
  });
  expect(await typeCheck(root, ["main.ts"], "--lib", "es2022,dom", "--types", "node", "--skipLibCheck")).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test("publint finds no fault", async () => {
  expect((await publint({ pkgDir: PROJECT, pack: false, level: "warning" })).messages).toEqual([]);
});

// What is released must keep working, so these lists only ever grow, and on purpose.
test.each([
  ["", "HTMLSplicerError HTMLSplicerException HTMLTemplate TemplateBuilder paginate trusted"],
  [
    "/runtime",
    "HTMLSplicerError HTMLSplicerException HTMLTemplate filtersFeature formsFeature fromCompiled fromCompiledWith paginate snippetsFeature srcsetFeature styleFeature trusted",
  ],
  ["/http", "createResponder createSender errorResponse sendError"],
  ["/express", "errorPage useTemplates"],
  ["/fastify", "templates"],
  ["/email", "renderEmail"],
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
