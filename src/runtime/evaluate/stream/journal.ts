// A part that has to wait is evaluated again afterwards. Its journal keeps getters, filters and snippets from running twice.
import type { Frame } from "../frame.js";

/** What the steps of one part gave, in order. */
export class Journal {
  readonly results: unknown[] = [];
  length = 0;
  /** Whether the walk has reached the part, so that the look-ahead has no more to do there. */
  isTaken = false;
  /** For each frame that the part schedules, innermost first, the journals of its parts. */
  readonly inside: Ahead[] = [];
}

/** The journals of a frame's parts that lead to snippets, which the walk shares with the look-ahead. */
export type Ahead = Map<number, Journal>;

/** The journal of the part at a position, which counts on through the turns of a loop. */
export function journalAt(ahead: Ahead, position: number): Journal {
  const journal = ahead.get(position) ?? new Journal();
  ahead.set(position, journal);
  return journal;
}

/** The same for the walk, which needs it only once. */
export function takeJournal(ahead: Ahead, position: number): Journal {
  const journal = ahead.get(position) ?? new Journal();
  ahead.delete(position);
  journal.isTaken = true;
  return journal;
}

/** The turn that a frame is at. */
export function turnOf({ repeats, loop }: Frame): number {
  return repeats ? (loop?.index ?? 0) : 0;
}

/** Gives the frames from `top` down to `frame` their journals, and returns them. There are none if `frame` has ended. */
export function adopt(journal: Journal, top: Frame | null, frame: Frame): Frame[] {
  const children: Frame[] = [];
  for (let child = top; child !== frame; child = child.parent) {
    if (child === null || child === frame.parent) return [];
    children.push(child);
  }
  for (const [index, child] of children.entries()) {
    journal.inside[index] ??= new Map();
    child.ahead = journal.inside[index];
  }
  return children;
}
