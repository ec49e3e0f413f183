import { type Limits, limitExceeded, outputTooLarge } from "../errors/limits.js";
import { escapeAttribute, escapeText } from "../escape/html.js";
import { findLinks } from "../links/find.js";
import { createBlock, createLeaf, createPart } from "../model/create.js";
import { type Markup, NO_MARKUP } from "../model/markup.js";
import { MarkupBuilder } from "../model/markup-builder.js";
import { type Block, Kind, type Part, type Slots } from "../model/parts.js";
import type { AttributeSlot, SettledAttribute } from "../model/slots.js";
import { lengthOf } from "../support/strings.js";
import type { Sink } from "./sink.js";

// Merging costs more than it saves on a few parts, so it waits for a batch of them.
const BATCH = 2048;
// A part takes about this much memory; smaller pieces are cheaper as merged text.
const PART_BYTES = 100;

/** Writes the block of a new template: it keeps what is still open, and what is settled around it. */
export class Recorder implements Sink {
  readonly #limits: Limits;
  readonly #parts: Part[] = [];
  #pending: Markup = NO_MARKUP;
  #batchStart = 0;
  #sizeBeforeBatch = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  markup(markup: Markup): void {
    if (markup === NO_MARKUP) return;
    if (this.#pending !== NO_MARKUP) this.#add(createLeaf(Kind.Markup, this.#pending, null, 0));
    this.#pending = markup;
  }

  text(before: Markup, text: string): void {
    this.markup(before);
    if (text !== "") this.#add(createLeaf(Kind.Text, this.#pending, text, lengthOf(text)));
  }

  attribute(slot: AttributeSlot, value: string): void {
    this.#add(createLeaf(Kind.SettledAttribute, this.#pending, { slot, value }, lengthOf(value)));
  }

  /** Keeps a slot for later calls. */
  keep<K extends Kind>(kind: K, slot: Slots[K]): void {
    this.#add(createPart(kind, this.#pending, slot));
  }

  /** Keeps a part as it is, with the markup before it. */
  keepPart(part: Part): void {
    if (this.#pending !== NO_MARKUP) this.#add(createLeaf(Kind.Markup, this.#pending, null, 0));
    this.#add(part);
  }

  /** The block of everything written. */
  finish(): Block {
    return createBlock(this.#parts, this.#pending);
  }

  #add(part: Part): void {
    this.#pending = NO_MARKUP;
    if (this.#parts.push(part) - this.#batchStart === BATCH) this.#closeBatch();
  }

  #closeBatch(): void {
    const parts = this.#parts;
    const batch = parts.splice(this.#batchStart);
    const size = batch.reduce((sum, part) => sum + part.size, 0);
    parts.push(...(size < BATCH * PART_BYTES ? mergeSettled(batch) : batch));
    this.#batchStart = parts.length;
    this.#sizeBeforeBatch += size;
    if (this.#sizeBeforeBatch > this.#limits.outputSize) throw outputTooLarge(this.#limits);
    if (parts.length > this.#limits.items * 2) throw limitExceeded("Too many tags stay open", this.#limits, "items");
  }
}

/** The parts, with each run of settled ones as one piece of markup. */
export function mergeSettled(batch: readonly Part[]): Part[] {
  const merged: Part[] = [];
  const builder = new MarkupBuilder();
  const flush = (): void => {
    const markup = builder.take();
    if (markup !== NO_MARKUP) merged.push(createLeaf(Kind.Markup, markup, null, 0));
  };
  for (const part of batch) {
    if (part.kind !== Kind.Text && part.kind !== Kind.SettledAttribute && part.kind !== Kind.Markup) {
      flush();
      merged.push(part);
      continue;
    }
    builder.addMarkup(part.before);
    if (part.kind === Kind.Text) builder.add(escapeText(part.slot), part.slot);
    if (part.kind === Kind.SettledAttribute) addAttribute(builder, part.slot);
  }
  flush();
  return merged;
}

function addAttribute(builder: MarkupBuilder, { slot, value }: SettledAttribute): void {
  builder.add(slot.open.html);
  let copied = 0;
  if (slot.site !== null) {
    const links = findLinks(value, slot.site.format);
    for (const { start, end, url } of links) {
      builder.add(escapeAttribute(value.slice(copied, start)));
      builder.addLink(escapeAttribute(value.slice(start, end)), url, "quoted", slot.site);
      copied = end;
    }
  }
  builder.add(`${escapeAttribute(value.slice(copied))}"`);
}
