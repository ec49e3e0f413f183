import { type Instruction, type Operation, withOperand } from "../../model/operation.js";
import type { Recorder } from "../../sinks/recorder.js";
import type { Frame } from "../frame.js";
import type { Machine } from "../machine.js";
import { hold } from "../values/hold.js";

/** Keeps the operation in hand, and returns the frames that will record its regions, the first one first. */
export function keepWithRegions(
  machine: Machine,
  operation: Operation,
  instruction: Instruction,
  isUndecided = true,
): Frame[] {
  const { frame } = machine;
  const { jump, length } = operation;
  const recorder = frame.recorder as Recorder;
  const start = recorder.keep(instruction);
  if (length === 1) return [];
  const regions = jump < length ? [frame.region(1, jump), frame.region(jump, length)] : [frame.region(1, length)];
  for (const region of regions.toReversed()) {
    region.isUndecided = isUndecided;
    region.done = region === regions.at(-1) ? () => recorder.close(start) : () => recorder.otherwise(start);
    machine.enter(region);
  }
  return regions;
}

/**
 * Puts off an operation that depends on the order of the page, unless its turn has come. Returns whether it has.
 * A recording call keeps it, and a stream that is ahead of itself waits.
 */
export function isInOrder(machine: Machine, operation: Operation, value: unknown): boolean {
  if (!machine.isRecording && machine.takesTurn()) return true;
  const operand = operation.operand && hold(machine, value, operation.operand);
  if (machine.isRecording) keepWithRegions(machine, operation, withOperand(operation, operand));
  else machine.block(machine.frame, withOperand(operation, operand));
  return false;
}
