// Node takes about a millisecond for each module that it loads, so the compiler's output is joined into a few.
import { rmSync } from "node:fs";

const ENTRIES = [
  "index",
  "runtime/index",
  "runtime/paths/fast",
  "runtime/paths/small",
  "adapters/http",
  "adapters/express",
  "adapters/fastify",
  "adapters/email",
  "cli/main",
  "platform/node",
  "platform/web",
];

// The chunk of each module in src/runtime, by the first pattern that fits. A user's bundler drops a file that nothing
// uses, but keeps what a used file runs or imports as it loads. So features that do either are files of their own.
const RUNTIME_CHUNKS = [
  [/^filters\//, "filters"],
  [/^(evaluate\/field|data\/form)\./, "forms"],
  [/^(features|links)\/srcset\./, "srcset"],
  [/^(features\/style|escape\/css|links\/css)\./, "style"],
  // These import the features or `#paths`, which import the core.
  [/^(template|features\/all)\./, "template"],
  // Left to Rollup, which puts them with the entries that use them.
  [/^(index|api|module|paths|chain|sinks\/(byte-sink|utf8))\b/, undefined],
  [/./, "core"],
];

function chunkOf(id) {
  const [, path = ""] = id.replaceAll("\\", "/").split(".build/runtime/");
  return RUNTIME_CHUNKS.find(([pattern]) => pattern.test(path))?.[1];
}

rmSync("dist/chunks", { recursive: true, force: true });

export default {
  input: Object.fromEntries(ENTRIES.map((name) => [name, `.build/${name}.js`])),
  external: (id, importer) => importer !== undefined && /^[#@a-z]/.test(id) && !id.includes("\\"),
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name].js",
    manualChunks: chunkOf,
    onlyExplicitManualChunks: true,
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  },
  onwarn(warning, warn) {
    // The functions of the evaluator call each other, and so do those of the compiler.
    if (warning.code !== "CIRCULAR_DEPENDENCY") warn(warning);
  },
};
