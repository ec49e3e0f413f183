// Errors that count only if their place is shown, and what an error says of where it happened.
import { amended, type ErrorCode, HTMLSplicerError } from "../errors/errors.js";
import { type Expression, expressionOf, Kind, LoopVariable, type Subject } from "../model/expression.js";
import { Code, type Operation } from "../model/operation.js";
import { Special } from "../model/special.js";
import type { Frame } from "./frame.js";
import { Loop } from "./loop.js";

const DEFERRABLE: readonly ErrorCode[] = ["missing-binding", "missing-insertion", "bad-value", "unsafe-value"];
const MOST_ROWS_NAMED = 3;

/** The subject of something that has no place in a source. */
export const NOWHERE: Subject = { name: "", place: { template: "", line: 0, column: 0, excerpt: "", caret: 0 } };

/** What a variable holds in place of a value that could not be worked out. Reading it throws. */
export class Fault extends Special {
  readonly error: HTMLSplicerError;

  constructor(error: HTMLSplicerError) {
    super();
    this.error = error;
  }
}

/** Whether an error counts only if the content that it is about is shown. */
export function isDeferrable(error: unknown): error is HTMLSplicerError {
  return error instanceof HTMLSplicerError && DEFERRABLE.includes(error.code);
}

/** An expression that throws an error when it is reached. */
export function failure(error: HTMLSplicerError, subject: Subject): Expression {
  return expressionOf(Kind.Failure, error, subject);
}

/** An error with the rows of the loops that a frame is in. */
export function withRows(error: unknown, innermost: Frame): unknown {
  if (!isDeferrable(error)) return error;
  const rows: string[] = [];
  for (let frame: Frame | null = innermost; frame !== null && rows.length < MOST_ROWS_NAMED; frame = frame.parent) {
    rows.push(...rowsOf(frame).reverse());
  }
  return inRows(error, rows.slice(0, MOST_ROWS_NAMED));
}

/** An error with some rows that it is in, the innermost first. */
export function inRows(error: unknown, rows: readonly string[]): unknown {
  return isDeferrable(error) && rows.length > 0 ? amended(error, `It is in ${rows.join(", in ")}.`) : error;
}

/** How a message names one item of a list. `count` is `null` if the list's length is not known. */
export function rowAt(index: number, count: number | null, list: Subject): string {
  return `item ${index + 1}${count === null ? "" : ` of ${count}`} of "${list.name}" (index ${index})`;
}

function rowsOf({ program, start, current, variables }: Frame): string[] {
  const rows: string[] = [];
  for (let position = start; position < current; ) {
    const { code, operand, payload, variable, jump, length } = program.operations[position] as Operation;
    const loop = code === Code.Each && current < position + jump ? variables[variable + LoopVariable.Loop] : null;
    if (code === Code.Each && loop instanceof Loop) {
      const turn = variables[variable + LoopVariable.Index] as number;
      const isFiltered = loop.keys !== null && !payload.isKeyed;
      const index = isFiltered ? (loop.keys?.[turn] as number) : turn;
      rows.push(rowAt(index, loop.cursor === null && !isFiltered ? loop.count : null, operand as Expression));
    }
    position += current < position + length ? 1 : length;
  }
  return rows;
}
