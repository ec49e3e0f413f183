import { evaluateField } from "../evaluate/field.js";
import { evaluateSnippet } from "../evaluate/snippet.js";
import { bindFilter } from "../filters/bind.js";
import { runSnippets } from "../run-snippets.js";
import type { Feature, Features } from "./feature.js";
import { SRCSET } from "./srcset.js";
import { STYLE } from "./style.js";

const forms = { evaluate: evaluateField };
const snippets = { evaluate: evaluateSnippet, run: runSnippets };

/** @internal Every feature, for the builder and for modules that name none. */
export const ALL_FEATURES: Features = { filters: bindFilter, forms, snippets, srcset: SRCSET, style: STYLE };

/** For compiled modules: filters. */
export const filtersFeature: Feature = { supplies: { filters: bindFilter } };

/** For compiled modules: `fields`. */
export const formsFeature: Feature = { supplies: { forms } };

/** For compiled modules: `snippet`. */
export const snippetsFeature: Feature = { supplies: { snippets } };

/** For compiled modules: data in a `srcset`. */
export const srcsetFeature: Feature = { supplies: { srcset: SRCSET } };

/** For compiled modules: data in a `style` attribute. */
export const styleFeature: Feature = { supplies: { style: STYLE } };
