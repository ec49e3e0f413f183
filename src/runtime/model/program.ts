import { type Expression, LoopVariable } from "./expression.js";
import type { ItemElement } from "./items.js";
import { type Context, type Markup, NO_MARKUP } from "./markup.js";
import { Code, type Instruction, type Operation, operationOf, programsOf } from "./operation.js";
import type { Settled } from "./recording.js";
import { Has, type Summary } from "./summary.js";

const NO_OPERATIONS: readonly Operation[] = [];

/** An immutable list of operations, and the markup after the last. Templates share programs freely. */
export class Program implements Summary {
  readonly operations: readonly Operation[];
  readonly after: Settled;
  has = Has.Nothing;
  size: number;
  depth: number;
  /** How many variables running it takes. */
  variableCount = 0;
  /** A cache: the keys of calls that found nothing to do in here. */
  untouchedBy: string[] | null = null;

  constructor(after: Settled, operations: readonly Operation[] = NO_OPERATIONS) {
    this.operations = operations;
    this.after = after;
    this.size = after.length;
    this.depth = after.depth;
    for (let index = 0; index < operations.length; index++) this.sumUp(operations[index] as Operation);
  }

  private sumUp(operation: Operation): void {
    const { code, payload, operand, variable, before } = operation;
    this.has |= Has.Operation;
    this.size += before.length;
    if (variable !== -1) this.variableCount = Math.max(this.variableCount, variable + LoopVariable.Count);
    if (operand !== null) this.include(operand);
    if (code === Code.Recorded) {
      this.size += payload.length;
      this.depth = Math.max(this.depth, payload.depth);
    } else if (code === Code.Splice) {
      // A template offers only the binds of its own source, and keeps its variables to itself.
      this.has |= payload.program.has & ~(Has.Bind | Has.Variable);
      this.size += splicedSize(payload.program);
      this.depth = Math.max(this.depth, payload.program.depth + 1);
    } else {
      for (const inner of programsOf(operation)) {
        this.include(inner);
        this.variableCount = Math.max(this.variableCount, inner.variableCount);
      }
      this.has |= ownSummaryOf(operation);
    }
  }

  private include({ has, size, depth }: Summary): void {
    this.has |= has;
    this.size += size;
    this.depth = Math.max(this.depth, depth);
  }
}

function ownSummaryOf({ code, payload }: Operation): Has {
  if (code === Code.Bind) return Has.Bind | (payload.condition?.has ?? Has.Nothing);
  if (code === Code.Call) return Has.Variable;
  if (code === Code.Insertion) return Has.Insertion;
  return code === Code.Snippet ? Has.Snippet : Has.Nothing;
}

/** A program that writes nothing. */
export const EMPTY_PROGRAM: Program = new Program(NO_MARKUP);

/** A program of one operation. */
export function programOf(instruction: Instruction): Program {
  return new Program(NO_MARKUP, [operationOf(NO_MARKUP, instruction)]);
}

/** The size of a program in a new home. Even an empty one counts, or doubling it could go on for ever. */
export function splicedSize(program: Program): number {
  return Math.max(program.size, 1);
}

/** A program that can move: the children of a bound element, or a whole template. */
export class Content {
  readonly program: Program;
  /** The kind of element it was written in. */
  readonly context: Context;
  /** End tags that its source omits, due once it has moved. */
  readonly closers: Markup;
  /** The item whose inside it is. */
  readonly insideOf: ItemElement | null;

  constructor(
    program: Program,
    context: Context = "html",
    closers: Markup = NO_MARKUP,
    insideOf: ItemElement | null = null,
  ) {
    this.program = program;
    this.context = context;
    this.closers = closers;
    this.insideOf = insideOf;
  }

  /** The same content after a call. */
  with(program: Program): Content {
    return program === this.program ? this : new Content(program, this.context, this.closers, this.insideOf);
  }
}

/** One of the binds of a name. */
export interface Alternative {
  /** `null` if it is sure to be on offer. */
  readonly condition: Expression | null;
  readonly content: Content;
}

/** What a template has for a name whose binds stand under conditions: the first whose condition holds, or nothing. */
export class Conditional {
  readonly alternatives: readonly Alternative[];
  /** The same as content, which is empty if no condition holds. */
  readonly asContent: () => Content;

  constructor(alternatives: readonly Alternative[], asContent: () => Content) {
    this.alternatives = alternatives;
    this.asContent = asContent;
  }
}

/** A program that writes some content, and offers it under a key. */
export function bound(key: string, content: Content): Program {
  return programOf({ code: Code.Bind, payload: { key, content, condition: null, isAside: false } });
}
