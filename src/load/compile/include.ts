// Other files inside a template.
import { HTMLSplicerError, type Place } from "../../runtime/errors/errors.js";
import { nestedTooDeep } from "../../runtime/errors/limits.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { lenient } from "../../runtime/model/conditions.js";
import type { Directives } from "../directives/read.js";
import type { Element } from "../parse/tree.js";
import { attempt, report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import { ownContextOf } from "./content.js";
import { compileBound } from "./given.js";
import { type Contender, compileFirstOf, contenders, guardsOf, testsOf } from "./guards.js";
import { withLayouts } from "./layouts.js";
import { compileNodes } from "./nodes.js";
import type { Scope, Trail } from "./scope.js";
import type { Task } from "./task.js";
import { Writer } from "./writer.js";

/** Compiles the file, or the binding in it, that an `include` names. */
export function* compileInclude(
  element: Element,
  include: NonNullable<Directives["include"]>,
  scope: Scope,
  out: Writer,
): Task {
  const { binding, place } = include;
  const { compilation } = scope;
  const found = scope.live
    ? attempt(compilation.environment, () =>
        findTargets(compilation.openIncluded(element, include, scope.sheet), binding, place, scope),
      )
    : undefined;
  if (found === undefined) return "";

  const [targets, inner] = found;
  const contexts = binding === null ? ["html"] : targets.map((target) => ownContextOf(target, inner));
  if (contexts.some((context) => context !== scope.context || context === "text")) {
    const reason = `That content cannot stand in this <${element.name}>. Include a binding from an element of the same kind, or use sub.`;
    report(compilation.environment, badTemplate(reason, place));
    return "";
  }
  const all = targets.map(
    (target): Contender => ({
      tests: testsOf(target, guardsOf(target, inner.sheet), inner).map(lenient),
      body: (guarded, to) => compileBound(target, guarded, to),
    }),
  );
  out.supply(yield binding === null ? compileWhole(inner, out) : compileFirstOf(all, inner, out), true);
  return "";
}

function findTargets(
  sheet: Sheet,
  binding: string | null,
  place: Place,
  scope: Scope,
): [targets: Element[], scope: Scope] {
  if (binding === null) return [[], enter(sheet, place, scope)];
  const targets = contenders(sheet.binds.get(binding) ?? [], sheet);
  const size = targets.reduce((sum, { start, end }) => sum + end - start, 0);
  if (targets.length > 0) return [targets, enter(sheet, place, scope, `#${binding}`, size)];
  const reason = `${sheet.file.name} has no bind="${binding}".${didYouMean(binding, sheet.binds.keys())}`;
  throw new HTMLSplicerError("missing-binding", reason, { place, variable: binding });
}

/** The scope inside another file, or inside a part of it that has that size. */
export function enter(sheet: Sheet, place: Place, scope: Scope, part = "", size = sheet.size): Scope {
  const { compilation, trail: outer } = scope;
  const name = sheet.file.name + part;
  const depth = (outer?.depth ?? 0) + 1;
  if (depth > compilation.settings.limits.spliceDepth) throw nestedTooDeep(compilation.settings.limits, place);
  checkCircle(name, outer, place);
  compilation.countUse(size, place);
  return { ...scope, sheet, trail: { name, depth, conditions: scope.conditions, outer }, offers: false, moved: true };
}

function checkCircle(name: string, trail: Trail | null, place: Place): void {
  const names = [name];
  for (let step = trail; step !== null; step = step.outer) {
    names.push(step.name);
    if (step.name === name)
      throw new HTMLSplicerError("cycle", `Files use each other in a circle: ${names.reverse().join(" → ")}.`, {
        place,
      });
  }
}

/** Compiles all of a file's content: for a full document, its body's. */
export function* compileWhole(page: Scope, out: Writer): Task {
  const { layout, args } = withLayouts(page);
  const { body, root } = layout.sheet;
  const to = args.bindings.length === 0 ? out : new Writer();
  const endTags = yield body === null ? compileNodes(root, root.children, layout, to) : compileBound(body, layout, to);
  if (to !== out) out.append(args.wrap(to.finish()));
  return endTags;
}
