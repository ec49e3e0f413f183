// Prints the times of one workload: node speed.js NAME [PROCESSES]. The compiler decides anew in each process, so
// with several, the range shows how much that matters.
import { measure } from "./processes.js";
import { median } from "./timing.js";

const [workload, processes = 1] = process.argv.slice(2);
const runs = Array.from({ length: Number(processes) }, () => measure("race", workload));
const [{ title, bytes, times }] = runs;

console.log(`${title} (${(bytes / 1000).toFixed(1)} KB): median time, and speed against the fastest other engine`);
for (const name of Object.keys(times)) {
  const time = median(runs.map((run) => run.times[name]));
  const ratios = runs.map((run) => run.fastestPeer / run.times[name]);
  const [lowest, middle, highest] = [Math.min(...ratios), median(ratios), Math.max(...ratios)].map((ratio) =>
    ratio < 0.01 ? ratio.toPrecision(1) : ratio.toFixed(2),
  );
  const range = runs.length > 1 ? `   ${lowest} to ${highest} in ${runs.length} processes` : "";
  console.log(`  ${name.padEnd(36)}${time.toFixed(1).padStart(11)} µs${middle.padStart(9)}${range}`);
}
