/**
 * Work that is put off, so that no nesting in a template can overflow the call stack.
 * What a task puts off runs in that order, and before anything that was put off earlier.
 */
export class Agenda {
  readonly #waiting: (() => void)[] = [];
  readonly #added: (() => void)[] = [];

  /** Puts off a task. */
  later(task: () => void): void {
    this.#added.push(task);
  }

  /** Puts off a task for each item. Each waits for all that the one before has put off. */
  each<Item>(items: readonly Item[], task: (item: Item, index: number) => void): void {
    let index = 0;
    const goOn = (): void => {
      while (index < items.length && this.#added.length === 0) task(items[index] as Item, index++);
      if (index < items.length) this.later(goOn);
    };
    if (items.length > 0) this.later(goOn);
  }

  /** Runs all that has been put off. */
  finish(): void {
    for (;;) {
      while (this.#added.length > 0) this.#waiting.push(this.#added.pop() as () => void);
      const task = this.#waiting.pop();
      if (task === undefined) return;
      task();
    }
  }
}
