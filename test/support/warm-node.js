// Starting Node and importing the package takes longer than most examples and commands run, so they share a process.
import { fork } from "node:child_process";
import { once } from "node:events";
import { afterAll, onTestFinished } from "vitest";

/**
 * Gives a function that runs `[file, ...args]` as `node()` of the helpers does, one program at a time. A program that
 * reads standard input, keeps serving or calls `process.exit` needs `node()` itself.
 */
export function warmNode() {
  let child;
  const stop = () => {
    child?.kill();
    child = undefined;
  };
  afterAll(stop);

  return async (args, { cwd }) => {
    child ??= fork(new URL("warm-node-child.js", import.meta.url), { execArgv: [], stdio: ["ignore", 1, 2, "ipc"] });
    let result;
    // A program that hangs or crashes fails its own test, and not the later ones.
    onTestFinished(() => {
      if (result === undefined) stop();
    });
    const listening = new AbortController();
    const { signal } = listening;
    const exit = once(child, "exit", { signal }).then(([status]) => {
      throw new Error(`${args[0]} ended the shared process with status ${status}`);
    });
    child.send({ args, cwd });
    [result] = await Promise.race([once(child, "message", { signal }), exit]).finally(() => listening.abort());
    return result;
  };
}
