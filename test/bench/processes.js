import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

/** Runs a file of this folder in a fresh process, with production settings. */
export function runFile(file, args, stdout) {
  return execFileSync(process.execPath, ["--expose-gc", pathOf(file), ...args.map(String)], {
    env: { ...process.env, NODE_ENV: "production" },
    stdio: ["ignore", stdout, "inherit"],
  });
}

/** The result of one of the measurements in measure.js. */
export const measure = (...args) => JSON.parse(runFile("measure.js", args, "pipe"));
