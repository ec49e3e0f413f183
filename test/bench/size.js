import { bundle } from "../support/bundle.js";

const sizeOf = async (names, options) => (await bundle(`export ${names} from "html-splicer/runtime";`, options)).size;
const report = (label, bytes) => console.log(`  ${label.padEnd(28)}${(bytes / 1000).toFixed(1).padStart(5)} KB`);

console.log("\nBrowser bundle, minified and gzipped");
const core = await sizeOf("{ fromCompiledWith }");
report("core (target: under 20)", core);
for (const name of ["filters", "forms", "snippets", "srcset", "style"]) {
  report(`+ ${name}Feature`, (await sizeOf(`{ fromCompiledWith, ${name}Feature }`)) - core);
}
report("+ html-splicer-fast", (await sizeOf("{ fromCompiledWith }", { conditions: ["html-splicer-fast"] })) - core);
report("every export", await sizeOf("*"));
