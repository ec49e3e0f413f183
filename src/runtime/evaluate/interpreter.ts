// The one loop that runs operations, and the one function that works out expressions.
import { isTrueScalar } from "../data/truth.js";
import { asKept } from "../errors/stacks.js";
import { type Expression, isExpression, Kind } from "../model/expression.js";
import { NO_MARKUP } from "../model/markup.js";
import { Code, type Operation, withOperand } from "../model/operation.js";
import type { Program } from "../model/program.js";
import { Recorder, writeSettled } from "../sinks/recorder.js";
import type { Sink } from "../sinks/sink.js";
import type { Action } from "./action.js";
import { evaluateClasses } from "./expressions/classes.js";
import { evaluateCopy } from "./expressions/copies.js";
import { evaluateFilter } from "./expressions/filters.js";
import {
  evaluateChoice,
  evaluateComparison,
  evaluateFallback,
  evaluateInTurn,
  evaluateNot,
  evaluateSelect,
  evaluateShared,
} from "./expressions/logic.js";
import { readName } from "./expressions/names.js";
import { evaluateList, evaluateMarkup, evaluatePattern } from "./expressions/patterns.js";
import { evaluateAttempt, readFact, readMember, readVariable } from "./expressions/variables.js";
import { evaluateHasItems, evaluateWhere } from "./expressions/where.js";
import { failure, isDeferrable, NOWHERE, withRows } from "./faults.js";
import { Frame, variablesFor } from "./frame.js";
import { Machine } from "./machine.js";
import { asAttribute, writeAttribute } from "./operations/attribute.js";
import { asAttributes, asStyles, type Placed, writeAttributes, writeStyles } from "./operations/attribute-lists.js";
import { performCall } from "./operations/call.js";
import { asContent, writeValue } from "./operations/content.js";
import { asControl, endFields, fillControl, readField, startFields } from "./operations/fields.js";
import { performInsertion } from "./operations/insertion.js";
import { keepOpen } from "./operations/keep-open.js";
import { asItems, endWithTurn, nextTurn, performMark, startLoop } from "./operations/loops.js";
import { performOnce } from "./operations/once.js";
import { performSnippet } from "./operations/snippet.js";
import { performBind, performGroup, splice } from "./operations/splices.js";
import { writeStenciled } from "./operations/stencil.js";
import { keepFirstNewline, performRepair, stayInComment } from "./operations/verbatim.js";
import type { Run } from "./run.js";
import { hold, isObject, NOT_YET } from "./values/hold.js";
import { asText } from "./values/text.js";
import { asTruth } from "./values/truth.js";

/** Runs a program: to a sink at output, or to a recorder that keeps what is still open. */
export class Interpreter extends Machine {
  fresh(frame: Frame): Machine {
    return new Interpreter(this.run, frame);
  }

  resume(): void {
    this.state = "running";
    while (this.state === "running") {
      const { frame } = this;
      try {
        this.walk(frame);
      } catch (error) {
        this.recover(frame, error);
      }
      if (this.driver !== null && this.state === "running" && this.driver.mustStop()) this.state = "stopped";
    }
  }

  // It is small so that the engine builds it into its callers, and most expressions are one of these three.
  evaluate(expression: Expression): unknown {
    if (expression.kind === Kind.Variable) return readVariable(this, expression);
    if (expression.kind === Kind.Name) return readName(this, expression);
    return expression.kind === Kind.Constant ? expression.detail : this.evaluateOther(expression);
  }

