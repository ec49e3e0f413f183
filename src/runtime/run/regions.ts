// Parts of a page that are written in a way of their own.
import { DROPS_FIRST_NEWLINE } from "../escape/elements.js";
import { insideComment } from "../escape/html.js";
import { Markup } from "../model/markup.js";
import { HTMLSink, NewlineKeeper } from "../output/diversions.js";
import { pen, writeMarkup } from "../output/pen.js";
import { diverted, type Task } from "./fiber.js";
import type { Frame } from "./frame.js";

/** Whether the page is to get an element with `once`, which is known by its key. */
export function isFirstUse({ run }: Frame, key: unknown): boolean {
  // Markup that is only read for its text puts no element in the page.
  if (!pen.sink.isPage) return true;
  run.written ??= new Set();
  if (run.written.has(key)) return false;
  run.written.add(key);
  return true;
}

/** The content of an element whose first newline a parser may drop. `tag` is its name, if data gives that. */
export function keepingNewline(content: Task, tag: unknown = "pre"): Task {
  const mayDrop = pen.sink.isPage && DROPS_FIRST_NEWLINE.has(tag as string);
  return mayDrop ? diverted(new NewlineKeeper(pen.sink), content) : content;
}

/** The inside of a conditional comment. Values are escaped, but a template or `trusted()` may hold the end of a comment. */
export function* inComment({ run }: Frame, content: Task): Task<void> {
  if (!pen.sink.isPage) return;
  const sink = new HTMLSink(run.limits, pen.sink.linker);
  yield diverted(sink, content);
  writeMarkup(new Markup(insideComment(sink.finish()), null));
}
