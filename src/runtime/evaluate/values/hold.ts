// Keeping a value in an expression that stays open. Later changes to the data must not reach it.
import { isDOMNode } from "../../data/dom.js";
import { stateOf, TemplateHandle } from "../../data/handle.js";
import { JSONText } from "../../data/json-text.js";
import { Copies } from "../../data/snapshot.js";
import { isIterableText, scalarText } from "../../data/text.js";
import { EncodedPiece } from "../../data/url-piece.js";
import { constant, listOfValues } from "../../model/compose.js";
import { type Expression, expressionOf, isExpression, Kind, type Subject } from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { Conditional, Content, EMPTY_PROGRAM } from "../../model/program.js";
import { TextSink } from "../../sinks/text-sink.js";
import { failure, isDeferrable } from "../faults.js";
import { Loop } from "../loop.js";
import type { Machine } from "../machine.js";

/** What a conversion gives for a value that it cannot finish yet: markup with open tags, or data on its way. */
export const NOT_YET: unique symbol = Symbol("not yet");

/** Turns an object into what its use needs, or gives {@link NOT_YET}. */
export type Conversion = (machine: Machine, value: object, subject: Subject) => unknown;

/** Whether a value is text, a number or a boolean, which every place takes as it is. */
export function isScalar(value: unknown): value is string | number | boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

/** Whether a value is more than text, a number, a boolean or nothing. */
export function isObject(value: unknown): value is object {
  if (typeof value === "string" || typeof value === "number") return false;
  return typeof value === "object" ? value !== null : typeof value === "function" || typeof value === "symbol";
}

/** Whether a value is content or a template. */
export function isMarkup(value: unknown): value is Content | TemplateHandle {
  return value instanceof Content || value instanceof TemplateHandle;
}

/** The content of a value that is markup: content or a template. Else `undefined`. */
export function contentOf(value: object): Content | undefined {
  if (value instanceof Content) return value;
  if (!(value instanceof TemplateHandle)) return undefined;
  const whole = stateOf(value).whole();
  return whole instanceof Conditional ? whole.asContent() : whole;
}

/** The value of an expression after a conversion, or what is left of the expression. */
export function evaluateAs(machine: Machine, expression: Expression, convert: Conversion): unknown {
  const value = machine.evaluate(expression);
  return isObject(value) ? converted(machine, value, expression, convert) : value;
}

function converted(machine: Machine, value: object, expression: Expression, convert: Conversion): unknown {
  if (isExpression(value)) return value;
  const result = convert(machine, value, expression);
  return result === NOT_YET ? hold(machine, value, expression) : result;
}

/** An expression for a value. The tags in markup stay within reach of later calls. */
export function hold(machine: Machine, value: unknown, subject: Subject): Expression {
  if (isExpression(value)) return value;
  // A stream that waits is still in the call that gave the data.
  if (!isObject(value) || !machine.isRecording) return constant(value, subject);
  if (value instanceof FilledPattern) return holdPattern(machine, value, subject);
  const content = contentOf(value);
  if (content !== undefined) return expressionOf(Kind.Markup, content, subject);
  if (!Array.isArray(value) || !value.some(isMarkup)) return holdData(machine, value, subject);
  const items = value.map((item) => (Array.isArray(item) ? holdData : hold)(machine, item, subject));
  return listOfValues(items, subject);
}

/** The same for a value whose members may yet be read, so that a template stays a source. */
export function holdData(machine: Machine, value: unknown, subject: Subject): Expression {
  const { run } = machine;
  if (!isObject(value) || isExpression(value) || value instanceof FilledPattern || value instanceof Content)
    return hold(machine, value, subject);
  if (run.arrivals !== null || value instanceof Loop) return constant(value, subject);
  run.copies ??= new Copies({ copiesInstances: true, limits: run.limits });
  return constant(run.copies.of(value), subject);
}

/** The same for a piece of a pattern, where an instance is only ever its text. */
export function holdPiece(machine: Machine, piece: unknown, subject: Subject): Expression {
  const keepsItsKind =
    piece instanceof EncodedPiece || piece instanceof JSONText || isIterableText(piece) || isDOMNode(piece);
  const text = isObject(piece) && !keepsItsKind && !isExpression(piece) ? scalarText(piece) : undefined;
  return hold(machine, text ?? piece, subject);
}

function holdPattern(machine: Machine, pattern: FilledPattern, subject: Subject): Expression {
  const pieces = pattern.pieces.map((piece) => holdPiece(machine, piece, subject));
  return expressionOf(Kind.Pattern, pattern.wording, subject, pieces);
}

/**
 * What is left of an expression that may never be needed, such as the right side of an open `and`.
 * A recording call reads its data now, and keeps any fault. A stream that waits reads it later, if at all.
 */
export function postpone(machine: Machine, expression: Expression, convert?: Conversion): Expression {
  if (!machine.isRecording) return expression;
  const value = orFailure(expression, () =>
    convert === undefined ? machine.evaluate(expression) : evaluateAs(machine, expression, convert),
  );
  return hold(machine, value, expression);
}

/** The result of `work`, or an expression that throws its fault later. */
export function orFailure(subject: Subject, work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    if (isDeferrable(error)) return failure(error, subject);
    throw error;
  }
}

/** The value that an expression would have were the page written now; `NOT_YET` if it would have a fault. */
export function valueAtOutput(machine: Machine, expression: Expression, convert?: Conversion): unknown {
  const value = outcomeAtOutput(machine, expression, convert);
  return isExpression(value) ? NOT_YET : value;
}

/** The same as an expression that reads no variable, and throws any fault. */
export function fixedAtOutput(machine: Machine, expression: Expression): Expression {
  const value = outcomeAtOutput(machine, expression);
  return isExpression(value) ? value : constant(value, expression);
}

function outcomeAtOutput(machine: Machine, expression: Expression, convert?: Conversion): unknown {
  const frame = machine.frame.childFor(EMPTY_PROGRAM).writeTo(new TextSink(machine.run.limits));
  frame.variables = frame.variables.slice();
  const output = machine.fresh(frame);
  return orFailure(expression, () =>
    convert === undefined ? output.evaluate(expression) : evaluateAs(output, expression, convert),
  );
}
