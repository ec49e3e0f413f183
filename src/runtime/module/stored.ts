// Checks on what a module holds. Faults are plain errors here.

/** A stored list. */
export function listOf(stored: unknown): readonly unknown[] {
  expect(Array.isArray(stored), "a list");
  return stored;
}

/** Refuses a module that lacks something. */
export function expect(holds: boolean, what: string): asserts holds {
  if (!holds) throw new TypeError(`Expected ${what}. Compile the template again.`);
}
