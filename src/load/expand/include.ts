// `include`.
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import type { FileTarget } from "../directives/include.js";
import type { Element } from "../parse/tree.js";
import { report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import { EndTags, ifStep, type Parts } from "../tree/parts.js";
import { Conditions } from "./conditions.js";
import { pathTo, takeAlong } from "./cursor.js";
import { writtenContextOf } from "./given.js";
import { contendersOf } from "./guards.js";
import { type Scope, underCondition } from "./scope.js";
import { enter, opened, withChain } from "./trail.js";

/** Adds the file, or the binding in it, that an `include` names. */
export function expandInclude(element: Element, target: FileTarget, scope: Scope, out: Parts): void {
  includeFile(element, target, scope, out);
}

function includeFile(element: Element, target: FileTarget, scope: Scope, out: Parts): void {
  const { binding, place } = target;
  const { compilation } = scope;
  const found = opened(place, scope, () => findBinds(openIncluded(element, target, scope), target, scope));
  if (found === undefined) return;
  const [binds, inner] = found;
  const contexts = binding === null ? ["html"] : binds.map((bound) => writtenContextOf(bound, inner.sheet));
  if (contexts.some((context) => context !== scope.context || context === "text")) {
    const reason = `That content cannot stand in this <${element.name}>. Include a binding from an element of the same kind, or use sub.`;
    report(compilation.environment, badTemplate(reason, withChain(place, scope.trail)));
    return;
  }
  const content: Parts = [];
  out.push(content, EndTags.NOW);
  if (binding === null) compilation.visit.file(inner, content);
  else includeFirst(binds, inner, content);
}

// With its own name and a binding that it has elsewhere, a file means itself.
function openIncluded(element: Element, { file, binding, place }: FileTarget, { sheet, compilation }: Scope): Sheet {
  const binds = binding === null ? [] : (sheet.binds.get(binding) ?? []);
  const round = pathTo(element, null);
  return compilation.open(
    file,
    sheet.file,
    place,
    undefined,
    binds.length > 0 && !binds.some((bind) => round.includes(bind)),
  );
}

function findBinds(sheet: Sheet, { binding, place }: FileTarget, scope: Scope): [binds: Element[], scope: Scope] {
  if (binding === null) return [[], enter(sheet, place, scope)];
  const binds = contendersOf(sheet.binds.get(binding) ?? [], sheet);
  const size = binds.reduce((sum, { start, end }) => sum + end - start, 0);
  if (binds.length > 0) return [binds, enter(sheet, place, scope, `#${binding}`, size)];
  const reason = `${sheet.file.name} has no bind="${binding}".${didYouMean(binding, sheet.binds.keys())}`;
  throw new HTMLSplicerError("missing-binding", reason, { place, variable: binding });
}

// Of several binds of one name, the first whose conditions hold is written.
function includeFirst(binds: readonly Element[], scope: Scope, out: Parts): void {
  const conditions = new Conditions(scope);
  let otherwise = out;
  scope.compilation.agenda.each(binds, (bound) => {
    const test = conditions.ofBind(bound, "whole");
    const content: Parts = [];
    const step = test && ifStep(test, [content, EndTags.NOW]);
    otherwise.push(step ?? content);
    otherwise = step?.second ?? [];
    const place = takeAlong(pathTo(bound, null), test === null ? scope : underCondition(scope), content);
    scope.compilation.visit.inside(bound, place.scope, place.out);
  });
}
