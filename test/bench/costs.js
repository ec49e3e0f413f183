// Prints what the library costs apart from a render: node costs.js NAME
import { measure } from "./processes.js";
import { median } from "./timing.js";

const REPORTS = {
  import() {
    const imports = Array.from({ length: 9 }, () => measure("import"));
    const time = median(imports.map(({ ms }) => ms));
    console.log(`Import: ${time.toFixed(0)} ms, jsdom ${imports[0].hasJSDOM ? "loaded" : "not loaded"}`);
  },
  load() {
    const { firstMs, ms } = measure("load");
    console.log(`Load of a 70 KB page: ${firstMs.toFixed(0)} ms the first time, then ${ms.toFixed(0)} ms`);
  },
  scaling() {
    for (const name of ["each", "ins"]) {
      for (const rows of [1000, 10_000, 100_000]) {
        const { ms, peakMB } = measure(name, rows);
        console.log(`${name}, ${rows} rows: ${ms.toFixed(1)} ms, peak ${peakMB.toFixed(0)} MB`);
      }
    }
  },
  memory() {
    const [early, late] = measure("bases").heaps.map((megabytes) => megabytes.toFixed(1));
    console.log(`Heap with a new base URL for each render: ${early} MB after 100,000, ${late} MB after 1,000,000`);
  },
};

REPORTS[process.argv[2]]();
