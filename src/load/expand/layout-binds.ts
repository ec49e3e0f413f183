// Which binds of a page fill its layout.

import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { takesCondition } from "../../runtime/escape/policy.js";
import { EACH } from "../directives/each.js";
import { EXTENDS } from "../directives/extends.js";
import { INCLUDE } from "../directives/include.js";
import { INS } from "../directives/ins.js";
import { LET } from "../directives/let.js";
import { SUB } from "../directives/sub.js";
import { SUB_ATTRIBUTE } from "../directives/sub-attribute.js";
import { isTestOf } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import type { Element } from "../parse/tree.js";
import { liveElements } from "../reading/live-comments.js";
import type { Sheet } from "../sheet.js";
import { pathTo } from "./descent.js";
import { sheetsIncludedBy } from "./include.js";
import { isInMockUp } from "./mock-up.js";
import type { Scope } from "./scope.js";

/**
 * The binds that a page gives its layout, by name. One inside another bind is often there only for `fragment()`, and
 * its name may be any name of the data. So it is given only if the layout writes that name.
 */
export function bindsForLayout(page: Sheet, layout: Scope): Map<string, Element[]> {
  const isOutermost = ({ parent }: Element): boolean => !pathTo(parent, null).some((outer) => page.isBound(outer));
  const given = new Map<string, Element[]>();
  let written: ReadonlySet<string> | undefined;
  for (const [name, binds] of page.binds) {
    const outermost = binds.filter(isOutermost);
    if (outermost.length < binds.length) written ??= namesWrittenBy(layout, new Map());
    const counted = written?.has(name) ? binds : outermost;
    if (counted.length > 0) given.set(name, counted);
  }
  return given;
}

// The names that a file writes, itself or through its includes and layouts. `known` also ends a circle of files.
function namesWrittenBy(scope: Scope, known: Map<Sheet, Set<string>>): ReadonlySet<string> {
  const { sheet } = scope;
  const earlier = known.get(sheet);
  if (earlier !== undefined) return earlier;
  const names = new Set<string>();
  known.set(sheet, names);
  for (const [element] of liveElements(sheet.root)) {
    if (sheet.directivesOf(element).active.length === 0 || isInMockUp(element, sheet)) continue;
    const own = valuesWrittenBy(element, scope).flatMap(namesShownBy);
    const further = sheetsUsedBy(element, scope).flatMap((used) => [
      ...namesWrittenBy({ ...scope, sheet: used }, known),
    ]);
    for (const name of [...own, ...further]) if (!isVariableAt(element, name, sheet)) names.add(name);
  }
  return names;
}

function valuesWrittenBy(element: Element, { sheet, compilation }: Scope): Expression[] {
  const directives = sheet.directivesOf(element);
  // An attribute of a component's tag, or beside extends, is a prop. That may be only tested.
  const givesProps = compilation.settings.components.has(element.name) || directives.has(EXTENDS);
  const attributes = (givesProps ? [] : directives.all(SUB_ATTRIBUTE))
    .filter(({ parsed }) => parsed.className === null && !takesCondition(parsed.writtenName.toLowerCase()))
    .map(({ parsed }) => parsed.value);
  return [directives.get(SUB), directives.get(INS), ...attributes].filter((value) => value !== undefined);
}

function namesShownBy(value: Expression): string[] {
  if (value.kind === Kind.Name) return [value.name];
  return value.operands.flatMap((operand, index) => (isTestOf(value, index) ? [] : namesShownBy(operand)));
}

function sheetsUsedBy(element: Element, scope: Scope): Sheet[] {
  const { sheet, compilation } = scope;
  const directives = sheet.directivesOf(element);
  const [include, layout] = [directives.get(INCLUDE), directives.get(EXTENDS)];
  try {
    return [
      ...(include ? sheetsIncludedBy(element, include, scope) : []),
      ...(layout ? [compilation.open(layout.file, sheet.file, layout.place, true)] : []),
    ];
  } catch (error) {
    // Expansion opens the file again, and reports the fault with the places that led to it.
    if (error instanceof HTMLSplicerError) return [];
    throw error;
  }
}

function isVariableAt(element: Element, name: string, sheet: Sheet): boolean {
  return pathTo(element, null).some((outer) => {
    const directives = sheet.directivesOf(outer);
    const loop = directives.get(EACH);
    return loop?.item === name || loop?.key === name || directives.all(LET).some(({ target }) => target === name);
  });
}
