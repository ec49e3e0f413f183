// The attributes of a component's tag that are not props. They become those of one of its elements.

import { REMOVE } from "../directives/remove.js";
import { SNIPPET } from "../directives/snippet.js";
import { not } from "../expression/compose.js";
import { isTranslatable } from "../messages/attributes.js";
import { withValue } from "../parse/attributes.js";
import type { Element } from "../parse/tree.js";
import { report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import { JOINED } from "../tree/tag.js";
import { pathTo } from "./descent.js";
import type { Arguments } from "./props.js";
import type { Forwarded, Scope, WrittenAttribute } from "./scope.js";
import { withChain } from "./trail.js";

/** What a tag forwards. With `args`, its data goes as arguments. */
export function forwardedBy(
  tag: Element,
  all: Forwarded,
  callee: Sheet,
  scope: Scope,
  args: Arguments | null,
): Forwarded {
  const props = new Set([...(callee.props?.keys() ?? [])].map((name) => name.toLowerCase()));
  const attributes = all.attributes.filter(
    ({ name }, index) => !props.has(name) && all.attributes.findIndex((first) => first.name === name) === index,
  );
  const target = [...callee.forwardTargets][0] as Element;
  const hasNoTags =
    callee.losesTags(target) ||
    callee.directivesOf(target).has(REMOVE) ||
    target === callee.extender ||
    target.is("html") ||
    target.is("body");
  const first = attributes[0]?.name ?? all.directives[0]?.attribute.writtenName;
  if (first !== undefined && hasNoTags) {
    const reason = `${callee.file.name} has no prop "${first}", and no element to forward it to. Mark one with forward.`;
    report(scope.compilation.environment, badTemplate(reason, withChain(tag.file.place(tag.start), scope.trail)));
  }
  if (args === null) return { attributes, directives: all.directives };
  const { settings } = scope.compilation;
  const asArguments = (attribute: WrittenAttribute): WrittenAttribute => {
    const { valueFor, toggles, additions, name } = attribute;
    const value = valueFor && args.pass(valueFor({ showsText: isTranslatable(target, name, settings) }));
    return {
      ...attribute,
      valueFor: value && (() => value),
      toggles: toggles.map((toggle) => ({ ...toggle, test: args.pass(not(not(toggle.test))) })),
      additions: additions.map(asArguments),
    };
  };
  return {
    attributes: attributes.map(asArguments),
    directives: all.directives.map((written) => ({ ...written, parsed: args.pass(written.parsed) })),
  };
}

/** Whether what is forwarded lands on or in a snippet, where `sub()` fills only variables. */
export function forwardsIntoSnippet(callee: Sheet): boolean {
  return [...callee.forwardTargets].some((target) =>
    pathTo(target, null).some((element) => callee.directivesOf(element).has(SNIPPET)),
  );
}

/** What is forwarded to an element, if anything is. */
export function forwardedTo(element: Element, { sheet, given }: Scope): Forwarded | null {
  return given !== null && sheet.forwardTargets.has(element) ? given.forwarded : null;
}

/** An element's own attributes, with those that are forwarded to it. */
export function withForwarded(
  own: readonly WrittenAttribute[],
  forwarded: Forwarded,
  keepsURLs: boolean,
): WrittenAttribute[] {
  const all = [...own];
  for (const given of forwarded.attributes) {
    const attribute = { ...given, lead: " ", keepsURL: given.keepsURL || keepsURLs };
    const index = all.findIndex(({ name }) => name === attribute.name);
    const namesake = all[index];
    if (namesake !== undefined && JOINED.includes(attribute.name)) {
      all[index] = joined(namesake, attribute);
    } else if (namesake?.sample) {
      const { lead, sample } = namesake;
      all[index] = {
        ...attribute,
        lead,
        sample: attribute.sample ?? sample,
        writtenName: (attribute.sample ?? sample).writtenName,
      };
    } else {
      if (namesake !== undefined) all.splice(index, 1);
      all.push(attribute);
    }
  }
  return all;
}

function isFixed({ valueFor, toggles, additions }: WrittenAttribute): boolean {
  return valueFor === null && toggles.length + additions.length === 0;
}

// A link in a style starts from its own file, so such a style stays apart.
function joined(own: WrittenAttribute, added: WrittenAttribute): WrittenAttribute {
  const text = added.sample?.value ?? "";
  if (own.sample === null || !isFixed(own) || !isFixed(added) || /url\(/i.test(text))
    return { ...own, additions: [...own.additions, added] };
  return { ...own, sample: withValue(own.sample, joinedText(own.name, own.sample.value.trim(), text.trim())) };
}

function joinedText(attribute: string, first: string, second: string): string {
  if (first === "" || second === "") return first + second;
  return attribute === "style" && !first.endsWith(";") ? `${first}; ${second}` : `${first} ${second}`;
}
