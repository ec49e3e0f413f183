import { bundle } from "../support/bundle.js";

const { size } = await bundle('export * from "html-splicer/runtime";');
console.log(`The runtime for a browser, minified and gzipped: ${(size / 1000).toFixed(1)} KB`);
