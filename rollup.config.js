// Node takes about a millisecond for each module that it loads, so the compiler's output is joined into a few.
import { rmSync } from "node:fs";

const ENTRIES = [
  "index",
  "runtime/index",
  "adapters/http",
  "adapters/express",
  "adapters/fastify",
  "adapters/email",
  "cli/main",
  "platform/node",
  "platform/web",
];

rmSync("dist/chunks", { recursive: true, force: true });

export default {
  input: Object.fromEntries(ENTRIES.map((name) => [name, `.build/${name}.js`])),
  external: (id, importer) => importer !== undefined && /^[#@a-z]/.test(id) && !id.includes("\\"),
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name].js",
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  },
  onwarn(warning, warn) {
    // The functions of the evaluator call each other, and so do those of the compiler.
    if (warning.code !== "CIRCULAR_DEPENDENCY") warn(warning);
  },
};
