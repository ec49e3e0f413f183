// `include`.

import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { isPlainText } from "../../runtime/escape/policy.js";
import type { Wording } from "../../runtime/model/filled-pattern.js";
import { TEMPLATE_EXTENSION } from "../../runtime/model/formats.js";
import type { FileTarget } from "../directives/include.js";
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import type { Element } from "../parse/tree.js";
import { type Environment, report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate, type SourceFile } from "../source-file.js";
import { withFilter } from "../syntax/positions.js";
import { draftAt, EndTags, type Parts, valueStep } from "../tree/parts.js";
import { pathFrom } from "./compilation.js";
import { addOneCopy, contendersOf } from "./conditions.js";
import { pathTo } from "./descent.js";
import { writtenContextOf } from "./given.js";
import { resolve } from "./resolve.js";
import { type Scope, underCondition } from "./scope.js";
import { enter, opened, withChain } from "./trail.js";

/** Adds the file, or the binding in it, that an `include` names. */
export function expandInclude(element: Element, target: FileTarget, scope: Scope, out: Parts): void {
  if (target.pattern === null) includeFile(element, target, scope, out);
  else includePicked(element, target, target.pattern, scope, out);
}

/** The files that an `include` may take its content from. */
export function sheetsIncludedBy(element: Element, target: FileTarget, scope: Scope): Sheet[] {
  const files =
    target.pattern === null ? [target.file] : filesFor(target.pattern, scope.sheet.file, scope.compilation.environment);
  return files.map((file) => openIncluded(element, { ...target, file }, scope));
}

// Every file that the pattern can stand for is expanded, and data picks one.
function includePicked(element: Element, target: FileTarget, pattern: Expression, scope: Scope, out: Parts): void {
  const { compilation, context } = scope;
  const files = filesFor(pattern, scope.sheet.file, compilation.environment);
  if (files.length === 0) {
    report(
      compilation.environment,
      new HTMLSplicerError(
        "not-found",
        `No template matches "${target.file}". Put a file of such a name in the roots.`,
        {
          place: withChain(target.place, scope.trail),
        },
      ),
    );
    return;
  }
  const branches = files.map((file) => {
    const parts: Parts = [];
    compilation.agenda.later(() => includeFile(element, { ...target, file }, underCondition(scope), parts));
    return draftAt({ parts, context }, pattern);
  });
  const picked = withFilter(resolve(pattern, {}, scope), "oneOf?", JSON.stringify(files), compilation.settings);
  // The key is sure to be one of the files, so the first can be the branch "other", unless a file has that very name.
  // A preview with no data shows that branch.
  const keys = files.includes("other") ? files : ["other", ...files.slice(1)];
  out.push(valueStep(expressionOf(Kind.Select, keys, picked, [picked, ...branches]), context));
}

/** The files that a name with pieces can stand for, as the file `from` would name them. */
export function filesFor(pattern: Expression, from: SourceFile, environment: Environment): string[] {
  const [first = "", ...rest] = (pattern.detail as Wording).literals;
  const folder = first.slice(0, first.lastIndexOf("/") + 1);
  const escaped = [first.slice(folder.length), ...rest].map((literal) => literal.replace(/[^\w]/g, "\\$&"));
  const matcher = new RegExp(`^${escaped.join(".+")}$`);
  const hasExtension = TEMPLATE_EXTENSION.test(rest.at(-1) ?? "");
  const names = environment.list(pathFrom(from, folder));
  const stems = hasExtension
    ? names
    : names.filter((name) => name.endsWith(".html")).map((name) => name.slice(0, -".html".length));
  return stems.filter((name) => matcher.test(name)).map((name) => folder + name);
}

function includeFile(element: Element, target: FileTarget, scope: Scope, out: Parts): void {
  const { binding, place } = target;
  const { compilation } = scope;
  const found = opened(place, scope, () => findBinds(openIncluded(element, target, scope), target, scope));
  if (found === undefined) return;
  const [binds, inner] = found;
  const contexts =
    binding === null ? [inner.sheet.context] : binds.map((bound) => writtenContextOf(bound, inner.sheet));
  const isHTMLInXML = scope.context === "xml" && contexts.every((context) => context === "html");
  if (!isHTMLInXML && contexts.some((context) => context !== scope.context || isPlainText(context))) {
    const reason = `That content cannot stand in this <${element.name}>. Include a binding from an element of the same kind, or use sub.`;
    report(compilation.environment, badTemplate(reason, withChain(place, scope.trail)));
    return;
  }
  const content: Parts = [];
  const parts = [content, EndTags.NOW];
  // As a value, HTML is escaped like any other that lands in XML.
  out.push(isHTMLInXML ? valueStep(draftAt({ parts, context: "html" }, { name: target.file, place }), "xml") : parts);
  const inside: Scope = isHTMLInXML ? { ...inner, context: "html" } : inner;
  if (binding === null) compilation.visit.file(inside, content);
  else includeFirst(binds, inside, content);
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
  const binds = contendersOf(sheet.binds.get(binding) ?? [], { ...scope, sheet });
  const size = binds.reduce((sum, { start, end }) => sum + end - start, 0);
  if (binds.length > 0) return [binds, enter(sheet, place, scope, `#${binding}`, size)];
  const reason = `${sheet.file.name} has no bind="${binding}".${didYouMean(binding, sheet.binds.keys())}`;
  throw new HTMLSplicerError("missing-binding", reason, { place, variable: binding });
}

// Of several binds of one name, the first whose conditions hold is written.
function includeFirst(binds: readonly Element[], scope: Scope, out: Parts): void {
  let otherwise = out;
  scope.compilation.agenda.each(binds, (bound) => {
    otherwise = addOneCopy(bound, null, scope, otherwise)?.second ?? [];
  });
}
