import type { EachSlot } from "../../model/slots.js";
import type { Evaluation } from "../evaluation.js";
import { type Frame, Loop } from "../frame.js";
import type { Cursor } from "./cursor.js";

/** An `each` over items that arrive one by one. Each turn, once written, asks for the next. */
export function repeatFrom(run: Evaluation, frame: Frame, slot: EachSlot, cursor: Cursor): void {
  const { term } = slot;
  let index = 0;
  const turn = (): void => {
    const has = cursor.has(index, term);
    if (has instanceof Promise) {
      run.waits?.waitFor(has, turn);
    } else if (!has) {
      run.inline(frame, index === 0 ? slot.otherwise : slot.afterwards);
    } else {
      run.countTurns(1, term.place);
      if (index > 0) frame.sink.markup(slot.separator);
      const child = run.enter(frame, slot.body);
      const loop = child.bind(new Loop(slot.loop, [cursor.at(index, term)], child.loop));
      loop.cursor = cursor;
      loop.index = index++;
      child.done = turn;
    }
  };
  // Looking ahead would take the rows out of the reader's hands.
  if (run.waits?.isAhead !== false) return;
  run.waits.dropJournal();
  turn();
}
