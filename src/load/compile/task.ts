/**
 * A step of compiling. Where it would call another, it yields that, so no nesting can overflow the call stack.
 * Its result is the end tags that its source leaves out at its end.
 */
export interface Task extends Generator<Task, string, string> {}

/** Runs a task and all that it yields. */
export function run(task: Task): string {
  const stack = [task];
  let result = "";
  for (let current = stack.at(-1); current !== undefined; current = stack.at(-1)) {
    const step = current.next(result);
    if (step.done) {
      stack.pop();
      result = step.value;
    } else {
      stack.push(step.value);
    }
  }
  return result;
}
