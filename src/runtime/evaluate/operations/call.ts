// A component inside itself.
import { nestedTooDeep } from "../../errors/limits.js";
import { type Expression, isExpression, withOperands } from "../../model/expression.js";
import { Code, type OperationOf } from "../../model/operation.js";
import { Program } from "../../model/program.js";
import { Special } from "../../model/special.js";
import { variablesNeededBy } from "../../model/walk.js";
import { asMarkup } from "../../sinks/markup-sink.js";
import { type Recorder, writeSettled } from "../../sinks/recorder.js";
import { KEEP } from "../action.js";
import type { Machine } from "../machine.js";
import { fixedAtOutput, holdData, isMarkup, isObject } from "../values/hold.js";

type Call = OperationOf<Code.Call>;

// A call takes about as long as this many turns of a loop, and one that stays open about as much room as this many programs.
const TURNS_PER_CALL = 16;
const PROGRAMS_PER_OPEN_CALL = 4;
// Past this many turns, what a small call has written is joined at once, or its pieces would take more room than its text.
const TURNS_BEFORE_JOINING = 2 ** 18;
const LONGEST_JOINED = 2 ** 10;

/** Runs the body with its arguments. While a call is recording, those that are open are expressions. */
export function performCall(machine: Machine, call: Call, values: readonly unknown[]): void {
  const { frame, run } = machine;
  const { place } = call.operand as Expression;
  const body = call.payload.body ?? frame.variables[call.variable];
  if (!(body instanceof Program)) {
    keepCall(machine, call, values, null);
    return;
  }
  const child = frame.childFor(body);
  child.variables = frame.variables.slice();
  // A body that an earlier call has unfolded no longer calls itself.
  if (frame.isUndecided && variablesNeededBy(body).has(call.variable) && !bringsNewData(machine, values)) {
    // One body serves every depth, so a snippet in it has to wait until the data has ended the recursion.
    if (frame.action.startsSnippets) child.action = KEEP;
    for (const variable of [call.variable, ...call.payload.parameters]) child.variables[variable] = call.operand;
    machine.recordIfReached(child, (program) => keepCall(machine, call, values, program));
    return;
  }
  if (child.depth++ >= run.limits.spliceDepth) throw nestedTooDeep(run.limits, place);
  const turns = run.countTurns(TURNS_PER_CALL, place);
  child.variables[call.variable] = body;
  for (const [index, variable] of call.payload.parameters.entries())
    child.variables[variable] = inBody(machine, values[index]);
  if (frame.recorder === null) machine.enter(child);
  else machine.record(child, (program) => keepUnfolded(machine, call, values, program, turns > TURNS_BEFORE_JOINING));
}

// A snippet looks at what an open argument would be at output. In the body, the variables that it reads are the body's.
function inBody(machine: Machine, argument: unknown): unknown {
  return machine.frame.action.startsSnippets && isExpression(argument) ? fixedAtOutput(machine, argument) : argument;
}

// Only data can end the recursion. Under an open condition it goes on for as long as there are new objects to read.
function bringsNewData({ run, frame }: Machine, values: readonly unknown[]): boolean {
  run.unfolded ??= new Set();
  const { unfolded } = run;
  const before = unfolded.size;
  for (const value of values)
    if (isObject(value) && !(value instanceof Special) && !isMarkup(value)) unfolded.add(value);
  return unfolded.size > before && frame.depth + 1 < run.limits.spliceDepth;
}

function keepCall(machine: Machine, call: Call, values: readonly unknown[], body: Program | null): void {
  const list = call.operand as Expression;
  const held = values.map((value, index) => holdData(machine, value, list.operands[index] as Expression));
  const payload = { parameters: call.payload.parameters, body };
  machine.frame.recorder?.keep({
    code: Code.Call,
    payload,
    variable: call.variable,
    operand: withOperands(list, held),
  });
}

// Each depth uses the same variables, so what stays open of one still needs a call of its own.
function keepUnfolded(
  machine: Machine,
  call: Call,
  values: readonly unknown[],
  body: Program,
  isJoined: boolean,
): void {
  const recorder = machine.frame.recorder as Recorder;
  // An argument that is open may yet be a fault, even if the body has no use for it.
  if (body.operations.length === 0 && !values.some(isExpression)) {
    writeSettled(isJoined && body.size < LONGEST_JOINED ? asMarkup(body.after) : body.after, recorder);
    return;
  }
  machine.run.countOpenProgram(PROGRAMS_PER_OPEN_CALL);
  const parameters = call.payload.parameters.filter((_, index) => isExpression(values[index]));
  const operand = withOperands(call.operand as Expression, values.filter(isExpression));
  recorder.keep({ code: Code.Call, payload: { parameters, body }, variable: call.variable, operand });
}
