import type { Code, OperationOf } from "../../model/operation.js";
import { TextSink } from "../../sinks/text-sink.js";
import type { Machine } from "../machine.js";
import { isInOrder } from "./regions.js";

/** `once`. Returns how far on the next operation is. */
export function performOnce(machine: Machine, once: OperationOf<Code.Once>, key: unknown): number {
  const { run, frame } = machine;
  // Markup that is only read for its text puts no element in the page.
  if (frame.sink instanceof TextSink) return 1;
  if (!isInOrder(machine, once, key)) return once.length;
  run.written ??= new Set();
  if (run.written.has(key)) return once.length;
  run.written.add(key);
  return 1;
}
