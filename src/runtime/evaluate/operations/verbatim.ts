// Operations that keep a browser from reading the page in another way than it was written.
import { DROPS_FIRST_NEWLINE } from "../../escape/elements.js";
import { insideComment } from "../../escape/html.js";
import type { Hole } from "../../model/hole.js";
import { Markup, tagMarkup } from "../../model/markup.js";
import { type Code, type Operation, type OperationOf, withOperand } from "../../model/operation.js";
import type { Sink } from "../../sinks/sink.js";
import { StringSink } from "../../sinks/string-sink.js";
import { TextSink } from "../../sinks/text-sink.js";
import type { Frame } from "../frame.js";
import type { Machine } from "../machine.js";
import { keepWithRegions } from "./regions.js";

/** Puts a newline in front of content that starts with one. */
class NewlineKeeper implements Sink {
  readonly #outer: Sink;
  #isEmpty = true;

  constructor(outer: Sink) {
    this.#outer = outer;
  }

  markup(markup: Markup): void {
    this.#begin(markup.html);
    this.#outer.markup(markup);
  }

  value(hole: Hole, value: string): void {
    this.#begin(hole.before.html || value);
    this.#outer.value(hole, value);
  }

  #begin(html: string): void {
    if (!this.#isEmpty || html === "") return;
    this.#isEmpty = false;
    if (html.startsWith("\n") || html.startsWith("\r")) this.#outer.markup(tagMarkup("\n"));
  }
}

/** A parser drops the first newline of `<pre>` and `<textarea>`. Returns how far on the next operation is. */
export function keepFirstNewline(machine: Machine, operation: Operation, tag: unknown): number {
  const { frame } = machine;
  if (frame.sink instanceof TextSink || (operation.operand !== null && !DROPS_FIRST_NEWLINE.has(tag as string)))
    return 1;
  if (frame.recorder !== null) keepWithRegions(machine, operation, withOperand(operation, null), frame.isUndecided);
  else machine.enter(frame.region(1, operation.length).writeTo(new NewlineKeeper(frame.sink)));
  return operation.length;
}

/** Values are escaped, but a template or `trusted()` may hold the end of a comment, and text may end in dashes. */
export function stayInComment(machine: Machine, operation: Operation): number {
  const { frame, run } = machine;
  if (frame.recorder !== null) {
    keepWithRegions(machine, operation, withOperand(operation, null), frame.isUndecided);
  } else if (!(frame.sink instanceof TextSink)) {
    const inner = new StringSink(run.limits, run.linker);
    machine.enter(frame.region(1, operation.length).writeTo(inner)).done = () =>
      frame.sink.markup(new Markup(insideComment(inner.finish()), null));
  }
  return operation.length;
}

/** Sloppy markup. Only at output is it known whether it has moved. */
export function performRepair(frame: Frame, repair: OperationOf<Code.Repair>): void {
  if (frame.recorder !== null) frame.recorder.keep(withOperand(repair, null));
  else frame.sink.markup(frame.isMoved ? repair.payload.moved : repair.payload.inPlace);
}
