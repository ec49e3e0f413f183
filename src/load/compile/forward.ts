// The attributes of a component's tag that are not props. They become those of one of its elements.
import { mergeValues } from "../../runtime/escape/pattern.js";
import type { AttributeDirective, Directives } from "../directives/read.js";
import { readValueAsText } from "../directives/textarea.js";
import { withValue } from "../parse/attributes.js";
import { type Attribute, Element } from "../parse/tree.js";
import { report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate, type SourceFile } from "../source-file.js";
import type { Arguments } from "./arguments.js";
import { withNamesOf } from "./foreign.js";
import { plainAttributes, propsOf } from "./props.js";
import type { Scope } from "./scope.js";
import { isTranslatable } from "./translate.js";

/** One attribute: as it is written, from data, or both. */
export interface Forwarded {
  readonly name: string;
  readonly sample: Attribute | null;
  readonly directive: AttributeDirective | null;
  /** Where it was written, which its links start from. */
  readonly file: SourceFile;
  readonly keepURL: boolean;
}

/** What a tag forwards. With `args`, its data goes as arguments. */
export function forwardedBy(tag: Element, callee: Sheet, scope: Scope, args: Arguments | null): Forwarded[] {
  const props = new Set([...(propsOf(callee)?.keys() ?? [])].map((name) => name.toLowerCase()));
  const target = [...callee.forwardTargets][0] as Element;
  const additions = [...(scope.sheet.directivesOf(tag).additions?.values() ?? [])].flat();
  const forwarded = [tag, ...additions].flatMap((holder) => {
    const { attributes, writers, keepURL = false } = scope.sheet.directivesOf(holder);
    const samples = new Map(
      plainAttributes(holder, scope)
        .reverse()
        .map((attribute) => [attribute.name, attribute]),
    );
    const byDirective = new Map([...attributes].map(([name, { first }]) => [first, name]));
    const names = new Set(
      holder.attributes.flatMap(
        (attribute) => byDirective.get(attribute) ?? (samples.get(attribute.name) === attribute ? attribute.name : []),
      ),
    );
    return [...names]
      .filter((name) => !props.has(name))
      .map((name) => {
        const own = attributes.get(name);
        const directive = own === undefined ? null : withNamesOf(own, isTranslatable(target, name), scope, args);
        return {
          name,
          sample: samples.get(name) ?? null,
          directive,
          file: (writers?.get(name) ?? holder).file,
          keepURL,
        };
      });
  });

  const [first] = forwarded;
  const { removeTag, remove } = callee.directivesOf(target);
  const hasNoTags = removeTag || remove || target === callee.extender || target.is("html") || target.is("body");
  if (first !== undefined && hasNoTags) {
    const reason = `${callee.file.name} has no prop "${first.name}", and no element to forward it to. Mark one with forward.`;
    report(scope.compilation.environment, badTemplate(reason, tag.file.place(tag.start)));
  }
  return forwarded;
}

/** Whether what is forwarded lands on or in a snippet, where `sub()` fills only arguments and loop variables. */
export function forwardsIntoSnippet(callee: Sheet): boolean {
  return [...callee.forwardTargets].some((target) => {
    let element: Element | null = target;
    while (element !== null && callee.directivesOf(element).snippet === undefined) element = element.parent;
    return element !== null;
  });
}

/** An element with the attributes that are forwarded to it, if any are. */
export function withForwarded(element: Element, scope: Scope): Element {
  const { sheet, given } = scope;
  if (given === null || given.forwarded.length === 0 || !sheet.forwardTargets.has(element)) return element;
  const own = sheet.directivesOf(element);
  const written = new Map(own.written);
  const attributes = new Map(own.attributes);
  const [writers, additions] = [new Map<string, Element>(), new Map<string, Element[]>()];
  const directives: Directives = { ...own, written, attributes, writers, additions };
  const all = [...element.attributes];
  const copy = (file: SourceFile, list: readonly Attribute[], itsDirectives: Directives): Element => {
    const made = Object.assign(Object.create(Element.prototype), element, { file, attributes: list });
    sheet.adopt(made, element, itsDirectives);
    return made;
  };

  for (const { name, sample, directive, file, keepURL } of given.forwarded) {
    const index = all.findIndex((attribute) => attribute.name === name && !written.has(attribute));
    const namesake = all[index];
    const isAdded = (name === "class" || name === "style") && (namesake !== undefined || attributes.has(name));
    const isFixed =
      directive === null && !attributes.get(name)?.value && !additions.has(name) && !/url\(/i.test(sample?.value ?? "");
    if (isAdded && isFixed && namesake !== undefined) {
      all[index] = withValue(namesake, mergeValues(name, [namesake.value, sample?.value ?? ""]));
    } else if (isAdded) {
      const alone = {
        written: new Map(directive ? [[directive.first, `sub:${name}`]] : []),
        attributes: new Map(directive ? [[name, directive]] : []),
        keepURL,
      };
      additions.set(name, [
        ...(additions.get(name) ?? []),
        copy(file, [sample ?? (directive as AttributeDirective).first], alone),
      ]);
    } else {
      if (sample !== null) all[index === -1 ? all.length : index] = { ...sample, lead: namesake?.lead ?? " " };
      attributes.delete(name);
      if (directive !== null) {
        const first = { ...directive.first, lead: " " };
        all.push(first);
        written.set(first, `sub:${name}`);
        attributes.set(name, { ...directive, first });
      }
      writers.set(name, copy(file, all, { ...directives, keepURL: keepURL || own.keepURL === true }));
    }
  }
  readValueAsText(element, directives);
  return copy(element.file, all, directives);
}
