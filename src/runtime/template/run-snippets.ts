import { isSource } from "../data/sources.js";
import { describeType, HTMLSplicerError, messageOf } from "../errors/errors.js";
import { nestedTooDeep } from "../errors/limits.js";
import { KEEP, START_SNIPPETS } from "../evaluate/action.js";
import { Run, type SnippetStarter } from "../evaluate/run.js";
import type { SnippetSpec } from "../model/operation.js";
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
    const running: Promise<unknown>[] = [];
    const start: SnippetStarter = (snippet, params, content) => {
      if (round >= limits.spliceDepth || ++calls > limits.items / ITEMS_PER_CALL)
        throw nestedTooDeep(limits, snippet.place);
      const result = callSnippet(snippet, params, context, publish(initial.extract(content, [])));
      running.push(result);
      return result;
    };
    const withSnippets = (): Run => Object.assign(new Run(limits), { snippets: { start, globals } });
    const started = state.after(START_SNIPPETS, withSnippets());
    if (running.length === 0) return state;
    await Promise.all(running);
    state = started.after(KEEP, withSnippets());
  }
}

/** The checked result of one snippet. */
export async function callSnippet(
  snippet: SnippetSpec,
  params: Record<string, string>,
  context: unknown,
  content: unknown,
): Promise<unknown> {
  const { name, place } = snippet;
  let result: unknown;
  try {
    result = await snippet.call({ params, context, content: content as never });
  } catch (cause) {
    throw new HTMLSplicerError("snippet-failed", `The snippet "${name}" failed: ${messageOf(cause)}`, { place, cause });
  }
  if (typeof result === "string" || typeof result === "number") return result;
  if (result === null || isSource(result) || (Array.isArray(result) && result.every(isSource))) return result;
  const reason = `The snippet "${name}" returned ${describeType(result)}. Return a source, a template, text or null.`;
  throw new HTMLSplicerError("bad-value", reason, { place });
}
