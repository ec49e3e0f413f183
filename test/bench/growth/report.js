// Prints how costs grow with the input, or how soon endless work is refused: node report.js growth|refusals
import { spawnSync } from "node:child_process";
import { pathOf } from "../processes.js";
import { GROWTH, REFUSALS } from "./cases.js";

const TIMEOUT_SECONDS = 60;

// A case that has gone wrong may never end, or fill the memory, so it gets a limit on both.
function measureApart(...args) {
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    ["--max-old-space-size=1024", pathOf("growth/child.js"), ...args.map(String)],
    { encoding: "utf8", timeout: TIMEOUT_SECONDS * 1000, killSignal: "SIGKILL" },
  );
  if (status === 0) return JSON.parse(stdout);
  if (error?.code === "ETIMEDOUT") return { failure: `over ${TIMEOUT_SECONDS} s` };
  if (stderr.includes("out of memory")) return { failure: "out of memory" };
  throw error ?? new Error(`${args[0]} failed:\n${stderr}`);
}

const costOf = ({ failure, ms, peakMB }) => (failure ?? `${ms.toFixed(1)} ms, ${peakMB.toFixed(0)} MB`).padStart(22);

const REPORTS = {
  growth() {
    console.log("Time and the process's peak memory at n and at 10 n, and the ratio of the times");
    for (const [name, { n }] of Object.entries(GROWTH)) {
      const [small, large] = [n, 10 * n].map((size) => measureApart(name, size));
      const ratio = small.failure || large.failure ? "" : (large.ms / small.ms).toFixed(1).padStart(8);
      console.log(`  ${name.padEnd(40)}${`n = ${n}`.padEnd(9)}${costOf(small)}${costOf(large)}${ratio}`);
    }
  },
  refusals() {
    console.log("Time and peak memory to refuse a recursive component in which something doubles 40 times");
    for (const name of Object.keys(REFUSALS)) {
      const result = measureApart(name);
      console.log(`  ${name.padEnd(40)}${costOf(result)}  ${result.outcome ?? ""}`);
    }
  },
};

REPORTS[process.argv[2]]();
