// Data files may be code, which can be slow, never finish, or fail after it has returned.
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { isError } from "../../runtime/errors/errors.js";
import { type DataFile, MODULE_EXTENSION } from "../states/files.js";
import { isInStack, runningIn } from "../states/module.js";

const PATIENCE_SECONDS = 4;

/** Says that a data file is not done yet. Its work goes on, and the same request can be made again. */
export class StillWaiting extends Error {}

/** Watches over the code of data files. */
export class Samples {
  /** The modules that have run, the latest last. */
  #modules: DataFile[] = [];
  /** What nothing has caught, by the path of the module that it is put down to. "" stands for the config. */
  readonly #strays = new Map<string, unknown>();
  /** The work that has outlasted a request, by its key. */
  readonly #unfinished = new Map<string, Promise<unknown>>();

  /** Notes an exception or a rejection that nothing has caught. Returns whether it is the first of its file. */
  noteStray(thrown: unknown): boolean {
    const inStack = this.#modules.find((file) => isError(thrown) && isInStack(file, thrown));
    const path = (inStack ?? this.#modules.at(-1))?.path ?? "";
    if (this.#strays.has(path)) return false;
    this.#strays.set(path, thrown);
    return true;
  }

  /**
   * The result of some work that runs these files. It throws `StillWaiting` if that takes long, and a later call with
   * the same key then goes on waiting for the same work. It also throws what one of the files has left uncaught.
   */
  async run<Result>(key: string, files: readonly DataFile[], work: () => Promise<Result>): Promise<Result> {
    const modules = files.filter(({ path }) => MODULE_EXTENSION.test(path));
    const others = this.#modules.filter((known) => !modules.some(({ path }) => path === known.path));
    this.#modules = [...others, ...modules.toReversed()];

    const result = (this.#unfinished.get(key) as Promise<Result> | undefined) ?? work();
    this.#unfinished.set(key, result);
    const isLate = await Promise.race([
      Promise.allSettled([result]).then(() => false),
      sleep(PATIENCE_SECONDS * 1000, true),
    ]);
    if (!isLate) this.#unfinished.delete(key);

    // Node tells of a rejection only once the current turn is over.
    await nextTurn();
    if (this.#strays.has("")) throw this.#strays.get("");
    const failed = modules.find(({ path }) => this.#strays.has(path));
    if (failed !== undefined) await runningIn(failed, () => Promise.reject(this.#strays.get(failed.path)));
    if (!isLate) return result;
    const names = modules.map(({ name }) => name).join(" or ");
    throw new StillWaiting(`${names} has not finished after ${PATIENCE_SECONDS} seconds. The page shows once it has.`);
  }
}