  private evaluateOther(expression: Exclude<Expression, { kind: Kind.Variable | Kind.Name | Kind.Constant }>): unknown {
    // biome-ignore format: a dispatch table reads best with one kind a line
    switch (expression.kind) {
      case Kind.Pattern: return evaluatePattern(this, expression);
      case Kind.Filter: return evaluateFilter(this, expression);
      case Kind.Compare: return evaluateComparison(this, expression);
      case Kind.Not: return evaluateNot(this, expression);
      case Kind.And: return evaluateInTurn(this, expression, false);
      case Kind.Or: return evaluateInTurn(this, expression, true);
      case Kind.Choose: return evaluateChoice(this, expression);
      case Kind.Select: return evaluateSelect(this, expression);
      case Kind.Fallback: return evaluateFallback(this, expression);
      case Kind.Member: return readMember(this, expression);
      case Kind.Fact: return readFact(this, expression);
      case Kind.Where: return evaluateWhere(this, expression);
      case Kind.HasItems: return evaluateHasItems(this, expression);
      case Kind.List: return evaluateList(this, expression);
      case Kind.Classes: return evaluateClasses(this, expression);
      case Kind.Field: return readField(this, expression);
      case Kind.Markup: return evaluateMarkup(this, expression);
      case Kind.Shared: return evaluateShared(this, expression);
      case Kind.Copy: return evaluateCopy(this, expression);
      case Kind.Attempt: return evaluateAttempt(this, expression);
      case Kind.Pending: return expression.detail.resume(this as never);
      case Kind.Failure: throw asKept(expression.detail);
      case Kind.Draft: throw new TypeError("A draft has reached the evaluator.");
    }
  }

  /** Runs a frame until it ends, or until one of its operations schedules another frame or has to wait. */
  private walk(frame: Frame): void {
    const { sink, variables, end } = frame;
    const { operations } = frame.program;
    let { position } = frame;
    while (position < end) {
      const operation = frame.retry ?? (operations[position] as Operation);
      frame.current = position;
      let value = operation.operand === null ? null : this.evaluate(operation.operand);
      if (isObject(value)) {
        if (operation.code === Code.Attribute && writeStenciled(sink, operation, value)) {
          frame.retry = null;
          position++;
          continue;
        }
        value = prepare(this, operation, value);
        if (isExpression(value)) {
          this.leaveOpen(frame, operation, value);
          return;
        }
      }
      frame.retry = null;
      if (operation.takesText && (typeof value === "string" ? !value.includes("{") : typeof value === "number")) {
        sink.value(operation.hole, typeof value === "string" ? value : `${value}`);
        position += operation.length;
        continue;
      }
      const { code, before } = operation;
      // These two have that markup in their holes.
      if (code > Code.Attribute && before !== NO_MARKUP) sink.markup(before);
      switch (code) {
        case Code.Attribute:
          writeAttribute(sink, operation, value);
          position++;
          continue;
        case Code.If:
          position += isTrueScalar(value) ? 1 : operation.jump;
          continue;
        case Code.Skip:
          position += operation.jump;
          continue;
        case Code.Let:
          variables[operation.variable] = value;
          position++;
          continue;
        case Code.Value:
          position += writeValue(this, operation, value);
          break;
        case Code.Each:
          position += startLoop(this, operation, value);
          break;
        case Code.Next:
          position = nextTurn(this, operation);
          break;
        default:
          position += perform(this, operation, value);
      }
      // The others may have scheduled a frame, or have had to wait.
      if (this.state === "blocked") return;
      if (this.frame !== frame || this.state === "stopped") {
        frame.position = position;
        return;
      }
    }
    writeSettled(frame.after, sink);
    if (frame.parent === null) this.state = "done";
    else this.frame = frame.parent;
    frame.done?.();
  }

  private leaveOpen(frame: Frame, operation: Operation, operand: Expression): void {
    frame.sink.markup(operation.before);
    if (frame.recorder === null) this.block(frame, withOperand(operation, operand));
    else frame.position = frame.current + keepOpen(this, operation, operand);
  }

  // A fault in something that may never be shown is kept in the place of its operation.
  private recover(frame: Frame, thrown: unknown): void {
    const error = withRows(thrown, frame);
    if (!frame.isUndecided || frame.recorder === null || !isDeferrable(error)) throw error;
    const { operand, length } = frame.program.operations[frame.current] as Operation;
    frame.recorder.keep({ code: Code.Value, payload: "html", operand: failure(error, operand ?? NOWHERE) });
    frame.position = frame.current + length;
    this.frame = frame;
  }
}

