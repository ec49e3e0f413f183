import { type Content, Has } from "../model/parts.js";
import type { Path } from "../model/path.js";
import type { InsertionSlot, SnippetSlot } from "../model/slots.js";
import type { Term } from "../model/terms.js";

/** What a walk over a template does to its open tags. */
export const enum Action {
  /** Binds nothing. Loop variables are still filled, and at output the defaults apply. */
  Keep,
  Fill,
  Insert,
  /** Closes `ins` tags. */
  Close,
  Snippets,
  /** Passes each open term through a function. */
  Rewrite,
}

/** The globals of a builder, as an operation sees them. */
export interface GlobalScope {
  readonly sources: readonly unknown[];
  find(path: Path): unknown;
}

/** What a snippet returned; `null` leaves the snippet as it is. */
export type SnippetVisitor = (slot: SnippetSlot, params: Record<string, string>) => { readonly result: unknown } | null;

/** What is appended to an `ins` tag, given where it stands. */
export type InsertionVisitor = (
  slot: InsertionSlot,
  position: { readonly depth: number; readonly undecided: boolean },
) => readonly Content[] | undefined;

/** One call on a template. Operations of all actions have one shape. */
export interface Operation {
  readonly action: Action;
  /** The parts that it can change. */
  readonly reaches: Has;
  readonly prefix: string | null;
  readonly sources: readonly unknown[];
  /** The first source, if it is asked for every name. */
  readonly first: unknown;
  readonly globals: GlobalScope | null;
  readonly visitSnippet: SnippetVisitor | null;
  readonly visitInsertion: InsertionVisitor | null;
  readonly rewrite: ((term: Term) => Term) | null;
}

function operation(
  action: Action,
  reaches: Has,
  prefix: string | null = null,
  sources: readonly unknown[] = [],
  globals: GlobalScope | null = null,
): Operation {
  return {
    action,
    reaches: reaches | Has.Failure,
    prefix,
    sources,
    first: prefix === null ? sources[0] : undefined,
    globals,
    visitSnippet: null,
    visitInsertion: null,
    rewrite: null,
  };
}

/** Binds nothing. */
export const KEEP: Operation = operation(Action.Keep, Has.Nothing);

/** Writes out the values that were known at load. */
export const FOLD: Operation = operation(Action.Keep, Has.Known);

/** `insComplete()`. */
export const CLOSE: Operation = operation(Action.Close, Has.Insertion);

/** `sub()`. */
export function fill(prefix: string | null, sources: readonly unknown[], globals: GlobalScope | null): Operation {
  return operation(Action.Fill, Has.Free, prefix, sources, globals);
}

/** Goes through the `ins` tags that a prefix covers. */
export function visitInsertions(prefix: string, visitInsertion: InsertionVisitor): Operation {
  return { ...operation(Action.Insert, Has.Insertion, prefix), visitInsertion };
}

/** One pass of `runSnippets()`. */
export function visitSnippets(visitSnippet: SnippetVisitor, globals: GlobalScope): Operation {
  return { ...operation(Action.Snippets, Has.Snippet, null, [], globals), visitSnippet };
}

/** Changes open terms, and binds nothing. */
export function rewriteTerms(rewrite: (term: Term) => Term): Operation {
  return { ...operation(Action.Rewrite, Has.Free | Has.Local), rewrite };
}
