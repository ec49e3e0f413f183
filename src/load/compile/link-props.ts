// A prop may have any name, so only its use tells that it is a URL.
import { holdsURLs } from "../../runtime/escape/policy.js";
import type { Guard } from "../../runtime/model/markup.js";
import type { Value } from "../grammar/index.js";
import { liveElements } from "../live-comments.js";
import type { Element } from "../parse/tree.js";
import { attempt } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { policyOf } from "./links.js";
import type { Scope } from "./scope.js";

/** The guard of the first URL attribute that a prop opens, in its file or in one that it reaches. */
export function linkGuardOf(prop: string, sheet: Sheet, scope: Scope, seen = new Set<string>()): Guard | null {
  const key = `${sheet.file.name} ${prop}`;
  if (seen.has(key)) return null;
  seen.add(key);
  const { environment } = scope.compilation;
  for (const [element] of liveElements(sheet.root)) {
    const { attributes, include } = sheet.directivesOf(element);
    for (const [name, { value }] of attributes) {
      if (value === null || !opensWith(value, prop)) continue;
      const { guard } = policyOf(element, name, { ...scope, sheet });
      if (holdsURLs(guard)) return guard;
      const callee = calleeOf(element, sheet, scope);
      const inner = callee && linkGuardOf(name, callee, scope, seen);
      if (inner) return inner;
    }
    const part = include && attempt(environment, () => scope.compilation.openIncluded(element, include, sheet));
    const included = part && linkGuardOf(prop, part, scope, seen);
    if (included) return included;
  }
  return null;
}

function opensWith({ literals, references: [first] }: Value, prop: string): boolean {
  if (first === undefined || (literals !== null && literals[0] !== "")) return false;
  return first.name.toLowerCase() === prop && first.filters.every(({ name }) => name === "default");
}

function calleeOf(element: Element, sheet: Sheet, { compilation }: Scope): Sheet | undefined {
  const layout = sheet.directivesOf(element).extends?.file;
  const file = layout ?? compilation.settings.components.get(element.name);
  if (file === undefined) return undefined;
  const from = layout === undefined ? null : sheet.file;
  return attempt(compilation.environment, () => compilation.open(file, from, element.file.place(element.start), true));
}
