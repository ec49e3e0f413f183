import type { Code, OperationOf } from "../../model/operation.js";
import type { Machine } from "../machine.js";
import { isInOrder } from "./regions.js";

/** `once`. Returns how far on the next operation is. */
export function performOnce(machine: Machine, once: OperationOf<Code.Once>, key: unknown): number {
  const { run } = machine;
  if (!isInOrder(machine, once, key)) return once.length;
  run.written ??= new Set();
  if (run.written.has(key)) return once.length;
  run.written.add(key);
  return 1;
}
