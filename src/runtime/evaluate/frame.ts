import { type Markup, NO_MARKUP } from "../model/markup.js";
import { type Block, Has } from "../model/parts.js";
import type { Recorder } from "../sinks/recorder.js";
import type { Sink } from "../sinks/sink.js";
import type { Operation } from "./operation.js";
import type { Cursor } from "./stream/cursor.js";
import type { Ahead } from "./stream/journal.js";

/** The id of a loop that no `each` made. Those of templates start at 0. */
export const UNNAMED_LOOP = -2;

/** A loop being walked. Its `items` are `null` while its list is still open. */
export class Loop {
  readonly id: number;
  readonly items: readonly unknown[] | null;
  /** Set for `each="key, value in object"`. */
  keys: readonly unknown[] | null = null;
  /** Set if the items arrive one by one. Then each turn is a frame of its own. */
  cursor: Cursor | null = null;
  readonly count: number;
  readonly separator: Markup;
  readonly outer: Loop | null;
  index = 0;
  item: unknown;

  constructor(id: number, items: readonly unknown[] | null, outer: Loop | null, separator: Markup = NO_MARKUP) {
    this.id = id;
    this.items = items;
    this.count = items === null ? 0 : items.length;
    this.separator = separator;
    this.outer = outer;
    this.item = items?.[0];
  }

  /** A copy that stays at one turn. */
  at(index: number, outer: Loop | null): Loop {
    const { id, items, keys, cursor } = this;
    const item = index === this.index ? this.item : items?.[index];
    return Object.assign(new Loop(id, items, outer), { keys, cursor, index, item });
  }

  /** Goes on to the next item, if there is one. */
  advance(): boolean {
    if (++this.index === this.count) return false;
    this.item = (this.items as readonly unknown[])[this.index];
    return true;
  }
}

/** A block being walked. Frames form a stack on the heap, so no nesting can overflow the call stack. */
export class Frame {
  readonly parent: Frame | null;
  readonly block: Block;
  next = 0;

  readonly sink: Sink;
  /** The sink again, when it keeps open tags; `null` at output, where everything must settle. */
  readonly recorder: Recorder | null;
  operation: Operation;
  reaches: Has;
  /** The innermost loop in scope, and whether this frame is its body. */
  loop: Loop | null;
  repeats = false;
  /** Whether the block stands somewhere other than where it was written. */
  moved: boolean;
  /** Whether the block is under a condition that is not decided yet. */
  undecided: boolean;
  /** How many templates and lists enclose it. */
  depth: number;
  /** In a stream, what has been worked out ahead of the walk for the parts that lead to snippets. */
  ahead: Ahead | null = null;
  /** Runs once the frame has left the stack. If the frame has a recorder of its own, it gets what that has. */
  done: ((recorded: Block) => void) | null = null;

  constructor(parent: Frame | null, block: Block, sink: Sink, recorder: Recorder | null, operation: Operation) {
    this.parent = parent;
    this.block = block;
    this.sink = sink;
    this.recorder = recorder;
    this.operation = operation;
    this.reaches = parent === null ? operation.reaches : operation.reaches | (parent.reaches & Has.Local);
    this.loop = parent === null ? null : parent.loop;
    this.moved = parent?.moved === true;
    this.undecided = parent?.undecided === true;
    this.depth = parent === null ? 0 : parent.depth;
  }

  /** Makes this frame the body of a loop over `items`, of which there is at least one. */
  repeat(id: number, items: readonly unknown[], separator?: Markup): Loop {
    this.repeats = true;
    return this.bind(new Loop(id, items, this.loop, separator));
  }

  /** Brings a loop's variable into scope. */
  bind(loop: Loop): Loop {
    this.loop = loop;
    this.reaches |= Has.Local;
    return loop;
  }
}
