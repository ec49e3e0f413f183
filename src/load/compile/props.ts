// The attributes that a tag gives its component, or a page its layout.
import type { Place } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { hasOwnSyntax } from "../../runtime/escape/special-urls.js";
import { baseFor } from "../../runtime/links/base.js";
import { type Term, Use } from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Value } from "../grammar/index.js";
import type { Attribute, Element } from "../parse/tree.js";
import { report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import type { Arguments } from "./arguments.js";
import { checkDummy } from "./dummy.js";
import { isGuarded } from "./given.js";
import { linkGuardOf } from "./link-props.js";
import { policyOf } from "./links.js";
import { type GivenBinding, type GivenData, type GivenValue, type Scope, showingText } from "./scope.js";
import { addValue, withFallback } from "./terms.js";
import { isTranslatable, translated, translatedValue } from "./translate.js";

/** Names with what they may stand for. */
export type Bindings = Map<string, readonly GivenBinding[]>;

const ABSENT: GivenValue = { kind: "value", value: undefined, shown: () => undefined };

/** Whether each prop of a file is optional, by its name; `null` if the file declares none. */
export function propsOf(sheet: Sheet): ReadonlyMap<string, boolean> | null {
  return (sheet.propsElement && sheet.directivesOf(sheet.propsElement).props?.names) ?? null;
}

/** The attributes of a tag that are not directives. */
export function plainAttributes(tag: Element, { sheet }: Scope): Attribute[] {
  const { written } = sheet.directivesOf(tag);
  return tag.attributes.filter((attribute) => !written.has(attribute));
}

/** What a tag has for an attribute, named in lower case. `declarer` is the file that has it as a prop, if any has. */
export function bindingOf(
  tag: Element,
  name: string,
  declarer: Sheet | null,
  scope: Scope,
  args: Arguments,
): GivenBinding | undefined {
  const value = scope.sheet.directivesOf(tag).attributes.get(name)?.value;
  if (value) return fromData(tag, name, value, declarer, scope, args);
  const attribute = plainAttributes(tag, scope).find((plain) => plain.name === name);
  return attribute && asWritten(tag, attribute, declarer !== null, scope);
}

function asWritten(tag: Element, attribute: Attribute, isProp: boolean, scope: Scope): GivenValue {
  const { name, writtenName, offset, opening } = attribute;
  const { file } = scope.sheet.directivesOf(tag).writers?.get(name) ?? tag;
  checkDummy(writtenName + opening + attribute.writtenValue, file, offset, scope);
  // The component gets a link as data, and links from data start at the template root.
  const isLink =
    policyOf(tag, name, scope).links === "url" && !scope.sheet.directivesOf(tag).keepURL && file.folderInURL !== "";
  const value = opening === "" || (isLink ? baseFor(".").resolve(attribute.value, file.folderInURL) : attribute.value);
  const shown = (): GivenValue["value"] => translated(attribute.value, () => file.place(offset), scope) ?? value;
  if (isProp) return { kind: "value", value, shown: /\p{L}/u.test(attribute.value) ? shown : () => value };
  return { kind: "value", value: isTranslatable(tag, name) ? shown() : value };
}

function fromData(
  tag: Element,
  name: string,
  value: Placed<Value>,
  declarer: Sheet | null,
  scope: Scope,
  args: Arguments,
): GivenData {
  const own = policyOf(tag, name, scope);
  const linkGuard = declarer === null || value.literals === null ? null : linkGuardOf(name, declarer, scope);
  const guard = linkGuard ?? own.guard;
  const syntax = hasOwnSyntax(guard) ? guard : null;
  const isURL = syntax === null && (linkGuard !== null || own.links === "url");
  const binding: GivenData = args.add((terms) => {
    const first = terms.length;
    const isShown = declarer === null ? isTranslatable(tag, name) : binding.isShown;
    const use = value.literals === null ? Use.Data : isURL || syntax ? Use.Piece : Use.Text;
    const expression = isShown
      ? addValue(terms, translatedValue(value, scope), use, showingText(scope))
      : addValue(terms, value, use, scope);
    const showsSample = value.references[0]?.optional || scope.compilation.environment.keepsSamples;
    if (showsSample && value.literals === null && value.test === undefined)
      terms[first] = withFallback(terms[first] as Term, tag.attribute(name));
    return { expression, isURL, syntax };
  });
  return binding;
}

/** Completes the bindings for a file's props, so that none is left to the data. One that is mandatory and lacking is refused. */
export function closeProps(
  bindings: Bindings,
  callee: Sheet,
  offered: readonly string[],
  place: Place,
  scope: Scope,
): void {
  for (const [name, isOptional] of propsOf(callee) ?? []) {
    const givens = bindings.get(name) ?? [];
    if (givens.every(isGuarded)) bindings.set(name, [...givens, ABSENT]);
    if (givens.length > 0 || isOptional) continue;
    const advice =
      didYouMean(name, offered).replace("Did you mean", "Is it misspelt as") || ` Add ${name}="…" or sub:${name}="…".`;
    report(scope.compilation.environment, badTemplate(`${callee.file.name} needs the prop "${name}".${advice}`, place));
  }
}
