import { describeType, HTMLSplicerError, messageOf } from "../../runtime/errors/errors.js";
import { directiveNamed } from "../directives/index.js";
import { isAttributeName } from "../parse/attributes.js";
import { coversGroup } from "./groups.js";
import { adviceForKey, canonicalKey, EDIT_KEYS, isSwitch, REPLACE_KEYS, splitKey, WORD_KEYS } from "./keys.js";
import { compileList } from "./select/compile.js";
import type { Criterion } from "./select/page.js";
import { DEEPEST_RULE, isRecord, isRuleSets, type RuleSource, rulesOfSets, type Where } from "./sources.js";
import type { RuleElement } from "./types.js";

/** A text of the designer's, and the pattern that takes its place. */
export interface Replacement {
  /** As the rule spells it. */
  readonly text: string;
  /** What that stands for in `replaceMatching`. It has the `g` flag. */
  readonly expression: RegExp | null;
  readonly pattern: string;
  readonly where: Where;
}

/** A rule that has been checked. */
export interface Rule extends Omit<RuleSource, "action"> {
  readonly criterion: Criterion;
  readonly directives: [name: string, value: string][];
  /** Its function, or its fixed edits. */
  readonly edits: ((element: RuleElement) => unknown)[];
  /** By the name of their attribute; under `null`, those in the text. */
  readonly replacements: Map<string | null, Replacement[]>;
  readonly nested: Rule[];
  dropsRest: boolean;
  /** How many of the sibling elements after a match its loop and its condition cover too. */
  withNext: number;
  eachInside: string | null;
}

/** One key of a rule, as it was written. */
interface Entry {
  readonly key: string;
  readonly value: unknown;
}

/** Checks a rule and those inside it, and compiles their selectors. */
export function compileRule(source: RuleSource): Rule {
  return compileAt(0, source);
}

function compileAt(depth: number, { action, ...source }: RuleSource): Rule {
  const criterion = criterionOf(source, depth > 0);
  const rule: Rule = {
    ...source,
    criterion,
    directives: [],
    edits: [],
    replacements: new Map(),
    nested: [],
    dropsRest: false,
    withNext: 0,
    eachInside: null,
  };
  if (typeof action === "function") return { ...rule, edits: [action as Rule["edits"][number]] };
  if (!isRecord(action))
    throw refusal(rule, `expected directives, such as { "sub": "name" }, but got ${describeType(action)}.`);

  const fixed = new Map<string, Entry>();
  const replacing = new Map<string, Entry>();
  for (const [key, value] of Object.entries(action)) {
    const name = canonicalKey(key);
    if (name === null) throw refusal(rule, `there is no key "${key}".${adviceForKey(key)}`, key);
    const [stem, attribute] = splitKey(name);
    if (directiveNamed(name) === undefined && attribute !== null && !isAttributeName(attribute))
      throw refusal(rule, "the name of an attribute must follow the colon.", key);
    if (fixed.has(name)) throw refusal(rule, `"${name}" is given twice. Keep one.`, key);
    if (replacing.has(name)) throw refusal(rule, `"${key}" is given twice. Merge the two.`, key);
    if (REPLACE_KEYS.includes(stem)) replacing.set(name, { key, value });
    else if (name === "attributes" || name in EDIT_KEYS || WORD_KEYS.some((known) => known === stem))
      fixed.set(name, { key, value });
    else readKey(rule, name, { key, value }, depth);
  }
  if (rule.withNext > 0 && !rule.directives.some(([name]) => coversGroup(name)))
    throw refusal(rule, '"withNext" widens the "each" or "if" of its own rule, and this one has neither.');
  readFixedEdits(rule, fixed);
  for (const [name, entry] of replacing) readReplacements(rule, name, entry);
  return rule;
}

function criterionOf(source: Omit<RuleSource, "action">, isNested: boolean): Criterion {
  try {
    return compileList(source.selector, isNested);
  } catch (cause) {
    throw refusal(source, `the selector cannot be read. ${messageOf(cause)}`);
  }
}

function readKey(rule: Rule, name: string, entry: Entry, depth: number): void {
  if (name === "rules") readNested(rule, entry, depth + 1);
  else if (name === "dropRest") rule.dropsRest = booleanOf(rule, entry);
  else if (name === "withNext") rule.withNext = countOf(rule, entry);
  else if (name === "eachInside") rule.eachInside = stringOf(rule, entry);
  else if (!isSwitch(name) || typeof entry.value === "string") rule.directives.push([name, stringOf(rule, entry)]);
  else rule.directives.push([name, booleanOf(rule, entry) ? "" : "false"]);
}

