// What a recording call does with an operation whose operand is still open.
import { isTrueScalar } from "../../data/truth.js";
import { mayBeUnbound } from "../../model/compose.js";
import { type Expression, Kind } from "../../model/expression.js";
import { NO_MARKUP } from "../../model/markup.js";
import { Surrounding } from "../../model/offer.js";
import { Code, type Instruction, type Operation, type OperationOf, withOperand } from "../../model/operation.js";
import { Program } from "../../model/program.js";
import { Has } from "../../model/summary.js";
import { KEEP } from "../action.js";
import type { Frame } from "../frame.js";
import type { Machine } from "../machine.js";
import { isObject, NOT_YET, valueAtOutput } from "../values/hold.js";
import { asTruth } from "../values/truth.js";
import { asItems, leaveLoopOpen, startLoop } from "./loops.js";
import { keepWithRegions } from "./regions.js";
import { keepSnippet } from "./snippet.js";

/** Keeps an operation for later calls, and schedules its regions. Returns how far on the next operation is. */
export function keepOpen(machine: Machine, operation: Operation, operand: Expression): number {
  const { frame } = machine;
  const instruction = withOperand(operation, operand);
  switch (operation.code) {
    case Code.Snippet:
      keepSnippet(machine, operation, operand);
      break;
    case Code.Value:
      // With a value in hand the sample can never show, so its tags need no bindings.
      if (mayShowSample(operand)) keepWithRegions(machine, operation, instruction);
      else frame.recorder?.keep(instruction);
      break;
    case Code.If:
      keepIf(machine, operation, operand);
      break;
    case Code.Each:
      return keepEach(machine, operation, operand);
    case Code.Let:
      frame.variables[operation.variable] = operand;
      surround(keepWithRegions(machine, operation, instruction, frame.isUndecided)[0], instruction);
      break;
    case Code.KeepNewline:
      keepWithRegions(machine, operation, instruction, frame.isUndecided);
      break;
    case Code.Field: {
      const [written] = keepWithRegions(machine, operation, instruction);
      if (operation.payload.bind !== null) surround(written, instruction);
      break;
    }
    default:
      keepWithRegions(machine, operation, instruction);
  }
  return operation.length;
}

function mayShowSample(value: Expression): boolean {
  const [global] = value.kind === Kind.Name ? value.operands : [];
  const hasDefault =
    global?.kind === Kind.Markup || (global?.kind === Kind.Constant && (global.detail ?? null) !== null);
  return !hasDefault && mayBeUnbound(value);
}

function surround(region: Frame | undefined, instruction: Instruction): void {
  if (region !== undefined) region.surroundings = new Surrounding(instruction, region.surroundings);
}

// A snippet runs only if its element would be shown were the page written now.
function keepIf(machine: Machine, operation: Operation, condition: Expression): void {
  const startsSnippets = machine.frame.action.startsSnippets && hasSnippetInside(machine.frame, operation);
  const holds = startsSnippets ? valueAtOutput(machine, condition, asTruth) : undefined;
  const [first, second] = keepWithRegions(machine, operation, withOperand(operation, condition));
  if (!startsSnippets) return;
  if (first !== undefined && (holds === NOT_YET || !isTrueScalar(holds))) first.action = KEEP;
  if (second !== undefined && isTrueScalar(holds)) second.action = KEEP;
}

function keepEach(machine: Machine, each: OperationOf<Code.Each>, list: Expression): number {
  const { frame } = machine;
  const { startsSnippets } = frame.action;
  // Snippets run once for each copy, so they need the list: the global's, or else they must wait.
  const known = startsSnippets && hasSnippetInside(frame, each) ? valueAtOutput(machine, list) : undefined;
  if (known !== NOT_YET && isObject(known))
    return startLoop(machine, each, asItems(machine, known, each.payload.isKeyed, list));
  leaveLoopOpen(frame, each.variable, list);
  const instruction = withOperand(each, list);
  const regions = keepWithRegions(machine, each, instruction);
  surround(regions[0], instruction);
  for (const region of startsSnippets ? regions : []) region.action = KEEP;
  return each.length;
}

function hasSnippetInside({ program, current }: Frame, { length }: Operation): boolean {
  return (new Program(NO_MARKUP, program.operations.slice(current + 1, current + length)).has & Has.Snippet) !== 0;
}
