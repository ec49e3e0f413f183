import { cpSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { examplesOf } from "../support/examples.js";
import { folder, PROJECT, project, run, typeCheck, write } from "../support/helpers.js";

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

// The frame of the library that calls a rule.
const PRINT_FRAME = `
  import { TemplateBuilder } from "html-splicer";
  new TemplateBuilder({ rules: { p: () => console.log(new Error().stack.split("\\n")[2]) } }).newTemplate("<p></p>");
`;

test.each(Object.entries(INSTALLS))(
  "installed from %s beside Vite 4 and Fastify 4, it runs the README's example, and has strict types and source maps",
  { timeout: 600_000 },
  async (_, make) => {
    const [{ files, code, output }] = examplesOf("README.md");
    const root = folder({ ...files, "package.json": '{ "type": "module" }', "main.js": code, "typed.ts": CONSUMER });
    const install = (...names) =>
      succeed(root, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...names);
    await install("vite@4", "fastify@4");
    await install(await make());
    expect((await succeed(root, process.execPath, "main.js")).trim()).toBe(output);
    write(root, { "frame.js": PRINT_FRAME });
    const frame = await succeed(root, process.execPath, "--enable-source-maps", "frame.js");
    const [, path, line] = /([^ (]+\.ts):(\d+)/.exec(frame);
    expect(path).toContain("node_modules/html-splicer/src/load/rules/");
    expect(readFileSync(path, "utf8").split("\n")[line - 1]).toContain("(");
    expect(await succeed(root, "npx", "--no", "html-splicer", "check", "templates")).toContain("0 errors");
    expect(await typeCheck(root, ["typed.ts"], "--lib", "es2022", "--types", "")).toMatchObject({
      stdout: "",
      status: 0,
    });
  },
);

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
