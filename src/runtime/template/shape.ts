import type { Copier } from "./copier.js";

/** What a template does with a value, besides reading its members and its items. */
export const enum Usage {
  /** At most it asks whether there is one. */
  None = 0,
  Tested = 1,
  Written = 2,
  /** It may read any of it, as a filter does. */
  Whole = 4,
  /** A loop goes through its keys too. */
  Keyed = 8,
  /** A component that uses itself reads it, so the data may lead back to it. */
  Recursive = 16,
  /** It fills a form, whose controls read its members. */
  Form = 32,
}

/** What a template reads of one value. `sub()` copies that much. Generated code builds these, and links them. */
export class Shape {
  readonly usage: Usage;
  members: readonly (readonly [key: string, shape: Shape])[] = [];
  item: Shape | null = null;
  /** Generated code that copies a record which has every member. For any other, it gives `undefined`. */
  copyRecord: ((record: Readonly<Record<string, unknown>>, copier: Copier) => object | undefined) | null = null;

  constructor(usage: Usage) {
    this.usage = usage;
  }

  /** Whether the template at most loops over the value, and tests it. */
  get isOnlyLooped(): boolean {
    return this.item !== null && this.members.length === 0 && (this.usage & ~Usage.Tested) === 0;
  }
}
