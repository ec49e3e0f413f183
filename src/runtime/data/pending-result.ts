/** The result of a filter that needs a promise inside its value. Nothing starts unless a stream waits for it. */
export class PendingResult {
  /** What it waits for, as an error names that. */
  readonly awaited: string;
  readonly #start: () => Promise<unknown>;

  constructor(awaited: string, start: () => Promise<unknown>) {
    this.awaited = awaited;
    this.#start = start;
  }

  /** Works the result out. */
  // biome-ignore lint/suspicious/noThenProperty: a stream waits for it as for any promise
  then(resolve: (result: unknown) => unknown, reject: (reason: unknown) => unknown): Promise<unknown> {
    return this.#start().then(resolve, reject);
  }
}
