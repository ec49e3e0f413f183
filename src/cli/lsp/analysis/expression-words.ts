// The names, members and filters that can be typed in an expression.

import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { EACH } from "../../../load/directives/each.js";
import { Kind, LOOP_FACTS } from "../../../load/expression/expression.js";
import { liveElements } from "../../../load/reading/live-comments.js";
import { GrammarError, orFault } from "../../../load/syntax/scanner.js";
import { parseExpression } from "../../../load/syntax/values.js";
import { headOf } from "../../../runtime/model/path.js";
import { describeFilter, filterNames } from "../../editors/filters.js";
import { namesDefinedBy, namesReadBy } from "../../names.js";
import type { InValue } from "./caret.js";
import { keysOfAll } from "./samples.js";
import { type Scope, scopeAt } from "./scope.js";
import type { Site } from "./site.js";
import { meaningOfWord, type Step } from "./word.js";

/** One completion. */
export interface Offer extends Pick<CompletionItem, "label" | "kind" | "detail" | "documentation"> {
  /** The text to write, if that is not the label. */
  readonly insert?: string;
  /** Whether it is an attribute that is followed by a value. */
  readonly takesValue?: boolean;
}

/** Completions, with the stretch that each replaces. That ends with the cursor's word, unless `end` is given. */
export interface Offers {
  readonly start: number;
  readonly end?: number;
  readonly offers: readonly Offer[];
}

/** The words that fit at a cursor. */
export async function wordsFor(cursor: InValue, site: Site): Promise<Offers> {
  const word = meaningOfWord(cursor, site.settings);
  if (word?.kind !== "step") return { start: cursor.start, offers: word === null ? [] : filters(site) };
  const scope = await scopeAt(cursor, word, "all", site);
  const start = cursor.start - word.before.length;
  const isQuoted = /[`']/.test(cursor.sheet.file.text.charAt(start - 1));
  const offers = [...(word.holder === null ? variables(scope) : []), ...keys(cursor, word, scope)]
    .filter(({ label }) => label.startsWith(word.before))
    .map((offer) => (isQuoted || isPlainName(offer.label, scope) ? offer : { ...offer, insert: `\`${offer.label}\`` }));
  return { start, offers };
}

function filters({ settings }: Site): Offer[] {
  return filterNames(settings.filters).map((label) => ({
    label,
    kind: CompletionItemKind.Function,
    documentation: { kind: "markdown", value: describeFilter(label, settings.filters) ?? "" },
  }));
}

function variables({ variables: defined }: Scope): Offer[] {
  const kind = CompletionItemKind.Variable;
  const facts = defined.some(({ written }) => written.directive === EACH) ? LOOP_FACTS : [];
  return [
    ...defined.map(({ name, written: { attribute } }) => ({
      label: name,
      kind,
      detail: `${attribute.writtenName}="${attribute.value}"`,
    })),
    ...facts.map((label) => ({ label, kind })),
  ];
}

function keys(cursor: InValue, { holder }: Step, scope: Scope): Offer[] {
  const inData = keysOfAll(holder === null ? scope.states.flat() : scope.valuesOf(holder));
  const inFile = stepsReadElsewhere(cursor, holder === null ? "" : `${holder.name}.`, scope);
  return [...inData, ...inFile].map((label) => ({ label, kind: CompletionItemKind.Field }));
}

// With no sample data, the rest of the file still tells what the data has.
function stepsReadElsewhere({ sheet, attribute }: InValue, prefix: string, scope: Scope): string[] {
  const directives = [...liveElements(sheet.root)].flatMap(([element]) => sheet.directivesOf(element).active);
  const outOfScope = new Set(directives.flatMap(namesDefinedBy).filter((name) => scope.variable(name) === undefined));
  return directives
    .filter((written) => written.attribute !== attribute)
    .flatMap(namesReadBy)
    .filter((name) => name.startsWith(prefix) && !name.startsWith("$") && !outOfScope.has(headOf(name)))
    .map((name) => headOf(name.slice(prefix.length)));
}

function isPlainName(name: string, { sheet, site: { settings } }: Scope): boolean {
  const read = orFault(() => parseExpression(name, { settings, place: sheet.file.place(0) }));
  return !(read instanceof GrammarError) && read.kind === Kind.Name && read.name === name;
}
