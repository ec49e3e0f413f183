// Vue evaluates "{{ }}" in a <textarea> too, where no comment can keep the braces of data apart.

import { isListed } from "../../runtime/escape/policy.js";
import { Has } from "../expression/expression.js";
import { elementsBelow } from "../parse/tree.js";
import { parseSource } from "../reading/parse-source.js";
import { type Environment, report, type Settings } from "../settings.js";
import { badTemplate, type SourceFile } from "../source-file.js";
import { Code } from "../tree/instruction.js";
import { Insertion, type Parts, Step } from "../tree/parts.js";
import { subjectOf, Tag } from "../tree/tag.js";
import { visitParts } from "../tree/visit.js";

/** What the elements round a part say: nothing, that Vue compiles it, or that Vue skips it. */
type Surroundings = "unknown" | "compiled" | "skipped";

// Reading a file again is slow, and most files have nothing that looks like one of these attributes.
const MAY_USE_VUE = /[\s:"'](?:v-|[@:#])[a-z[]/i;
const WRITES_DATA: readonly Code[] = [Code.Value, Code.Field];
const REFUSAL =
  'Data fills this <textarea>, and its template has attributes of Vue, which would run any "{{ }}" in that data. Add v-pre to the <textarea>.';

/** Refuses each `<textarea>` that data fills where Vue may compile it. */
export function checkVueTextareas(root: Parts, environment: Environment): void {
  const files = new Map<SourceFile, boolean>();
  const isInVueFile = ({ element: { file } }: Tag): boolean => {
    if (!files.has(file)) files.set(file, usesVue(file, environment.settings));
    return files.get(file) as boolean;
  };
  visitParts<Surroundings>(root, "unknown", (part, outer, visiting) => {
    if (!(part instanceof Tag) || part.tags !== "written") {
      visiting.enter(outer);
      return;
    }
    const own = surroundingsIn(part, outer, environment.settings);
    const isExposed = part.element.is("textarea") && own !== "skipped" && holdsData(part.content);
    if (isExposed && (own === "compiled" || isInVueFile(part)))
      report(environment, badTemplate(REFUSAL, subjectOf(part).place));
    visiting.enter(own);
  });
}

function surroundingsIn(tag: Tag, outer: Surroundings, { plainAttributes }: Settings): Surroundings {
  if (outer === "skipped" || tag.fixed("v-pre") !== undefined) return "skipped";
  return tag.attributes.some(({ name }) => name.startsWith("v-") && !isListed(name, plainAttributes))
    ? "compiled"
    : outer;
}

function holdsData(content: Parts): boolean {
  let found = false;
  visitParts(content, null, (part, _, visiting) => {
    const readsData = part instanceof Step && ((part.operand?.has ?? 0) & (Has.Name | Has.Variable)) !== 0;
    found ||= part instanceof Insertion || (readsData && WRITES_DATA.includes(part.code));
    visiting.enter(null);
  });
  return found;
}

function usesVue(file: SourceFile, settings: Settings): boolean {
  if (!MAY_USE_VUE.test(file.text)) return false;
  const names = [...elementsBelow(parseSource(file, settings).root)]
    .flatMap(({ attributes }) => attributes.map(({ name }) => name.replace(/^.*?sub:/, "")))
    .filter((name) => !isListed(name, settings.plainAttributes));
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  // Alpine and htmx's hx-live have the same shorthands, and evaluate no text.
  return has(/^v-/) || (has(/^[@:#]./) && !has(/^(?:x-|(?:data-)?hx-)/));
}
