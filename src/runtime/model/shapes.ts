// A spread that adds a field gives each object a shape of its own in the engine, and reading fields then takes a
// search. So the slots that the evaluator meets most are copied into one shape each.
import { Kind, type Slots } from "./parts.js";
import type { EachSlot, IfSlot, LetSlot } from "./slots.js";

/** The slot, in the shape that all of its kind have. */
export function inOneShape(kind: Kind, slot: Slots[Kind]): Slots[Kind] {
  if (kind === Kind.If) {
    const { terms, condition, body, otherwise } = slot as IfSlot;
    return { terms, condition, body, otherwise };
  }
  if (kind === Kind.Each) {
    const { term, loop, isKeyed, separator, body, afterwards, otherwise } = slot as EachSlot;
    return { term, loop, isKeyed, separator, body, afterwards, otherwise };
  }
  if (kind !== Kind.Let) return slot;
  const { terms, expression, isURL, syntax = null, loop, body } = slot as LetSlot;
  return { terms, expression, isURL, syntax, loop, body };
}
