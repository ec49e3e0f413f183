/** What an expression or a program holds at any depth, so that a call can skip what it cannot change. */
export const enum Has {
  Nothing = 0,
  /** A name that `sub()` fills. */
  Name = 1,
  Variable = 2,
  Insertion = 4,
  Snippet = 8,
  /** A fault that counts only if it is reached, or a value that is still on its way. */
  Outcome = 16,
  Bind = 32,
  /** Any operation at all. */
  Operation = 64,
  /** Markup that the compiler has not turned into operations yet. */
  Draft = 128,
  /** Anything that a later call may still change. */
  Open = Name | Variable | Insertion | Snippet | Outcome,
}

/** Facts about everything inside an expression or a program. */
export interface Summary {
  readonly has: Has;
  /** About how many characters it holds. */
  readonly size: number;
  /** How many templates are spliced inside one another in it. */
  readonly depth: number;
}