function readNested(rule: Rule, { key, value }: Entry, depth: number): void {
  if (!isRuleSets(value)) throw wrongKind(rule, { key, value }, "an object of selectors or an array of them");
  if (depth > DEEPEST_RULE) throw refusal(rule, "the rules are nested too deeply.", key);
  for (const source of rulesOfSets(value, `inside ${rule.label}`, (...path) => rule.locate(key, ...path)))
    rule.nested.push(compileAt(depth, source));
}

function readReplacements(rule: Rule, name: string, { key, value }: Entry): void {
  const [stem, attribute] = splitKey(name);
  const isLiteral = stem === "replace";
  const example = isLiteral ? '{ "123": "{id}" }' : '{ "/[0-9]+/": "{id}" }';
  if (!isRecord(value)) throw wrongKind(rule, { key, value }, `texts with their patterns, such as ${example}`);
  const replacements = Object.entries(value).map(([text, pattern]): Replacement => {
    if (text === "") throw refusal(rule, "the text to replace is empty.", key, text);
    if (typeof pattern !== "string")
      throw refusal(rule, `the pattern for "${text}" must be a string, not ${describeType(pattern)}.`, key, text);
    return {
      text,
      expression: isLiteral ? null : expressionOf(rule, key, text),
      pattern,
      where: rule.locate(key, text),
    };
  });
  if (replacements.length > 0)
    rule.replacements.set(attribute, [...(rule.replacements.get(attribute) ?? []), ...replacements]);
}

function expressionOf(rule: Rule, key: string, text: string): RegExp {
  const [, source, flags = ""] = /^\/(.+)\/([gimsuv]*)$/s.exec(text) ?? [];
  if (source === undefined) {
    const form = 'Write it between slashes, as in "/[0-9]+/", with any of the flags i, m, s, u and v.';
    throw refusal(rule, `"${text}" is no regular expression. ${form}`, key, text);
  }
  try {
    return new RegExp(source, flags.includes("g") ? flags : `${flags}g`);
  } catch (cause) {
    throw refusal(rule, `"${text}" cannot be read. ${messageOf(cause)}`, key, text);
  }
}

function readFixedEdits(rule: Rule, fixed: ReadonlyMap<string, Entry>): void {
  const attributes = fixed.get("attributes");
  if (attributes !== undefined) readAttributes(rule, attributes);
  for (const method of WORD_KEYS) {
    for (const [name, entry] of fixed) {
      const [stem, attribute] = splitKey(name);
      if (stem !== method || attribute === null) continue;
      const words = stringOf(rule, entry);
      rule.edits.push((element) => element[method](attribute, words));
    }
  }
  if (fixed.has("text") && fixed.has("html"))
    throw refusal(rule, '"text" and "html" both replace the content. Keep one.');
  for (const [name, method] of Object.entries(EDIT_KEYS)) {
    const entry = fixed.get(name);
    if (entry === undefined) continue;
    const argument = stringOf(rule, entry);
    rule.edits.push((element) => element[method](argument));
  }
}

function readAttributes(rule: Rule, { key, value }: Entry): void {
  if (!isRecord(value)) throw wrongKind(rule, { key, value }, 'names with values, such as { "rel": "noopener" }');
  for (const [name, given] of Object.entries(value)) {
    if (!isAttributeName(name)) throw refusal(rule, `"${name}" cannot be the name of an attribute.`, key, name);
    if (typeof given === "string") rule.edits.push((element) => element.setAttribute(name, given));
    else if (given === null) rule.edits.push((element) => element.removeAttribute(name));
    else throw refusal(rule, `"${name}" takes a string, or null to remove it, not ${describeType(given)}.`, key, name);
  }
}

function stringOf(rule: Rule, entry: Entry): string {
  if (typeof entry.value === "string") return entry.value;
  throw wrongKind(rule, entry, "a string");
}

function booleanOf(rule: Rule, entry: Entry): boolean {
  if (typeof entry.value === "boolean") return entry.value;
  throw wrongKind(rule, entry, "true or false");
}

function countOf(rule: Rule, { key, value }: Entry): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0) return value;
  throw refusal(
    rule,
    `"${key}" takes a count of elements, such as 1, not ${typeof value === "number" ? value : describeType(value)}.`,
    key,
  );
}

function wrongKind(rule: Rule, { key, value }: Entry, expected: string): HTMLSplicerError {
  return refusal(rule, `"${key}" takes ${expected}, not ${describeType(value)}.`, key);
}

function refusal({ label, locate }: Omit<RuleSource, "action">, reason: string, ...keys: string[]): HTMLSplicerError {
  return new HTMLSplicerError("bad-template", `In ${label}: ${reason}`, locate(...keys));
}
