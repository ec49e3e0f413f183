// `each`.
import type { Cursor } from "../data/cursor.js";
import { entriesOf, isList, isOneByOne, itemsOf } from "../data/lists.js";
import { hasKeyAlong, isReadable } from "../data/lookup.js";
import { isPlainObject } from "../data/snapshot.js";
import { adviceFor, describeValue } from "../data/text.js";
import { amended, type HTMLSplicerError, variableError } from "../errors/errors.js";
import { FilledPattern } from "../model/filled-pattern.js";
import { createPath } from "../model/path.js";
import type { Site, Subject } from "../model/site.js";
import { Special } from "../model/special.js";
import type { Task } from "./fiber.js";
import type { Frame } from "./frame.js";
import { isAboutValue, settle } from "./read.js";
import type { Run } from "./run.js";
import { cursorOf, hasItem, isUnready, wholeOf } from "./waiting.js";

const NO_ITEMS: readonly unknown[] = [];
const MOST_ROWS_NAMED = 3;

/** The condition after `where`, as generated code. */
type ItemTest = (item: unknown, key: unknown) => Task;

/** A list with the condition that its items have to pass. */
export class Filtered extends Special {
  readonly list: unknown;
  readonly test: ItemTest;

  constructor(list: unknown, test: ItemTest) {
    super();
    this.list = list;
    this.test = test;
  }
}

/** A loop over items that are all there. Generated code reads the turn in hand from its fields. */
export class Loop {
  index = -1;
  item: unknown = undefined;
  readonly isCursor: boolean = false;
  protected readonly run: Run;
  protected readonly subject: Subject;
  private readonly items: readonly unknown[];
  /** Set for `each="key, value in object"`. After `where`, a plain list has its indexes from before. */
  private readonly keys: readonly unknown[] | null;
  /** How many items there were when the loop began. */
  private readonly count: number;

  constructor(run: Run, subject: Subject, items: readonly unknown[], keys: readonly unknown[] | null) {
    this.run = run;
    this.subject = subject;
    this.items = items;
    this.keys = keys;
    this.count = items.length;
    run.countTurns(items.length, subject.place);
  }

  /** The key of the item in hand. */
  get key(): unknown {
    return this.keys === null ? this.index : this.keys[this.index];
  }

  /** Goes on to the next item, and says whether there is one. If it gives `undefined`, {@link wait} has to do that. */
  next(): boolean | undefined {
    return this.run.waiting?.rest() ? undefined : this.step();
  }

  /** The same, after a halt or a wait. */
  *wait(): Task<boolean> {
    yield this.run.waiting?.rest() ?? undefined;
    return this.step();
  }

  /** Whether the item at an index is the last. If it gives `undefined`, {@link lookAhead} has to tell. */
  isLast(index: number): boolean | undefined {
    return index === this.count - 1;
  }

  /** An error in the turn in hand, with its row. */
  failure(error: unknown, isKeyed = false): unknown {
    const isFiltered = this.keys !== null && !isKeyed;
    const index = isFiltered ? (this.key as number) : this.index;
    return inRow(withAdviceOnItem(error, this.item), this.subject, index, isFiltered ? null : this.count);
  }

  private step(): boolean {
    if (this.index + 1 === this.count) return false;
    this.item = this.items[++this.index];
    return true;
  }
}

/** A loop over items that arrive one by one. They are tested as they come, so that they do not pile up. */
class CursorLoop extends Loop {
  override readonly isCursor = true;
  readonly #cursor: Cursor;
  readonly #test: ItemTest | null;
  readonly #isAsked: boolean;
  /** How many items it has had from the cursor, and where among those the one in hand was. */
  #read = 0;
  #position = -1;
  /** The next item that passes, once it has been found. */
  #ahead: { readonly item: unknown; readonly position: number } | null = null;

  constructor(run: Run, subject: Subject, cursor: Cursor, test: ItemTest | null, isAsked: boolean) {
    super(run, subject, NO_ITEMS, null);
    this.#cursor = cursor;
    this.#test = test;
    this.#isAsked = isAsked;
  }

  override next(): undefined {
    return undefined;
  }

