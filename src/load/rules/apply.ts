import { newAttribute } from "../parse/attributes.js";
import type { Element } from "../parse/tree.js";
import { attempt, type Environment, report, type Settings } from "../settings.js";
import { joinBranches } from "./branches.js";
import { applyDrafts, Draft } from "./draft.js";
import { Editor } from "./editor.js";
import { badGroup } from "./groups.js";
import { matchRules } from "./match.js";
import { addDirective, checkHasContent, onBehalfOf } from "./nodes.js";
import { fillSamples, usesSample } from "./patterns.js";
import { applyReplacements } from "./replace.js";
import type { Rule } from "./rule.js";

/** Lowers the builder's rules, and then the template's own, to ordinary directives and nodes. */
export function applyRules(root: Element, own: readonly Rule[], environment: Environment): void {
  const { settings } = environment;
  if (settings.rules.length + own.length === 0) return;
  const matches = matchRules(root, own, environment);

  const drafts = new Map<Element, Draft>();
  for (const { rule, elements, dropped, groups } of matches) {
    for (const element of dropped) addDirective(element, "remove", "", rule.label);
    for (const element of elements) {
      for (const [name, value] of rule.directives) addDirective(element, name, value, rule.label);
      const group = groups.get(element);
      const isEdited = rule.edits.length > 0 || rule.eachInside !== null || element.attributes.some(usesSample);
      if (!isEdited && group === undefined) continue;
      const draft = drafts.get(element) ?? new Draft(rule.label);
      drafts.set(element, draft);
      if (group !== undefined && draft.group !== null)
        report(
          environment,
          badGroup(rule, element, `${draft.group.rule.label} has a "withNext" for this element too. Merge the two.`),
        );
      draft.group ??= group ?? null;
      attempt(environment, () => onBehalfOf(rule.label, element, () => edit(rule, element, draft, settings)));
    }
  }
  for (const [element, draft] of drafts) attempt(environment, () => fillSamples(element, draft, settings));
  applyDrafts(drafts, environment);
  applyReplacements(matches, environment);
  if (drafts.size > 0) joinBranches(root, environment);
}

function edit({ edits, eachInside, label }: Rule, element: Element, draft: Draft, settings: Settings): void {
  const editor = new Editor(element, draft, label, settings);
  for (const action of edits) {
    if (action(editor) instanceof Promise)
      throw new TypeError("Rules run while the template loads, so they cannot be async.");
  }
  if (eachInside === null) return;
  checkHasContent(element);
  draft.loops.push(newAttribute("each", eachInside, element.start, label));
}
