import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { COMMAND } from "./helpers.js";

/** Starts `check --watch`, and gives a function that waits for the lines of its next report. */
export function watching(cwd, ...args) {
  const child = spawn(process.execPath, [COMMAND, "check", ...args, "--watch"], { cwd, stdio: ["ignore", "pipe", 2] });
  onTestFinished(() => child.kill());
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return async () => {
    const report = [];
    do {
      const { value, done } = await lines.next();
      if (done) throw new Error(`The command ended after ${JSON.stringify(report)}`);
      report.push(value);
    } while (!/^\{|^\d+ template/.test(report.at(-1)));
    return report;
  };
}
