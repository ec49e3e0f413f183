import type { Source } from "../data/sources.js";
import type { HTMLTemplate } from "./template.js";

/** What a snippet is called with. */
export interface SnippetArguments<Context = unknown> {
  /** The query of the directive. */
  readonly params: Readonly<Record<string, string>>;
  /** The argument of `runSnippets()`. */
  readonly context: Context;
  /** The element's content, with its tags still open. */
  readonly content: HTMLTemplate;
}

/** A source for the tags inside the element, a template or text to replace its content, or `null` to drop it. */
export type SnippetResult = Source | string | number | null;

/** A function that a `snippet` directive names. It may declare the type of its own context. */
export type Snippet = {
  // Declared as a method, so that a function with a narrower context fits.
  call(call: SnippetArguments): SnippetResult | Promise<SnippetResult>;
}["call"];
