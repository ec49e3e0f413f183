// Packs the extension as html-splicer.vsix. `npm run vscode:pack` runs this from the top of the repository.
import { execSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const SOURCE = "src/cli/editors/vscode";
const FOLDER = ".build/vscode";

const readJSON = (path: string): Record<string, unknown> => JSON.parse(readFileSync(path, "utf8"));

await build({
  entryPoints: [`${SOURCE}/extension.ts`],
  outdir: FOLDER,
  bundle: true,
  platform: "node",
  external: ["vscode"],
});
const manifest = { ...readJSON(`${SOURCE}/manifest.json`), version: readJSON("package.json").version };
writeFileSync(`${FOLDER}/package.json`, JSON.stringify(manifest, null, 2));
copyFileSync("LICENSE", `${FOLDER}/LICENSE`);
// The packer is large and seldom needed, so it is fetched here and is no dependency. Its next major needs Node 22.
execSync(
  "npx --yes @vscode/vsce@3 package --no-dependencies --allow-missing-repository --out ../../html-splicer.vsix",
  {
    cwd: FOLDER,
    stdio: "inherit",
  },
);
