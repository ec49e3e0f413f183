// In a value with braces, `or` and `and` are words, so nick or 'Guest {n}' is written out as it stands.

import { SUB } from "../../load/directives/sub.js";
import { SUB_ATTRIBUTE } from "../../load/directives/sub-attribute.js";
import { givesSide } from "../../load/expression/compose.js";
import { Kind } from "../../load/expression/expression.js";
import type { Element } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import { GrammarError, orFault } from "../../load/syntax/scanner.js";
import { parseExpression } from "../../load/syntax/values.js";
import type { Surroundings, Warning } from "./surroundings.js";

/** Finds a pattern that would also read as an `or` or an `and` with quoted text as a side. */
export function* operatorsInPatterns(element: Element, sheet: Sheet, { settings }: Surroundings): Generator<Warning> {
  const directives = sheet.directivesOf(element);
  const inAttributes = directives
    .all(SUB_ATTRIBUTE)
    .map(({ parsed, attribute }) => ({ parsed: parsed.value, attribute }));
  for (const { parsed, attribute } of [...directives.all(SUB), ...inAttributes]) {
    if (parsed.kind !== Kind.Pattern) continue;
    const meant = orFault(() => parseExpression(attribute.value, { settings, place: parsed.place }));
    if (meant instanceof GrammarError || !givesSide(meant)) continue;
    const operator = meant.kind === Kind.Or ? "or" : "and";
    const message = `This value has braces, so it is a pattern, and its "${operator}" is written out as a word. For the expression, write {${attribute.value.trim()}}.`;
    yield { code: "operator-in-pattern", message, offset: attribute.offset };
  }
}
