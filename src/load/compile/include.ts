// Other files inside a template: `include` and `extends`.
import { HTMLSplicerError, type Place } from "../../runtime/errors/errors.js";
import { nestedTooDeep } from "../../runtime/errors/limits.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import type { Directives } from "../directives/read.js";
import type { Element } from "../parse/tree.js";
import { attempt, report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import { ownContextOf } from "./content.js";
import { compileBound } from "./given.js";
import { compileNodes } from "./nodes.js";
import { type GivenBinding, lexicalOf, type Scope, type Trail } from "./scope.js";
import type { Task } from "./task.js";
import type { Writer } from "./writer.js";

/** Compiles the file, or the binding in it, that an `include` names. */
export function* compileInclude(
  element: Element,
  include: NonNullable<Directives["include"]>,
  scope: Scope,
  out: Writer,
): Task {
  const { file, binding, place } = include;
  const { compilation } = scope;
  const found = scope.live
    ? attempt(compilation.environment, () =>
        findTarget(compilation.open(file, element.file, place), binding, place, scope),
      )
    : undefined;
  if (found === undefined) return "";

  const [target, inner] = found;
  const context = target === null ? "html" : ownContextOf(target, inner);
  if (context !== scope.context || context === "text") {
    const reason = `That content cannot stand in this <${element.name}>. Include a binding from an element of the same kind, or use sub.`;
    report(compilation.environment, badTemplate(reason, place));
  } else {
    out.supply(yield target === null ? compileWhole(inner, out) : compileBound(target, inner, out), true);
  }
  return "";
}

function findTarget(
  sheet: Sheet,
  binding: string | null,
  place: Place,
  scope: Scope,
): [target: Element | null, scope: Scope] {
  if (binding === null) return [null, enter(sheet, place, scope)];
  const target = sheet.binds.get(binding);
  if (target !== undefined) return [target, enter(sheet, place, scope, `#${binding}`, target.end - target.start)];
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
  return { ...scope, sheet, trail: { name, depth, outer }, offers: false, moved: true };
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

/** The scopes of a file and of each layout that it extends, the outermost layout last. */
export function withLayouts(page: Scope): Scope[] {
  const scopes: Scope[] = [];
  let scope = page;
  for (let layout = layoutOf(scope); layout !== undefined; layout = layoutOf(scope)) {
    const extension = { ...scope, extendsLayout: true };
    scopes.push(extension);
    const given = { bindings: bindingsOf(extension), place: scope.sheet.layout?.place as Place, outer: scope.given };
    scope = { ...layout, given, offers: page.offers, moved: page.moved };
  }
  return [...scopes, scope];
}

function layoutOf(scope: Scope): Scope | undefined {
  const { compilation, sheet } = scope;
  if (sheet.layout === undefined) return undefined;
  const { file, place } = sheet.layout;
  return attempt(compilation.environment, () => enter(compilation.open(file, sheet.file, place), place, scope));
}

function bindingsOf(page: Scope): Map<string, GivenBinding> {
  const from = lexicalOf(page);
  return new Map(
    [...page.sheet.binds].map(([name, element]) => [name, { kind: "content", element, nodes: null, from, uses: 0 }]),
  );
}

/** Compiles all of a file's content: for a full document, its body's. */
export function compileWhole(page: Scope, out: Writer): Task {
  const scope = withLayouts(page).at(-1) as Scope;
  const { body, root } = scope.sheet;
  return body === null ? compileNodes(root, root.children, scope, out) : compileBound(body, scope, out);
}