  override *wait(): Task<boolean> {
    const rest = this.run.waiting?.rest();
    if (rest) yield rest;
    // A fault of the cursor is in no row.
    this.#position = -1;
    if (yield* this.lookAhead()) return false;
    ({ item: this.item, position: this.#position } = this.#ahead as { item: unknown; position: number });
    this.#ahead = null;
    this.index++;
    return true;
  }

  override isLast(): undefined {
    return undefined;
  }

  /** Finds the next item, and returns whether the one in hand is the last. */
  *lookAhead(): Task<boolean> {
    const { subject } = this;
    while (this.#ahead === null && (yield* hasItem(this.#cursor, this.#read, subject, this.#isAsked))) {
      const position = this.#read++;
      const item = this.#cursor.at(position, subject);
      this.run.countTurns(1, subject.place);
      try {
        if (this.#test === null || (yield this.#test(item, position))) this.#ahead = { item, position };
      } catch (error) {
        throw inRow(error, subject, position, null);
      }
    }
    return this.#ahead === null;
  }

  override failure(error: unknown): unknown {
    return this.#position === -1
      ? error
      : inRow(withAdviceOnItem(error, this.item), this.subject, this.#position, null);
  }
}

/** The loop over an array; `undefined` for any other value. */
export function quickLoop({ run }: Frame, site: Site, list: unknown): Loop | undefined {
  return Array.isArray(list) ? new Loop(run, site, list, null) : undefined;
}

/** The loop over any value that has been read. `isAsked` says that it only looks for an item that would be shown. */
export function* openLoop(frame: Frame, site: Site, read: unknown, isKeyed: boolean, isAsked = false): Task<Loop> {
  const { run } = frame;
  const test = read instanceof Filtered ? read.test : null;
  const given = read instanceof Filtered ? read.list : yield* settle(frame, site, read);
  const cursor = isKeyed ? null : cursorOf(frame, given);
  // A scout leaves the rows of a cursor to the output, which starts their snippets row by row.
  if (given === undefined || given === null || (cursor !== null && run.waiting?.isScouting))
    return new Loop(run, site, NO_ITEMS, null);
  if (cursor !== null) return new CursorLoop(run, site, cursor, test, isAsked);
  const list = isOneByOne(given) ? yield* wholeOf(frame, site, given) : given;
  const loop = isKeyed ? loopOverEntries(run, site, list) : loopOverItems(run, site, list);
  return test === null ? loop : yield* passing(frame, site, loop, test, isKeyed);
}

function loopOverItems(run: Run, subject: Subject, list: unknown): Loop {
  if (!isList(list)) throw notAList(subject, list, "an array or another iterable");
  return new Loop(run, subject, itemsOf(list, run.limits, subject.place), null);
}

function loopOverEntries(run: Run, subject: Subject, record: unknown): Loop {
  const entries = record instanceof Special ? undefined : entriesOf(record, run.limits, subject.place);
  if (entries === undefined) throw notAList(subject, record, "an object or a Map");
  const [keys, items] = [entries.map(([key]) => key), entries.map(([, item]) => item)];
  return new Loop(run, subject, items, keys);
}

function* passing({ run }: Frame, subject: Subject, all: Loop, test: ItemTest, isKeyed: boolean): Task<Loop> {
  const items: unknown[] = [];
  const keys: unknown[] = [];
  try {
    while (all.next() ?? (yield all.wait())) {
      if (!(yield test(all.item, all.key))) continue;
      items.push(all.item);
      keys.push(all.key);
    }
  } catch (error) {
    throw all.failure(error, isKeyed);
  }
  return new Loop(run, subject, items, keys);
}

function notAList(subject: Subject, value: unknown, wanted: string): HTMLSplicerError {
  const hint = isPlainObject(value) ? ' For its keys and values, write each="key, value in …".' : "";
  const type = describeValue(value instanceof FilledPattern ? "" : value);
  const reason = `"${subject.name}" is ${type}, but each needs ${wanted}.${isUnready(value) ? ` ${adviceFor(value)}` : hint}`;
  return variableError("bad-value", reason, subject);
}

/** For an error that names some rows: the error before it did, and those rows from the inside out. */
const rowsOfErrors = new WeakMap<HTMLSplicerError, readonly [bare: HTMLSplicerError, rows: readonly string[]]>();

// `count` is `null` if the length of the list is not known.
function inRow(error: unknown, list: Subject, index: number, count: number | null): unknown {
  if (!isAboutValue(error)) return error;
  const [bare, inner] = rowsOfErrors.get(error) ?? [error, []];
  if (inner.length === MOST_ROWS_NAMED) return error;
  const rows = [
    ...inner,
    `item ${index + 1}${count === null ? "" : ` of ${count}`} of "${list.name}" (index ${index})`,
  ];
  const placed = amended(bare, `It is in ${rows.join(", in ")}.`);
  rowsOfErrors.set(placed, [bare, rows]);
  return placed;
}

function withAdviceOnItem(error: unknown, item: unknown): unknown {
  if (!isAboutValue(error) || error.code !== "missing-binding" || rowsOfErrors.has(error)) return error;
  const hasName = isReadable(item) && hasKeyAlong(item, createPath(error.variable ?? ""));
  return hasName ? amended(error, "The loop's item has it: put the item's name and a dot in front.") : error;
}
