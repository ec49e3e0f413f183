import { isSource } from "../data/sources.js";
import { describeType, HTMLSplicerError, messageOf } from "../errors/errors.js";
import { nestedTooDeep } from "../errors/limits.js";
import { visitSnippets } from "../evaluate/operation.js";
import type { SnippetSlot } from "../model/slots.js";
import type { TemplateState } from "./state.js";

/** A call to a snippet counts as this many items. */
export const ITEMS_PER_CALL = 16;

/** Runs the snippets that are due, all at once, and then those that their results uncover. */
export async function runSnippets(
  initial: TemplateState,
  context: unknown,
  publish: (state: TemplateState) => unknown,
): Promise<TemplateState> {
  const { globals, limits } = initial.definition;
  let state = initial;
  let calls = 0;
  for (let round = 0; ; round++) {
    const due: [SnippetSlot, Record<string, string>][] = [];
    // The first walk only unrolls loops over globals, so that each copy has its loop variables.
    const unrolled = state.after(visitSnippets(() => null, globals));
    const found = unrolled.after(
      visitSnippets((slot, params) => {
        due.push([slot, params]);
        return null;
      }, globals),
    );
    if (due.length === 0) return state;
    calls += due.length;
    if (round >= limits.spliceDepth || calls > limits.items / ITEMS_PER_CALL)
      throw nestedTooDeep(limits, due[0]?.[0].place);

    const results = await Promise.all(
      due.map(([slot, params]) => callSnippet(slot, params, context, publish(found.extract(slot.content, [])))),
    );
    // This walk meets the snippets in the same order as the one before.
    let next = 0;
    state = found.after(visitSnippets(() => ({ result: results[next++] }), globals));
  }
}

/** The checked result of one snippet. */
export async function callSnippet(
  slot: SnippetSlot,
  params: Record<string, string>,
  context: unknown,
  content: unknown,
): Promise<unknown> {
  const { name, place } = slot;
  let result: unknown;
  try {
    result = await slot.call({ params, context, content: content as never });
  } catch (cause) {
    throw new HTMLSplicerError("snippet-failed", `The snippet "${name}" failed: ${messageOf(cause)}`, { place, cause });
  }
  if (typeof result === "string" || typeof result === "number") return result;
  if (result === null || isSource(result) || (Array.isArray(result) && result.every(isSource))) return result;
  const reason = `The snippet "${name}" returned ${describeType(result)}. Return a source, a template, text or null.`;
  throw new HTMLSplicerError("bad-value", reason, { place });
}
