import { arrayOf } from "../support/arrays.js";
import { type Markup, NO_MARKUP } from "./markup.js";
import { MarkupBuilder } from "./markup-builder.js";
import { Code, type Instruction, type Operation, operationOf } from "./operation.js";
import { Program } from "./program.js";

const NO_JUMP: Instruction = { code: Code.Skip, payload: null };

/** Lays out operations, and fills in their jumps. A subclass holds the markup between them. */
export abstract class ProgramBuilder {
  protected operations: Operation[] | null = null;

  /** The markup since the last operation. It may add operations of its own first. */
  protected abstract takeBefore(): Markup;

  /** Adds an operation, and returns its position. Its first region starts here, if it has one. */
  keep(instruction: Instruction): number {
    return this.push(operationOf(this.takeBefore(), instruction));
  }

  /** Ends the first region of the operation at a position. What follows is its second region. */
  otherwise(start: number): void {
    const end = this.keep(NO_JUMP) + 1;
    this.at(start).jump = end - start;
  }

  /** Ends the last region of the operation at a position. */
  close(start: number): void {
    const operation = this.at(start);
    // Markup after a variable's last use is written in any case, so it needs no operation of its own.
    const before = operation.code === Code.Let ? NO_MARKUP : this.takeBefore();
    if (before !== NO_MARKUP) this.push(operationOf(before, NO_JUMP));
    const operations = this.operations as Operation[];
    const hasSecondRegion = operation.jump > 1;
    operation.length = operations.length - start;
    if (hasSecondRegion) this.at(start + operation.jump - 1).jump = operation.length - operation.jump + 1;
    else operation.jump = operation.length;
  }

  /** Adds an operation that has the markup before it already. */
  protected push(operation: Operation): number {
    if (this.operations !== null) return this.operations.push(operation) - 1;
    // An array that starts empty reserves room for 17 items on the first push.
    this.operations = arrayOf(operation);
    return 0;
  }

  private at(position: number): Operation {
    return (this.operations as Operation[])[position] as Operation;
  }
}

/** Builds a program in which all that is settled is plain markup. */
export class ProgramWriter extends ProgramBuilder {
  /** The markup since the last operation. */
  readonly markup = new MarkupBuilder();

  protected takeBefore(): Markup {
    return this.markup.take();
  }

  /** The program of everything added. */
  finish(): Program {
    return new Program(this.markup.take(), this.operations ?? undefined);
  }
}
