import type { Cursor } from "../data/cursor.js";
import type { Subject } from "../model/expression.js";

/** The list that a loop goes through. */
export class Loop {
  readonly items: readonly unknown[];
  /** Set for `each="key, value in object"`. After `where`, a plain list has its indexes from before. */
  readonly keys: readonly unknown[] | null;
  /** Set in place of `items` if they arrive one by one. */
  readonly cursor: Cursor | null;
  /** How many items there were when the loop began. */
  readonly count: number;
  /** Whether the rows of the cursor that are left are not wanted. */
  isCutShort = false;
  /** The position of the first operation of a turn, and what an error about the list names. */
  start = 0;
  subject: Subject | null = null;

  constructor(items: readonly unknown[], keys: readonly unknown[] | null = null, cursor: Cursor | null = null) {
    this.items = items;
    this.keys = keys;
    this.cursor = cursor;
    this.count = items.length;
  }
}
