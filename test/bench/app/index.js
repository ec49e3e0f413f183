// The page at the head of the benchmark: a layout, components inside components, comparisons, patterns and filters.
import { bundle } from "../../support/bundle.js";
import { renderWithNunjucks } from "./nunjucks.js";
import { renderWithPug } from "./pug.js";
import { stringEngines } from "./string-engines.js";

export { data } from "./data.js";
export { ways } from "./splicer.js";

// Node cannot import JSX, so it is compiled first, as an application's would be.
const { text } = await bundle('export * from "../bench/app/preact.jsx";', {
  jsx: "automatic",
  jsxImportSource: "preact",
});
const { renderWithPreact } = await import(`data:text/javascript,${encodeURIComponent(text)}`);

/** Each makes the page from the data, as a string. */
export const engines = { ...stringEngines, Pug: renderWithPug, Nunjucks: renderWithNunjucks, Preact: renderWithPreact };
