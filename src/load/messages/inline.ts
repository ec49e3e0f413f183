// Which nodes can be part of a sentence, and as what.
import { holdsOnlyText } from "../../runtime/escape/policy.js";
import { BIND } from "../directives/bind.js";
import { REMOVE } from "../directives/remove.js";
import { REMOVE_TAG } from "../directives/remove-tag.js";
import { TRANSLATE_CONTEXT } from "../directives/translate-context.js";
import { Element, type Node, Text, TrailingSpace } from "../parse/tree.js";
import { endOfChain } from "../reading/directives.js";
import { TAG } from "./keys.js";
import type { Voice } from "./voice.js";

const DEEPEST = 16;

const TEXT_LEVEL: ReadonlySet<string> = new Set(
  `a abbr acronym b bdi bdo big button cite code data del dfn em font i ins kbd label mark nobr output q s samp small
  span strike strong sub sup time tt u var`.split(/\s+/),
);
const TEXT_LEVEL_IN_SVG: ReadonlySet<string> = new Set(["a", "tspan", "textpath"]);
const OBJECTS: ReadonlySet<string> = new Set(
  "br img input math meter picture progress ruby select svg textarea wbr".split(" "),
);

/**
 * An element in a sentence.
 * - `words`: its content is part of the sentence.
 * - `value`: it reads as part of the sentence, but its content is not the translator's.
 * - `object`: an image, a control or the like.
 * - `mock-up`: it never reaches the output, so the message does not have it.
 */
export interface Inline {
  readonly kind: "words" | "value" | "object" | "mock-up";
  readonly element: Element;
  readonly content: readonly Member[];
}

/** A part of a sentence. */
export type Member = Text | Inline;

/** For each node, what it adds to a sentence; `null` if it ends one. */
export function membersOfEach(nodes: readonly Node[], voice: Voice, depth = 0): (Member[] | null)[] {
  const members = nodes.map((node): Member[] | null => {
    if (node instanceof Element) return membersOfElement(node, voice, depth);
    // Text that reads like a tag could not be told from one.
    return node instanceof Text && !(node instanceof TrailingSpace) && !TAG.test(node.text) ? [node] : null;
  });
  // A sentence takes a chain of if and else whole, or not at all.
  for (const [start, node] of nodes.entries()) {
    const end = node instanceof Element ? endOfChain(nodes, start, voice.sheet) + 1 : start;
    if (end > start + 1 && members.slice(start, end).includes(null)) members.fill(null, start, end);
  }
  return members;
}

function membersOfElement(element: Element, voice: Voice, depth: number): Member[] | null {
  const as = (kind: Inline["kind"], content: Member[] = []): Member[] => [{ kind, element, content }];
  const directives = voice.sheet.directivesOf(element);
  const isFromRule = element.origin === "implied" && directives.has(REMOVE_TAG);
  if (!isFromRule && !isWellFormed(element)) return null;
  if (directives.has(REMOVE)) return as("mock-up");
  if (OBJECTS.has(element.name)) return as("object");
  if (!isTextLevel(element, voice)) return null;
  if (
    directives.has("fills") ||
    directives.has(TRANSLATE_CONTEXT) ||
    element.attribute("translate")?.toLowerCase() === "no"
  )
    return as("value");

  const content = depth < DEEPEST ? contentOf(element, voice, depth + 1) : null;
  if (content === null) return null;
  if (isFromRule && directives.written.size === 1) return content;
  if (content.some(counts)) return as("words", content);
  return as(isComponent(element, voice) ? "value" : "object");
}

function contentOf(element: Element, voice: Voice, depth: number): Member[] | null {
  const isBind = (node: Node): boolean => node instanceof Element && voice.sheet.directivesOf(node).has(BIND);
  // The component decides where the binds in its tag go.
  if (isComponent(element, voice) && element.children.some(isBind)) return null;
  const members = membersOfEach(element.children, voice, depth);
  return members.every((member) => member !== null) ? members.flat() : null;
}

/** Whether a member is more than white space or mock-up. */
export function counts(member: Member): boolean {
  return member instanceof Text ? member.text.trim() !== "" : member.kind !== "mock-up";
}

/** Whether the builder replaces an element with a template. */
export function isComponent({ name }: Element, { compilation }: Voice): boolean {
  return compilation.settings.components.has(name);
}

// Only an element that ends itself can change places with its neighbours.
function isWellFormed({ origin, ending, flaw }: Element): boolean {
  return origin === "written" && flaw === null && (ending === "tag" || ending === "empty");
}

function isTextLevel(element: Element, voice: Voice): boolean {
  const { name, isForeign } = element;
  if (voice.sheet.losesTags(element)) return !holdsOnlyText(name);
  if (isForeign) return TEXT_LEVEL_IN_SVG.has(name);
  return TEXT_LEVEL.has(name) || name.includes("-") || isComponent(element, voice);
}
