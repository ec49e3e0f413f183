// Rules as they were given: by the program, or in a rules file.
import { visit } from "#jsonc-parser";
import { describeType, type Place } from "../../runtime/errors/errors.js";
import { readJSON } from "../input/json.js";
import { badTemplate, type SourceFile } from "../source-file.js";
import type { RuleSets } from "./types.js";

/** A place in a rules file; else the template that the rules were given for, if any. */
export interface Where {
  readonly place?: Place;
  readonly template?: string;
}

type Locate = (...path: readonly (string | number)[]) => Where;

/** A rule as it was given, with where it came from. */
export interface RuleSource {
  readonly selector: string;
  readonly action: unknown;
  /** A phrase that names it in a message. */
  readonly label: string;
  /** Where its selector is, or a key below that. */
  readonly locate: Locate;
}

/** How many rules may stand inside one another. */
export const DEEPEST_RULE = 32;
// A rule, its "rules" and an array of sets are three levels of JSON.
const DEEPEST_JSON = 3 * DEEPEST_RULE + 4;

/** Whether a value is an object and no array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether a value is an object of selectors, or an array of them. */
export function isRuleSets(value: unknown): value is RuleSets {
  return [value].flat().every(isRecord);
}

/** The rules of one set or of several. `owner` ends the phrase that names each. */
export function rulesOfSets(sets: RuleSets, owner: string, locate: Locate): RuleSource[] {
  return [sets].flat().flatMap((set, index) =>
    Object.entries(set)
      .filter(([key, value]) => key !== "$schema" || typeof value !== "string")
      .map(([selector, action]): RuleSource => {
        const path = Array.isArray(sets) ? [index, selector] : [selector];
        const label = `the rule "${selector}" ${owner}`;
        return { selector, action, label, locate: (...keys) => locate(...path, ...keys) };
      }),
  );
}

/** The rules that the program gives. */
export function rulesOfObject(sets: RuleSets, owner: string, template?: string): RuleSource[] {
  return rulesOfSets(sets, `of ${owner}`, () => (template === undefined ? {} : { template }));
}

/** The rules of a rules file. */
export function rulesOfFile(bytes: Uint8Array, name: string): RuleSource[] {
  const { file, value } = readJSON(bytes, name, "bad-template");
  if (!isRuleSets(value)) {
    const found = describeType([value].flat().find((set) => !isRecord(set)));
    throw badTemplate(`A rules file holds an object of selectors or an array of them, not ${found}.`, file.place(0));
  }
  const offsets = keyOffsets(file);
  return rulesOfSets(value, `in ${name}`, (...path) => ({ place: file.place(offsets.get(JSON.stringify(path)) ?? 0) }));
}

// JSON.parse keeps only the last of two equal keys, which would lose a rule or a directive quietly.
function keyOffsets(file: SourceFile): Map<string, number> {
  const offsets = new Map<string, number>();
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > DEEPEST_JSON) throw badTemplate("The rules are nested too deeply.", file.place(offset));
  };
  const leave = (): void => {
    depth--;
  };
  visit(file.text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty(key, offset, _length, _line, _column, pathOfObject) {
      const path = JSON.stringify([...pathOfObject(), key]);
      if (offsets.has(path)) throw badTemplate(`"${key}" is given twice. Merge the two.`, file.place(offset));
      offsets.set(path, offset);
    },
  });
  return offsets;
}
