import type { Hole } from "../model/hole.js";
import { Markup } from "../model/markup.js";
import type { Entry, Recording } from "../model/recording.js";

/** Where the evaluator writes. */
export interface Sink {
  /** Finished HTML. */
  markup(markup: Markup): void;
  /** The markup before a hole, and then a value that has passed its guard and is still to be resolved and escaped. */
  value(hole: Hole, value: string): void;
}

/** Where to go on once a recording inside another has been played. */
interface Position {
  readonly entries: readonly Entry[];
  readonly index: number;
  readonly outer: Position | null;
}

/** Makes the calls on a sink that a recording stands for. Each insertion nests the earlier ones, so it cannot recurse. */
export function play(recording: Recording, sink: Sink): void {
  let { entries } = recording;
  let index = 0;
  let outer: Position | null = null;
  for (;;) {
    while (index < entries.length) {
      const entry = entries[index];
      const value = entries[index + 1];
      index += 2;
      if (value !== null) {
        sink.value(entry as Hole, value as string);
      } else if (entry instanceof Markup) {
        sink.markup(entry);
      } else {
        outer = { entries, index, outer };
        entries = (entry as Recording).entries;
        index = 0;
      }
    }
    if (outer === null) return;
    ({ entries, index, outer } = outer);
  }
}
