// Parts that name no variable: they only hold other blocks.
import type { Place } from "../errors/errors.js";
import { nestedTooDeep } from "../errors/limits.js";
import { Markup, NO_MARKUP } from "../model/markup.js";
import { type Block, type Content, Has, Kind } from "../model/parts.js";
import type { RepairSlot } from "../model/slots.js";
import { StringSink } from "../sinks/string-sink.js";
import { TextSink } from "../sinks/text-sink.js";
import type { Evaluation } from "./evaluation.js";
import type { Frame } from "./frame.js";
import { Action, type Operation } from "./operation.js";

const MOST_KEYS_REMEMBERED = 16;
const LEAST_DEPTH_SHARED = 2;

/** Offered content, in its own place. */
export function evaluateBind(run: Evaluation, frame: Frame, content: Content): void {
  const { recorder } = frame;
  if (recorder === null) run.inline(frame, content.block);
  else run.rebuild(frame, content.block, (block) => recorder.keep(Kind.Bind, content.with(block)));
}

/** Content from elsewhere, with `operation` applied to its open tags. */
export function evaluateSplice(
  run: Evaluation,
  frame: Frame,
  content: Content,
  operation: Operation,
  place?: Place,
): void {
  if (frame.depth + content.block.depth >= run.limits.spliceDepth) throw nestedTooDeep(run.limits, place);
  const { recorder, sink } = frame;
  if (recorder !== null) {
    rebuildSpliced(run, frame, content.block, operation, (block) => recorder.splice(content.with(block)));
    return;
  }
  const child = run.enter(frame, content.block, operation);
  child.moved = true;
  child.depth++;
  if (content.closers !== NO_MARKUP) child.done = () => sink.markup(content.closers);
}

// Content that stands in many places is rebuilt once, so that templates that double stay small until they are refused.
function rebuildSpliced(
  run: Evaluation,
  frame: Frame,
  block: Block,
  operation: Operation,
  done: (block: Block) => void,
): void {
  const isSameEverywhere = frame.loop === null && !frame.undecided && operation.visitSnippet === null;
  const isShared = isSameEverywhere && block.depth >= LEAST_DEPTH_SHARED && (block.has & operation.reaches) !== 0;
  const known = isShared ? run.rebuiltBlocks?.get(block) : undefined;
  if (known?.operation === operation) {
    run.covered += known.covered;
    done(known.block);
    return;
  }
  const coveredBefore = run.covered;
  const remember = (rebuilt: Block): void => {
    run.rebuiltBlocks ??= new Map();
    run.rebuiltBlocks.set(block, { operation, block: rebuilt, covered: run.covered - coveredBefore });
    done(rebuilt);
  };
  const child = run.rebuild(frame, block, isShared ? remember : done, operation);
  if (child !== null) child.depth++;
}

/** The earlier insertions of an `ins` tag. */
export function evaluateGroup(run: Evaluation, frame: Frame, group: Block): void {
  const { recorder } = frame;
  if (recorder === null) run.enter(frame, group);
  else rebuildInsertions(run, frame, group, (block) => recorder.keep(Kind.Group, block));
}

/**
 * Rebuilds insertions, and remembers when a prefix covers nothing in them.
 * Without that, each of n calls would walk all earlier rows that keep an open tag.
 */
export function rebuildInsertions(run: Evaluation, frame: Frame, items: Block, done: (block: Block) => void): void {
  if ((items.has & frame.reaches) === 0) {
    done(items);
    return;
  }
  const { action, prefix } = frame.operation;
  if (prefix === null || (frame.reaches & Has.Local) !== 0) {
    run.rebuild(frame, items, done);
    return;
  }
  const key = `${action === Action.Fill ? "sub" : "ins"} ${prefix}`;
  if (items.untouchedBy?.includes(key)) {
    done(items);
    return;
  }
  const coveredBefore = run.covered;
  run.rebuild(frame, items, (block) => {
    if (run.covered !== coveredBefore) return done(block);
    items.untouchedBy = [key, ...(items.untouchedBy ?? [])].slice(0, MOST_KEYS_REMEMBERED);
    return done(items);
  });
}

/** A parser drops the first newline of `<pre>` and `<textarea>`, so content that starts with one gets another. */
export function evaluateKeepNewline(run: Evaluation, frame: Frame, body: Block): void {
  const { recorder, sink } = frame;
  if (recorder !== null) {
    run.rebuild(frame, body, (block) => recorder.keep(Kind.KeepNewline, block));
  } else if (sink instanceof TextSink) {
    run.enter(frame, body);
  } else {
    const inner = new StringSink(run.limits, run.linker);
    let isEmpty = true;
    const flush = (): void => {
      const html = inner.take();
      sink.markup(new Markup(isEmpty && /^[\n\r]/.test(html) ? `\n${html}` : html, null));
      isEmpty &&= html === "";
    };
    // A stream cannot wait for the end of a long <pre>.
    run.waits?.flushes.add(flush);
    run.divert(frame, body, inner).done = () => {
      run.waits?.flushes.delete(flush);
      flush();
    };
  }
}

/** Values are escaped, but a template or `trusted()` may hold the end of a comment, and text may end in dashes. */
export function evaluateInComment(run: Evaluation, frame: Frame, body: Block): void {
  const { recorder, sink } = frame;
  if (recorder !== null) run.rebuild(frame, body, (block) => recorder.keep(Kind.InComment, block));
  if (recorder !== null || sink instanceof TextSink) return;
  const inner = new StringSink(run.limits, run.linker);
  run.divert(frame, body, inner).done = () => sink.markup(new Markup(inner.finish().replace(/(--!?)>/g, "$1 >"), null));
}

/** Sloppy markup, which only output ever reaches. */
export function evaluateRepair(frame: Frame, slot: RepairSlot): void {
  frame.sink.markup(frame.moved ? slot.moved : slot.inPlace);
}
