import type { Expression } from "../model/expression.js";
import type { InsertionSpec } from "../model/operation.js";
import { type Path, stripPrefix } from "../model/path.js";
import type { Content } from "../model/program.js";
import { Has } from "../model/summary.js";

/** The globals of a builder, as a call sees them. */
export interface GlobalScope {
  readonly sources: readonly unknown[];
  find(path: Path): unknown;
}

/** What is appended to an `ins` tag, given where it stands. */
export type InsertionVisitor = (
  tag: InsertionSpec,
  position: { readonly depth: number; readonly isUndecided: boolean },
) => readonly Content[] | undefined;

const NO_SOURCES: readonly unknown[] = [];

/** What one call on a template does to the tags that are open. */
export class Action {
  /** What it can change. Programs that hold none of this are shared as they are. */
  readonly reaches: Has;
  readonly prefix: string | null;
  /** `null` if it fills no names. */
  readonly sources: readonly unknown[] | null;
  readonly globals: GlobalScope | null;
  /** The method that it stands for, such as "sub", for messages. */
  readonly call: string | null;
  /** Whether every name that it has no value for stays open, even a mandatory one. */
  leavesUnbound = false;
  closesInsertions = false;
  startsSnippets = false;
  visitInsertion: InsertionVisitor | null = null;
  /** Changes each name and variable that stays open. */
  rewrite: ((open: Expression) => Expression) | null = null;
  private patient: Action | null = null;

  constructor(
    reaches: Has,
    prefix: string | null = null,
    sources: readonly unknown[] | null = null,
    globals: GlobalScope | null = null,
    call: string | null = null,
  ) {
    this.reaches = reaches | Has.Outcome;
    this.prefix = prefix;
    this.sources = sources;
    this.globals = globals;
    this.call = call;
  }

  /** A name without the prefix; `null` if the prefix does not cover it. */
  covered(path: Path): Path | null {
    return this.prefix === null ? path : stripPrefix(path, this.prefix);
  }

  /** The same action with {@link leavesUnbound}. */
  leavingUnbound(): Action {
    if (this.sources === null || this.leavesUnbound) return this;
    this.patient ??= Object.assign(fill(this.prefix, this.sources, this.globals, this.call), { leavesUnbound: true });
    return this.patient;
  }
}

/** Fills nothing. Variables are still read, and at output the defaults apply. */
export const KEEP: Action = new Action(Has.Nothing);

/** Works out all that needs no data. */
export const FOLD: Action = new Action(Has.Operation);

/** `insComplete()`. */
export const CLOSE: Action = Object.assign(new Action(Has.Insertion), { closesInsertions: true });

/** One round of `runSnippets()`. */
export const START_SNIPPETS: Action = Object.assign(new Action(Has.Snippet), { startsSnippets: true });

/** `sub()`. */
export function fill(
  prefix: string | null,
  sources = NO_SOURCES,
  globals: GlobalScope | null = null,
  call: string | null = null,
): Action {
  return new Action(Has.Name, prefix, sources, globals, call);
}

/** Goes through the `ins` tags that a prefix covers. */
export function visitInsertions(prefix: string, visitInsertion: InsertionVisitor): Action {
  return Object.assign(new Action(Has.Insertion, prefix), { visitInsertion });
}

/** Changes the names and variables that are open, and fills nothing. */
export function rewriting(rewrite: (open: Expression) => Expression): Action {
  return Object.assign(new Action(Has.Name | Has.Variable), { rewrite });
}
