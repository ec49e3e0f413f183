// Lists the conditions of a page and forces them, by rewriting each file on its way to the builder.

import { visit } from "#jsonc-parser";
import { asFile } from "../../builder/map-root.js";
import { decodeHTML } from "../../load/input/decode.js";
import { readJSON } from "../../load/input/json.js";
import { valueOffsetOf } from "../../load/parse/attributes.js";
import { parse } from "../../load/parse/parse.js";
import { liveElements, openLiveComments } from "../../load/reading/live-comments.js";
import type { FoundFile, Settings } from "../../load/settings.js";
import { SourceFile } from "../../load/source-file.js";
import { directivesOn, isMockUp } from "../written.js";
import { type Test, testsIn, type Written } from "./tests.js";

/** Globals for the builder. A forced condition is rewritten to one of these names, and so is a list that is emptied. */
export const FORCING_GLOBALS = { forcedTrue: true, forcedFalse: false, forcedEmpty: [] } as const;

/** The keys of a rule whose own keys are text or attributes, and no directives. */
const TEXT_KEYS: readonly unknown[] = ["attributes", "replace", "replaceMatching"];

/** All the conditions and loops of a page that test one thing. They are forced together. */
export interface Condition {
  /** The condition, or the list of a loop, with its white space made single. */
  readonly text: string;
  /** Whether only loops have it. A list can be emptied, but not made true. */
  isList: boolean;
  /** Each as `file:line`. */
  readonly places: Set<string>;
}

/** The conditions in the files of one page. */
export class Conditions {
  readonly #found = new Map<string, Condition>();
  readonly #forced: ReadonlyMap<string, boolean>;

  constructor(forced: ReadonlyMap<string, boolean>) {
    this.#forced = forced;
  }

  /** Those of the files so far, in the order in which they were met. */
  get all(): Condition[] {
    return [...this.#found.values()];
  }

  /** Notes the conditions of a template and of its rules file, and gives both with the forced ones rewritten. */
  edit(found: FoundFile, settings: Settings): FoundFile {
    const html = new SourceFile(found.name, decodeHTML(found.bytes, found.name));
    const bytes = this.#rewrite(html, writtenInHTML(html, settings)) ?? found.bytes;
    if (found.rules === null) return { ...found, bytes };
    const json = readJSON(found.rules.bytes, found.rules.name, "bad-template").file;
    const rules = { ...found.rules, bytes: this.#rewrite(json, writtenInRules(json)) ?? found.rules.bytes };
    return { ...found, bytes, rules };
  }

  // `null` if nothing in the file is forced.
  #rewrite(file: SourceFile, directives: Iterable<Written>): Uint8Array | null {
    let rewritten = "";
    let copied = 0;
    for (const test of [...directives].flatMap((written) => testsIn(written, file))) {
      const value = this.#visit(test, file);
      if (value === null || test.start < copied) continue;
      // The line breaks stay, so that errors name the right lines.
      const lineBreaks = file.text.slice(test.start, test.end).replace(/[^\r\n]/g, "");
      rewritten += file.text.slice(copied, test.start) + value + lineBreaks;
      copied = test.end;
    }
    return copied === 0 ? null : asFile(rewritten + file.text.slice(copied));
  }

  // Notes a test, and gives what takes its place if it is forced.
  #visit({ text, isList, start }: Test, file: SourceFile): string | null {
    const condition = this.#found.get(text) ?? { text, isList, places: new Set() };
    condition.isList &&= isList;
    condition.places.add(`${file.name}:${file.place(start).line}`);
    this.#found.set(text, condition);

    const forced = this.#forced.get(text);
    if (isList) return forced === false ? "forcedEmpty" : null;
    return forced === undefined ? null : forced ? "forcedTrue" : "forcedFalse";
  }
}

function* writtenInHTML(file: SourceFile, settings: Settings): Generator<Written> {
  const { root } = parse(file, settings.limits, null, false, (name) => settings.components.has(name));
  openLiveComments(root, settings);
  for (const [element] of liveElements(root)) {
    for (const [directive, attribute] of directivesOn(element, settings.attributePrefix)) {
      if (isMockUp(element, settings.attributePrefix)) break;
      const start = valueOffsetOf(attribute);
      yield { directive, value: attribute.value, start, end: start + attribute.writtenValue.length };
    }
  }
}

function writtenInRules(file: SourceFile): Written[] {
  const found: Written[] = [];
  visit(file.text, {
    onLiteralValue(value: unknown, offset, length, _line, _column, pathOf) {
      const path = pathOf();
      if (typeof value !== "string" || TEXT_KEYS.includes(path.at(-2))) return;
      found.push({ directive: String(path.at(-1)), value, start: offset + 1, end: offset + length - 1 });
    },
  });
  return found;
}
