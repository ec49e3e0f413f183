// npm run bench [-- SECTION…]
import { cpus } from "node:os";
import { runFile } from "./processes.js";

// Each section is a script that prints its figures, with its arguments.
const SECTIONS = new Map([
  ["app", ["speed.js", "app", 3]],
  ["page", ["speed.js", "page", 3]],
  ["server", ["server.js"]],
  ["catalogue", ["speed.js", "catalogue"]],
  ["table", ["speed.js", "table"]],
  ["insertions", ["speed.js", "insertions"]],
  ["cold", ["cold.js"]],
  ["import", ["costs.js", "import"]],
  ["load", ["costs.js", "load"]],
  ["scaling", ["costs.js", "scaling"]],
  ["growth", ["growth/report.js", "growth"]],
  ["refusals", ["growth/report.js", "refusals"]],
  ["selectors", ["selectors.js"]],
  ["sanitize", ["sanitize.js"]],
  ["memory", ["costs.js", "memory"]],
  ["stream", ["stream.js"]],
  ["editor", ["editor.js"]],
  ["size", ["size.js"]],
]);

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SECTIONS.has(name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". The sections are: ${[...SECTIONS.keys()].join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of asked.length > 0 ? asked : SECTIONS.keys()) {
  const [file, ...args] = SECTIONS.get(name);
  console.log();
  runFile(file, args, "inherit");
}
