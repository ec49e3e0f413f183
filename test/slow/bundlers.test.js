import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { promisify } from "node:util";
import { build as esbuild } from "esbuild";
import { createServer, build as vite } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { COMMAND, folder, node, PROJECT } from "../support/helpers.js";
import { installed, RESULTS, SITE, USES } from "../support/installed.js";

function withEsbuild(format, name) {
  return async (root) => {
    const { warnings } = await esbuild({
      entryPoints: [`${root}/main.js`],
      outfile: `${root}/out/${name}`,
      bundle: true,
      minify: true,
      platform: "node",
      format,
    });
    expect(warnings).toEqual([]);
    return name;
  };
}

// Each bundles `main.js` into `out`, and gives the name of the result.
const BUNDLERS = {
  "esbuild to CommonJS": withEsbuild("cjs", "main.cjs"),
  "esbuild to ESM": withEsbuild("esm", "main.mjs"),
  async webpack(root) {
    const output = { path: `${root}/out`, filename: "main.cjs" };
    const options = {
      context: root,
      entry: "./main.js",
      target: "node",
      mode: "production",
      optimization: { minimize: false },
      output,
    };
    expect((await promisify(webpack)(options)).toJson("errors-warnings")).toMatchObject({ errors: [], warnings: [] });
    return "main.cjs";
  },
  async "Vite's noExternal"(root) {
    const rollupOptions = { output: { entryFileNames: "main.mjs" } };
    await vite({
      root,
      configFile: false,
      logLevel: "warn",
      ssr: { noExternal: true },
      build: { ssr: "main.js", outDir: "out", rollupOptions },
    });
    return "main.mjs";
  },
};

const WITH_FILES = `
  import { Element } from "domhandler";
  import { TemplateBuilder } from "html-splicer";
  import { renderEmail } from "html-splicer/email";
  import { useTemplates } from "html-splicer/express";
  import { templates } from "html-splicer/fastify";
  import { createResponder } from "html-splicer/http";
  const builder = new TemplateBuilder({ roots: "templates" });
  const page = builder.newTemplate("<title>Tea</title>");
  const mail = renderEmail(builder, builder.newTemplate("<style>b{top:0}</style><b>Tea</b>"), { inlineCSS: true, text: true });
  let title;
  try {
    title = page.getDocument().title;
  } catch ({ name, message }) {
    title = name + ": " + message;
  }
  createResponder()({}, page).then((response) => response.text()).then((sent) => {
    const adapters = [sent, mail.html, mail.text, typeof useTemplates, typeof templates];
    console.log(JSON.stringify({ results: ${USES}, adapters, title }));
  });`;

const COMPILED = `
  import page from "./generated/page.js";
  console.log(JSON.stringify(page.render({ word: "é" }, "https://bücher.test/x/y")));`;

describe.each(Object.entries(BUNDLERS))("%s", (_, bundle) => {
  /** Takes the bundle of a project to a folder with no `node_modules`, and removes the project. */
  async function deploy(root, files) {
    const name = await bundle(root);
    const cwd = folder(files);
    cpSync(`${root}/out`, cwd, { recursive: true });
    rmSync(root, { recursive: true });
    const run = async () => {
      const { stdout, stderr } = await node([name], { cwd, env: {} });
      expect(stderr).toBe("");
      return JSON.parse(stdout);
    };
    return { cwd, run, text: readFileSync(`${cwd}/${name}`, "utf8") };
  }

  test("everything works but getDocument(), which says what to install and then works too", async () => {
    const { cwd, run } = await deploy(installed({ "main.js": WITH_FILES }), SITE);
    const { dependencies } = JSON.parse(readFileSync(`${PROJECT}/package.json`, "utf8"));
    expect(await run()).toEqual({
      results: RESULTS,
      adapters: ["<title>Tea</title>", '<b style="top: 0;">Tea</b>', "Tea", "function", "function"],
      title: expect.stringMatching(`^HTMLSplicerError: .*"npm install jsdom@${/\d+/.exec(dependencies.jsdom)}"`),
    });

    mkdirSync(`${cwd}/node_modules`);
    symlinkSync(`${PROJECT}/node_modules/jsdom`, `${cwd}/node_modules/jsdom`, "junction");
    expect((await run()).title).toBe("Tea");
  });

  test("a compiled template needs no file, and brings no parser", async () => {
    const root = installed({ ...SITE, "main.js": COMPILED });
    expect(await node([COMMAND, "compile", "templates", "--out", "generated"], { cwd: root })).toMatchObject({
      status: 0,
    });
    const { run, text } = await deploy(root);
    expect(await run()).toBe(RESULTS[0]);
    expect(["nth-last-of-type", "unexpected-null-character"].filter((word) => text.includes(word))).toEqual([]);
  });
});

test("Vite's development server runs it with noExternal", async () => {
  const root = installed({
    ...SITE,
    "main.js": `
      import { Element } from "domhandler";
      import { TemplateBuilder } from "html-splicer";
      const builder = new TemplateBuilder({ roots: new URL("templates", import.meta.url) });
      export const results = ${USES};`,
  });
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "warn",
    ssr: { noExternal: ["html-splicer"] },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  expect((await server.ssrLoadModule("/main.js")).results).toEqual(RESULTS);
});
