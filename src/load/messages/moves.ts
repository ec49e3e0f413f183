// A translation may move an element, but not to where it would mean something else.
import { BIND } from "../directives/bind.js";
import { FIELDS } from "../directives/fields.js";
import { INCLUDE } from "../directives/include.js";
import { type Element, elementsBelow } from "../parse/tree.js";
import type { Arrangement } from "./arrangement.js";
import { isComponent } from "./inline.js";
import { collapsed } from "./keys.js";
import { type NumberedTag, spelled } from "./sentence.js";
import type { Voice } from "./voice.js";

const NEVER_IN_OWN_KIND: readonly string[] = ["a", "button", "label", "nobr"];

type OuterOf = (tag: NumberedTag) => NumberedTag | null;

/** Throws a `SyntaxError` for an element that cannot stand where the translation has it. */
export function checkMoves(arrangement: Arrangement, voice: Voice): void {
  const outers = new Map<NumberedTag, NumberedTag | null>();
  for (const [holder, content] of arrangement) {
    for (const item of content) if (typeof item !== "string") outers.set(item, holder);
    checkChains(content, voice);
  }
  for (const tag of outers.keys()) {
    const before = holdersOf(tag, ({ outer }) => outer);
    const after = holdersOf(tag, (inner) => outers.get(inner) ?? null);
    const left = before.find((holder) => !after.includes(holder) && governsContent(holder.element, voice));
    if (left !== undefined) throw new SyntaxError(`${spelled(tag)} must stay inside ${spelled(left)}.`);
    const entered = after.find((holder) => !before.includes(holder) && !admits(holder.element, tag, voice));
    if (entered !== undefined) throw new SyntaxError(`${spelled(tag)} cannot go inside ${spelled(entered)}.`);
  }
}

function checkChains(content: readonly (string | NumberedTag)[], { sheet }: Voice): void {
  const items = content.filter((item) => typeof item !== "string" || collapsed(item) !== "");
  for (const [index, item] of items.entries()) {
    if (typeof item === "string") continue;
    const { follows } = sheet.directivesOf(item.element);
    const before = items[index - 1];
    if (follows !== undefined && (typeof before !== "object" || before.element !== follows))
      throw new SyntaxError(`${spelled(item)} is an else, so it must come straight after the tag that it follows.`);
  }
}

function holdersOf(tag: NumberedTag, outerOf: OuterOf): NumberedTag[] {
  const holders: NumberedTag[] = [];
  for (let holder = outerOf(tag); holder !== null; holder = outerOf(holder)) holders.push(holder);
  return holders;
}

// Whether an element has a say in when its content shows, where, or what the names in it mean.
function governsContent(element: Element, voice: Voice): boolean {
  const directives = voice.sheet.directivesOf(element);
  return (
    [BIND, FIELDS, "drops" as const, "names" as const].some((wanted) => directives.has(wanted)) ||
    isComponent(element, voice)
  );
}

function admits(holder: Element, { element, kind }: NumberedTag, voice: Voice): boolean {
  if (governsContent(holder, voice)) return false;
  if (!NEVER_IN_OWN_KIND.includes(holder.name)) return true;
  const brought = kind === "words" ? [element] : [element, ...elementsBelow(element)];
  const mayBeAlike = (inner: Element): boolean =>
    inner.name === holder.name || isComponent(inner, voice) || voice.sheet.directivesOf(inner).has(INCLUDE);
  return !brought.some(mayBeAlike);
}
