import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** A module bundled and minified for a browser: its text, its gzipped size in bytes, and the files in it. */
export async function bundle(contents, { cwd = fileURLToPath(new URL(".", import.meta.url)), ...options } = {}) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: cwd },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    metafile: true,
    ...options,
  });
  const [{ text }] = outputFiles;
  const [{ inputs }] = Object.values(metafile.outputs);
  return { text, size: gzipSync(text, { level: 9 }).length, files: Object.keys(inputs) };
}
