// Node takes about a millisecond for each module that it loads, so the compiler's output is joined into a few.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build, transform } from "esbuild";

const ENTRIES = [
  "index",
  "runtime/index",
  "adapters/http",
  "adapters/express",
  "adapters/fastify",
  "adapters/email",
  "adapters/vite",
  "cli/main",
  "platform/node",
  "platform/web",
];

// Only require() loads a library on first use with no await, but bundlers do not follow one in an ES module, and Jest's
// cannot load these libraries. So esbuild turns each into a function inside a plain ES module, which every tool reads.
const pathOf = (name) => resolve(`.build/platform/${name}.js`);
// Built for a browser, a library comes without its code for files and the network.
const LIBRARIES = {
  node: ["libraries", "url-library", "script-library"].map(pathOf),
  browser: [pathOf("email-libraries")],
};
const WITH_LIBRARIES = Object.values(LIBRARIES).flat();

// The libraries are mostly tables of characters, and a string costs less to import than the same array does.
const tablesAsStrings = {
  name: "tables-as-strings",
  setup({ onLoad }) {
    onLoad({ filter: /\.json$/ }, ({ path }) => {
      const json = JSON.stringify(JSON.parse(readFileSync(path, "utf8")));
      return { contents: `module.exports = JSON.parse(${JSON.stringify(json)});` };
    });
  },
};

async function bundleLibraries([platform, entryPoints]) {
  const { metafile } = await build({
    entryPoints,
    outdir: "dist/platform",
    chunkNames: "../chunks/libraries-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform,
    mainFields: [...(platform === "browser" ? ["browser"] : []), "module", "main"],
    plugins: [tablesAsStrings],
    metafile: true,
  });
  return Object.keys(metafile.inputs).filter((path) => !path.startsWith("(disabled)"));
}

async function buildLibraries() {
  const inputs = await Promise.all(Object.entries(LIBRARIES).map(bundleLibraries));
  const folders = inputs.flat().flatMap((path) => path.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  writeFileSync("dist/platform/LICENSES.txt", [...new Set(folders)].sort().map(licenceOf).join("\n\n"));
}

function licenceOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8"));
  const fallback = `Copyright ${author?.name ?? author}. The package names its licence, but has no file of it.\n`;
  return [`== ${name} ${version} (${license})`, ...(texts.length > 0 ? texts : [fallback])].join("\n\n");
}

// The workbench's templates and styles ship as they are, beside one script for the browser.
async function buildWorkbench() {
  cpSync("src/cli/preview/workbench/files", "dist/workbench", { recursive: true });
  await build({
    entryPoints: [".build/cli/preview/workbench/browser/main.js"],
    outfile: "dist/workbench/workbench.js",
    bundle: true,
    format: "esm",
  });
}

for (const folder of ["dist/chunks", "dist/workbench"]) rmSync(folder, { recursive: true, force: true });
await buildLibraries();
await buildWorkbench();

// The table of directives imports the platform's files from dist, so it can be read only once those are written.
const editorData = {
  name: "editor-data",
  async writeBundle() {
    const { customData } = await import("./.build/cli/editors/custom-data.js");
    for (const [name, prefix] of Object.entries({ directives: "", "data-splice": "data-splice-" }))
      writeFileSync(`dist/${name}.html-data.json`, `${JSON.stringify(customData(prefix), null, 2)}\n`);
  },
};

// Comments are a third of the text, and one character past Latin-1 doubles its size in memory. Both slow the import.
const plainText = {
  name: "plain-text",
  renderChunk: async (code) => (await transform(code, { charset: "ascii" })).code,
};

// The engine checks a declared function or class, and any export, for a change at each use. It builds a constant into its
// code. So the runtime's declarations become constants, with the functions first, and its exports become copies.
const constantBindings = {
  name: "constant-bindings",
  renderChunk(code, { name }) {
    if (name !== "runtime") return null;
    const statements = this.parse(code).body;
    const isFunction = ({ type }) => type === "FunctionDeclaration";
    const hoisted = [...statements.filter(isFunction), ...statements.filter((statement) => !isFunction(statement))];
    const mutable = statements.flatMap(({ kind, declarations }) => (kind === "let" ? declarations : []));
    const mayChange = (local) => mutable.some(({ id }) => id.name === local);
    const rewrite = ({ type, id, specifiers, start, end }) => {
      if (type === "ExportNamedDeclaration") return specifiers.map((name) => exportOf(name, mayChange)).join("\n");
      return /^(?:Function|Class)Declaration$/.test(type)
        ? `const ${id.name} = ${code.slice(start, end)};`
        : code.slice(start, end);
    };
    return hoisted.map(rewrite).join("\n");
  },
};

function exportOf({ local: { name }, exported }, mayChange) {
  if (mayChange(name)) return `export { ${name} as ${exported.name} };`;
  return `const ${name}$copy = ${name};\nexport { ${name}$copy as ${exported.name} };`;
}

export default {
  // esbuild would rename a class that has the name of its constant, so it runs first.
  plugins: [plainText, constantBindings, editorData],
  input: Object.fromEntries(ENTRIES.map((name) => [name, `.build/${name}.js`])),
  external: (id, importer) =>
    WITH_LIBRARIES.includes(id) || (importer !== undefined && /^[#@a-z]/.test(id) && !id.includes("\\")),
  output: {
    dir: "dist",
    // The engine cannot build what another module exports into optimised code, so the evaluator is one chunk.
    manualChunks: (id) => (/[\\/]runtime[\\/](?!module|index|data[\\/]paginate)/.test(id) ? "runtime" : undefined),
    chunkFileNames: "chunks/[name].js",
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  },
  onwarn(warning, warn) {
    // A value can hold markup and markup holds values, so a few files of each stage call each other.
    if (warning.code !== "CIRCULAR_DEPENDENCY") warn(warning);
  },
};
