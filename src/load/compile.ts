// From a sheet to a template's state: expand, the passes in their order, and the planner.

import { itemsHeldBy } from "../runtime/model/items.js";
import type { TemplateState } from "../runtime/template/state.js";
import { ONCE } from "./directives/once.js";
import { type Expansion, expandBindings, expandTemplate } from "./expand/index.js";
import { templateOf } from "./generate/blueprints.js";
import { dropRepeatedAssets } from "./passes/assets.js";
import { inlineContent } from "./passes/content.js";
import { checkForDummies } from "./passes/dummy.js";
import { FORM_PARTS, fillForms } from "./passes/forms.js";
import { replaceHeadTags } from "./passes/head.js";
import { markSlotsAmongItems } from "./passes/items.js";
import { settleOnce } from "./passes/once.js";
import { keepSamples } from "./passes/preview.js";
import { markTrustedSources } from "./passes/trusted-sources.js";
import { checkVueTextareas } from "./passes/vue-textareas.js";
import { planOf } from "./plan/planner.js";
import type { Environment } from "./settings.js";
import type { Sheet } from "./sheet.js";

/** Compiles a source, with the layouts that it extends. */
export function compileTemplate(sheet: Sheet, environment: Environment): TemplateState {
  return finish(sheet.file.name, expandTemplate(sheet, environment), environment);
}

/** Compiles a template that offers each source under its name. */
export function compileBindings(
  name: string,
  sheets: ReadonlyMap<string, Sheet>,
  environment: Environment,
): TemplateState {
  return finish(name, expandBindings(sheets, environment), environment);
}

function finish(name: string, { parts, variables, layouts, uses }: Expansion, environment: Environment): TemplateState {
  const { settings, keepsSamples } = environment;
  environment.editTree?.(parts);
  if (keepsSamples) keepSamples(parts);
  else if (settings.dummyMarker !== null) checkForDummies(parts, environment);
  if (uses.has("|trusted")) markTrustedSources(parts);
  inlineContent(parts, variables, environment);
  if ([...uses].some((name) => itemsHeldBy(name) !== null)) markSlotsAmongItems(parts, environment);
  if (layouts > 0) {
    replaceHeadTags(parts, settings.limits);
    dropRepeatedAssets(parts, layouts);
  }
  if (uses.has(ONCE.name)) settleOnce(parts);
  if (FORM_PARTS.some((name) => uses.has(name))) fillForms(parts, variables, environment);
  if (uses.has("textarea")) checkVueTextareas(parts, environment);
  return templateOf(name, planOf(parts, variables, environment), settings);
}
