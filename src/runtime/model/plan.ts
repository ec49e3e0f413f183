// What the evaluator's loop needs to know of a part, worked out when the part is made.
import type { Condition } from "./conditions.js";
import { Escape, Hole } from "./hole.js";
import { joinMarkup, type Markup } from "./markup.js";
import { type Block, Has, Kind, type Part } from "./parts.js";
import type { AttributeSlot, IfSlot } from "./slots.js";
import { Origin, type Term, Use } from "./terms.js";

/** What the evaluator's loop does with the usual value of a part. It is decided when the part is made. */
export const enum Step {
  /** Writes text or a number. */
  Text,
  /** The same, as the value of an attribute. */
  Attribute,
  /** The same, as the one piece of a pattern. */
  Piece,
  /** Percent-encodes a piece that can change neither the scheme nor the host of its URL. */
  EncodedPiece,
  /** Guards a URL and writes it. */
  URL,
  /** Picks a branch or a class by one name. */
  Test,
  /** Repeats for an array. */
  Repeat,
  Other,
}

/** The holder of a free name. Those that are loops have ids from 0. */
export const FIRST_SOURCE = -3;

/** The value has to be looked up. */
export const NO_HOLDER = -4;

/** One outcome of a test: markup, and then perhaps a block. */
export interface Branch {
  readonly markup: Markup;
  readonly block: Block | null;
}

/** How a part is evaluated. */
export interface Plan {
  step: Step;
  /** The first term of the slot. For a step other than `Other` it is the only one, and has no filters. */
  term: Term | null;
  /** For such a step, where its value usually is: in the item of the loop with this id, or in {@link FIRST_SOURCE}. */
  holder: number;
  /** The property of that; `null` for the item itself. */
  key: string | null;
  /** Where its value goes, with `before` in front. */
  hole: Hole | null;
  /** A cache, for the step `Test`: what it writes when its value is false, and when it is true. */
  branches: readonly [Branch, Branch] | null;
}

const PAST_THE_HOST = /^(?:\/[\w.-]|[\w.-]+[/?]|[?#]|https?:\/\/[\w.-]+\/)/;

/** Fills in the plan of a new part that has these terms. */
export function plan(part: Part, terms: readonly Term[]): void {
  const [term] = terms;
  part.term = term ?? null;
  if (term === undefined || terms.length > 1 || term.filters.length > 0 || term.use === Use.Verbatim) return;
  part.step = stepOf(part);
  if (part.step === Step.Other) return;
  const { origin, fact, path } = term;
  const isOneKey = path === null || (path.rest === null && !path.inherited);
  if (origin !== Origin.Known && fact === null && isOneKey) {
    part.holder = origin === Origin.Free ? FIRST_SOURCE : term.loop;
    part.key = path?.whole ?? null;
  }
  if (part.kind === Kind.Content) part.hole = new Hole(part.before, Escape.Text, null);
  if (part.kind !== Kind.Attribute || part.step === Step.Test) return;
  part.hole = new Hole(joinMarkup(part.before, part.slot.open), Escape.Attribute, part.slot.site);
}

function stepOf({ kind, slot }: Part): Step {
  if (kind === Kind.Content) return slot.context === "html" || slot.context === "text" ? Step.Text : Step.Other;
  if (kind === Kind.If) return isPlainTest(slot) ? Step.Test : Step.Other;
  if (kind === Kind.Each) return slot.isKeyed ? Step.Other : Step.Repeat;
  return kind === Kind.Attribute ? stepOfAttribute(slot) : Step.Other;
}

// A branch with a bind leaves a note when it is dropped.
function isPlainTest({ condition, body, otherwise }: IfSlot): boolean {
  return asksOnlyForTruth(condition) && ((body.has | otherwise.has) & Has.Bind) === 0;
}

function asksOnlyForTruth({ operator, operands }: Condition): boolean {
  return operator === "test" || (operands.length > 0 && operands.every(asksOnlyForTruth));
}

function stepOfAttribute({ toggles, expression, guard }: AttributeSlot): Step {
  if (toggles !== null) return expression === null ? Step.Test : Step.Other;
  const opening = expression?.literals?.[0];
  if (guard === "url" || guard === "image") return PAST_THE_HOST.test(opening ?? "") ? Step.EncodedPiece : Step.URL;
  if (guard !== "text") return Step.Other;
  return opening === undefined ? Step.Attribute : Step.Piece;
}
