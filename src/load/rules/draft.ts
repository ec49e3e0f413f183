// The changes to the tree wait until all rules have run, so that each rule reads the elements of the original.
import { directiveNamed, hasTrait } from "../directives/index.js";
import { type Attribute, Element, elementsBelow, type Node, Text, textOf } from "../parse/tree.js";
import { directiveOf, spelledDirective } from "../reading/names.js";
import { checkContentDirectives } from "../reading/placement.js";
import type { Environment } from "../settings.js";
import { type Group, type Sibling, withGroups } from "./groups.js";
import { addDirective, setAttribute, setChildren, wrapperFor } from "./nodes.js";

/** What rules have done in and round one element. */
export class Draft {
  readonly before: Node[] = [];
  readonly after: Node[] = [];
  /** Markup that goes straight before it, and is written when it is, unless the page has that link already. */
  readonly companions: Element[] = [];
  first: Node[] = [];
  last: Node[] = [];
  /** What takes the place of its children. */
  content: Node | null = null;
  /** The `each` that every `eachInside` stands for. */
  readonly loops: Attribute[] = [];
  /** The siblings that its loop and its condition cover too. */
  group: Group | null = null;
  /** A phrase that names the first rule that did any of it. */
  readonly label: string;

  constructor(label: string) {
    this.label = label;
  }
}

/** The text content of some nodes. */
export function textOfAll(nodes: readonly Node[]): string {
  return nodes.map((node) => (node instanceof Element ? textOf(node) : node instanceof Text ? node.text : "")).join("");
}

/** Puts the drafts into the tree. Each list of children is rebuilt once, however many of them were edited. */
export function applyDrafts(drafts: ReadonlyMap<Element, Draft>, environment: Environment): void {
  const changed = new Set([...drafts.keys()].flatMap((element) => [element, element.parent as Element]));
  for (const element of changed) {
    const own = drafts.get(element);
    const siblings = (own?.content ? [own.content] : element.children).map((node): Sibling => {
      const draft = node instanceof Element ? drafts.get(node) : undefined;
      if (draft === undefined) return { node, before: [], own: () => [node], after: [], group: null };
      return { ...draft, node, own: () => withCompanions(node as Element, draft, environment) };
    });
    const content = withGroups(siblings, environment);
    if (own === undefined) setChildren(element, content);
    else setChildren(element, [...own.first, ...wrapped(content, element, own, environment), ...own.last]);
  }
}

// The directives that decide whether an element is written move to a wrapper round it and its companions.
function withCompanions(element: Element, { companions, label }: Draft, { settings }: Environment): Node[] {
  if (companions.length === 0) return [element];
  const nameOf = (attribute: Attribute): string => spelledDirective(attribute, settings.attributePrefix) ?? "";
  const nonce = element.attribute("nonce");
  const nonceFromData = element.attributes.find((attribute) => nameOf(attribute) === "sub:nonce");
  for (const companion of companions.flatMap((markup) => [...elementsBelow(markup)])) {
    // Several elements may need one companion, and a stylesheet that is written again would change the cascade.
    addDirective(companion, "once", "", label);
    if (nonce !== undefined) setAttribute(companion, "nonce", nonce);
    if (nonceFromData !== undefined) addDirective(companion, "sub:nonce", nonceFromData.value, label);
  }

  const moved = element.attributes.filter(
    (attribute) =>
      directiveNamed(nameOf(attribute))?.layer === "control" || hasTrait(nameOf(attribute), "continuesChain"),
  );
  if (moved.length === 0) return [...companions, element];
  const wrapper = wrapperFor(element, [...companions, element], label);
  wrapper.attributes = [...wrapper.attributes, ...moved];
  element.attributes = element.attributes.filter((attribute) => !moved.includes(attribute));
  return [wrapper];
}

// A loop takes in the element's sub, and what is added at either end stays outside both.
function wrapped(content: Node[], element: Element, draft: Draft, environment: Environment): Node[] {
  const { first, last, loops, label } = draft;
  if (loops.length + first.length + last.length === 0) return content;
  const nameOf = (attribute: Attribute): string => directiveOf(attribute, environment.settings.attributePrefix) ?? "";
  const fillers = element.attributes.filter((attribute) => hasTrait(nameOf(attribute), "replaces"));
  const moved = [...loops, ...fillers];
  if (moved.length === 0) return content;

  // They cannot work on an element that could not have them itself.
  const written = new Map(moved.map((attribute) => [attribute, nameOf(attribute)]));
  checkContentDirectives(element, written, environment);
  const wrapper = wrapperFor(element, content, label);
  wrapper.attributes = [...wrapper.attributes, ...moved];
  element.attributes = element.attributes.filter((attribute) => !written.has(attribute));
  return [wrapper];
}
