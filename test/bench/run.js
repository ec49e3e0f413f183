import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { median } from "./timing.js";

function runFile(file, args, stdio) {
  const path = fileURLToPath(new URL(file, import.meta.url));
  return execFileSync(process.execPath, ["--expose-gc", path, ...args], {
    env: { ...process.env, NODE_ENV: "production" },
    stdio,
  });
}

const measure = (...args) => JSON.parse(runFile("measure.js", args.map(String), "pipe"));

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
runFile("speed.js", [], "inherit");
runFile("size.js", [], "inherit");

const imports = Array.from({ length: 9 }, () => measure("import"));
console.log(
  `\nImport: ${median(imports.map(({ ms }) => ms)).toFixed(0)} ms, jsdom ${imports[0].hasJSDOM ? "LOADED" : "not loaded"}`,
);

const { firstMs, ms } = measure("load");
console.log(`Load of a 70 KB page: ${firstMs.toFixed(0)} ms the first time, then ${ms.toFixed(0)} ms`);

for (const name of ["each", "ins"]) {
  for (const rows of [1000, 10_000, 100_000]) {
    const { ms, peakMB } = measure(name, rows);
    console.log(`${name}, ${rows} rows: ${ms.toFixed(1)} ms, peak ${peakMB.toFixed(0)} MB`);
  }
}

const [early, late] = measure("bases").heaps;
console.log(
  `Heap with a new base URL for each render: ${early.toFixed(1)} MB after 100,000, ${late.toFixed(1)} MB after 1,000,000`,
);
