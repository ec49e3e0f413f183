import { stateOf, TemplateHandle } from "../data/handle.js";
import { isHolder } from "../data/lookup.js";
import type { Place } from "../errors/errors.js";
import { nestedTooDeep } from "../errors/limits.js";
import { Content, type FixedContent } from "../model/content.js";
import type { ItemElement } from "../model/items.js";
import type { Context } from "../model/markup.js";
import type { Subject } from "../model/site.js";
import type { Filling } from "../model/slot.js";
import { Open } from "../model/special.js";
import { linked, writeMarkup } from "../output/pen.js";
import type { Task } from "./fiber.js";
import type { Run } from "./run.js";

// Entering a template, a list or a component inside itself takes about as long as this many turns of a loop.
const TURNS_PER_FRAME = 8;

/** Generated code: it writes a template, or a part of one. */
export type Write = (frame: Frame) => Task;

/** What generated code reads members from in place of a value that is no plain record. */
export const NO_RECORD: Readonly<Record<string, unknown>> = Object.freeze(Object.setPrototypeOf({}, null));

/** The filling of a page that is written with no data. */
export const NO_FILLING: Filling = { method: null, prefix: null, sources: [], decide: (bind) => bind };

/** The filling of content that came with the data, which that same data does not fill. */
export const BROUGHT: Filling = { ...NO_FILLING };

/** What generated code runs in: the slots of one template, and the data for those that are open. */
export class Frame {
  readonly run: Run;
  readonly slots: readonly unknown[];
  readonly filling: Filling;
  /** The first source if that is a plain record, so that generated code can read it in line. */
  readonly source: Readonly<Record<string, unknown>>;
  /** How many templates and lists enclose it. Markup at any depth but 0 has moved from where it was written. */
  readonly depth: number;
  /** The turns of the loops round it, which tell one use of a snippet from another. */
  turn = "";
  /** What stands for this template, or for a row of a cursor, among the snippets that have started. */
  owner: object;

  constructor(run: Run, slots: readonly unknown[], filling: Filling, depth: number) {
    const first = filling.sources.length === 0 ? null : filling.sources[0];
    this.run = run;
    this.slots = slots;
    this.filling = filling;
    this.source = isHolder(first) && first.then === undefined ? first : NO_RECORD;
    this.depth = depth;
    this.owner = slots;
  }

  /** The frame for what is spliced in here. */
  inner(slots: readonly unknown[], filling: Filling, place?: Place): Frame {
    const { run, depth } = this;
    if (depth >= run.limits.spliceDepth) throw nestedTooDeep(run.limits, place);
    run.countTurns(TURNS_PER_FRAME, place);
    return new Frame(run, slots, filling, depth + 1);
  }

  /** This frame again, one level below another. */
  below(outer: Frame, place?: Place): Frame {
    const frame = outer.inner(this.slots, this.filling, place);
    frame.turn = this.turn;
    frame.owner = this.owner;
    return frame;
  }
}

/** Content that has code. */
export abstract class Runnable extends Content {
  /** Whether it is a bind under conditions, which may take it off offer. */
  abstract readonly isConditional: boolean;
  /** Whether it is sure to write something. */
  abstract readonly isNeverEmpty: boolean;
  /** The item whose inside it is, if its element is a `<tr>`, an `<li>` or an `<option>`. */
  abstract readonly insideOf: ItemElement | null;

  /** Writes it inside a frame. */
  abstract enter(outer: Frame, place: Place): Task;
}

/** Content whose `isConditional` is true. */
export interface Conditional extends Runnable {
  /** Finds out whether its conditions hold. */
  isOnOffer(outer: Frame, place: Place): Task;
}

/** A part of the template in hand as a value, such as the content that a tag gives its component. */
export class Block extends Runnable {
  readonly open = Open.Nothing;
  readonly isConditional = false;
  readonly isNeverEmpty = false;
  readonly insideOf = null;
  readonly context: Context;
  readonly #home: Frame;
  readonly #write: Write;

  constructor(home: Frame, context: Context, write: Write) {
    super();
    this.#home = home;
    this.context = context;
    this.#write = write;
  }

  enter(outer: Frame, place: Place): Task {
    return this.#write(this.#home.below(outer, place));
  }
}

/** The content of a value that is markup: content, or all of a template. Else `undefined`. */
export function contentOf(value: unknown): Runnable | FixedContent | undefined {
  const content = value instanceof TemplateHandle ? stateOf(value).whole() : value;
  return content instanceof Content ? (content as Runnable | FixedContent) : undefined;
}

/** Writes content inside a frame. */
export function enter(frame: Frame, content: Runnable | FixedContent, { place }: Subject): Task | undefined {
  if (content instanceof Runnable) return content.enter(frame, place);
  writeMarkup(linked(content.markup));
  return undefined;
}

/** The frame for a component inside itself. If that has snippets, `use` tells its tag from the others. */
export function descend(frame: Frame, home: Frame, use: number | null, { place }: Subject): Frame {
  const inner = home.below(frame, place);

  if (use !== null) inner.turn = `${frame.turn} ${use}`;
  return inner;
}
