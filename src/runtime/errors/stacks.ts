// The stack of an error starts at the program's own line. The library's frames would fill all ten lines that V8 keeps.
// Each public function does this in a `catch`, which costs nothing until something is thrown.
import { HTMLSplicerError, originOf } from "./errors.js";

/** A function that a program calls. */
export type PublicCall = ((...given: never[]) => unknown) | (abstract new (...given: never[]) => unknown);

/** What engines have for stacks. A browser may lack it. */
interface StackSupport {
  captureStackTrace?(holder: object, above: PublicCall): void;
}

// After a wait, Node's task queue stands between a call and the function that awaits it.
const TASK_QUEUE_FRAME = /\n +at .*:internal\/process\/task_queues:.*/g;

const keptErrors = new WeakSet<HTMLSplicerError>();
const raisedErrors = new WeakSet<HTMLSplicerError>();

/** Notes that a template holds on to an error. Many calls may throw it, so each gets a copy with its own stack. */
export function asKept(error: HTMLSplicerError): HTMLSplicerError {
  keptErrors.add(error);
  return error;
}

/** Whether an error is the library's own and has not reached the program, as one from a call inside a getter has. */
export function isUnraised(error: unknown): error is HTMLSplicerError {
  return error instanceof HTMLSplicerError && !raisedErrors.has(error);
}

/** What `call` throws for an error that it has caught. An error of the program passes through as it is. */
export function raisedBy(call: PublicCall, error: unknown): unknown {
  return isUnraised(error) ? passedOnBy([call], error) : error;
}

/** The same for calls that use the public API themselves. Of those that are running, the last in the list counts. */
export function passedOnBy(calls: readonly PublicCall[], thrown: unknown): unknown {
  if (!(thrown instanceof HTMLSplicerError)) return thrown;
  const error = keptErrors.has(thrown) ? new HTMLSplicerError(thrown.code, ...originOf(thrown)) : thrown;
  const call = calls.findLast(hasCaller);
  if (call !== undefined) startStackAbove(call, error);
  raisedErrors.add(error);
  return error;
}

function startStackAbove(call: PublicCall, holder: { stack?: unknown }): void {
  (Error as StackSupport).captureStackTrace?.(holder, call);
  if (typeof holder.stack === "string") holder.stack = holder.stack.replace(TASK_QUEUE_FRAME, "");
}

// After a wait, an engine knows the caller only if that awaits the call.
function hasCaller(call: PublicCall): boolean {
  const probe: { stack?: unknown } = {};
  startStackAbove(call, probe);
  return String(probe.stack).trim().includes("\n");
}