/** An object as an operation needs it, or an expression if that has to wait. */
function prepare(machine: Machine, operation: Operation, value: object): unknown {
  if (isExpression(value)) return value;
  const subject = operation.operand as Expression;
  const prepared = prepareFor(machine, operation, value, subject);
  return prepared === NOT_YET ? hold(machine, value, subject) : prepared;
}

function prepareFor(machine: Machine, operation: Operation, value: object, subject: Expression): unknown {
  // biome-ignore format: a dispatch table reads best with one code a line
  switch (operation.code) {
    case Code.Value: return asContent(machine, value, operation.payload, subject);
    case Code.Attribute: return asAttribute(machine, value, operation.payload, subject);
    case Code.If: return asTruth(machine, value, subject);
    case Code.Each: return asItems(machine, value, operation.payload.isKeyed, subject);
    case Code.Styles: return asStyles(machine, value as unknown[], operation.payload, subject);
    case Code.Attributes: return asAttributes(machine, value as unknown[], operation.payload, subject);
    case Code.Field: return asControl(machine, value as unknown[], operation.payload, subject);
    case Code.Once: return asText(machine, value, subject);
    default: return value;
  }
}

/** Carries out one of the rarer operations, and returns how far on the next one is. */
function perform(machine: Machine, operation: Operation, value: unknown): number {
  const { frame } = machine;
  // biome-ignore format: a dispatch table reads best with one code a line
  switch (operation.code) {
    case Code.Once: return performOnce(machine, operation, value);
    case Code.Field: return fillControl(machine, operation, value as unknown[]);
    case Code.KeepNewline: return keepFirstNewline(machine, operation, value);
    case Code.InComment: return stayInComment(machine, operation);
    case Code.Recorded: writeSettled(operation.payload, frame.sink); break;
    case Code.Bind: performBind(machine, operation.payload); break;
    case Code.Splice: splice(machine, operation.payload, frame.action); break;
    case Code.Group: performGroup(machine, operation.payload); break;
    case Code.Call: performCall(machine, operation, value as unknown[]); break;
    case Code.Mark: performMark(frame, operation); break;
    case Code.LastTurn: endWithTurn(frame, operation); break;
    case Code.Styles: writeStyles(frame.sink, value as Placed[], operation.operand as Expression); break;
    case Code.Attributes: writeAttributes(frame.sink, value as Placed[], operation.operand as Expression); break;
    case Code.FormStart: startFields(machine, operation); break;
    case Code.FormEnd: endFields(machine, operation); break;
    case Code.Insertion: performInsertion(machine, operation.payload); break;
    case Code.Snippet: performSnippet(machine, operation, value); break;
    case Code.Repair: performRepair(frame, operation); break;
  }
  return 1;
}

/** A machine that writes a program to a sink, settling everything in it. */
export function machineFor(run: Run, program: Program, action: Action, sink: Sink, isMoved: boolean): Machine {
  const frame = new Frame(program, variablesFor(program), action, sink);
  frame.isMoved = isMoved;
  return new Interpreter(run, frame);
}

/** A machine for a program whose open tags are kept. */
export function recordingMachineFor(run: Run, program: Program, action: Action): Machine {
  const recorder = new Recorder(run.limits, run.joinsMarkup);
  return new Interpreter(run, new Frame(program, variablesFor(program), action, recorder).recordIn(recorder));
}

/** A program after an action. With `isUndecided` it may never be shown, so its faults are kept and not thrown. */
export function transform(run: Run, program: Program, action: Action, isUndecided = false): Program {
  if ((program.has & action.reaches) === 0) return program;
  const machine = recordingMachineFor(run, program, action);
  machine.frame.isUndecided = isUndecided;
  machine.resume();
  return (machine.frame.recorder as Recorder).finish();
}
