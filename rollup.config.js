// Node takes about a millisecond for each module that it loads, so the compiler's output is joined into a few.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

const ENTRIES = [
  "index",
  "runtime/index",
  "adapters/http",
  "adapters/express",
  "adapters/fastify",
  "adapters/email",
  "adapters/vite",
  "cli/main",
  "cli/lsp/analysis/main",
  "cli/preview/renderer/main",
  "cli/imports/hooks",
  "platform/node",
  "platform/web",
  "sanitizer/node",
  "sanitizer/web",
];

// Rollup does not read the compiler's source maps by itself, and its own would end at .build.
const compilerMaps = {
  name: "compiler-maps",
  load: (path) => ({ code: readFileSync(path, "utf8"), map: readFileSync(`${path}.map`, "utf8") }),
};

// The table of directives imports the platform's files from dist, so it can be read only once those are written.
const editorData = {
  name: "editor-data",
  async writeBundle() {
    const { customData } = await import("./.build/cli/editors/custom-data.js");
    for (const [name, prefix] of Object.entries({ directives: "", "data-splice": "data-splice-" }))
      writeFileSync(`dist/${name}.html-data.json`, `${JSON.stringify(customData(prefix), null, 2)}\n`);
  },
};

// What an earlier build has left would be published too.
for (const name of readdirSync("dist", { recursive: true }).filter((name) => /\.js(?:\.map)?$/.test(name)))
  rmSync(`dist/${name}`);
rmSync("dist/workbench", { recursive: true, force: true });
cpSync("src/cli/preview/workbench/files", "dist/workbench", { recursive: true });

const library = {
  plugins: [compilerMaps, editorData],
  input: Object.fromEntries(ENTRIES.map((name) => [name, `.build/${name}.js`])),
  external: (id, importer) => importer !== undefined && /^[#@a-z]/.test(id) && !id.includes("\\"),
  output: {
    dir: "dist",
    // V8 cannot build what another module exports into optimised code, so the runtime is one chunk.
    manualChunks: (id) => (/[\\/]runtime[\\/](?!module|index|data[\\/]paginate)/.test(id) ? "runtime" : undefined),
    chunkFileNames: "chunks/[name].js",
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    // The maps point at src, which is published too.
    sourcemap: true,
    sourcemapExcludeSources: true,
  },
};

const workbenchScript = {
  input: ".build/cli/preview/workbench/browser/main.js",
  output: { file: "dist/workbench/workbench.js" },
};

export default [library, workbenchScript];
