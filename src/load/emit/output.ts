import type { Place } from "../../runtime/errors/errors.js";
import { type Limits, nestedTooDeep } from "../../runtime/errors/limits.js";
import type { Expression } from "../../runtime/model/expression.js";
import { type Markup, NO_MARKUP } from "../../runtime/model/markup.js";
import { Offer, type OfferSite, Surrounding } from "../../runtime/model/offer.js";
import type { Instruction } from "../../runtime/model/operation.js";
import type { Content, Program } from "../../runtime/model/program.js";
import type { Environment, Settings } from "../settings.js";
import { Agenda } from "../tree/agenda.js";
import type { Bound, Parts } from "../tree/parts.js";
import type { StartTags } from "./start-tag.js";
import { Writer } from "./writer.js";

const MOST_NESTED_DRAFTS = 64;

/** Where the emitter is: the program in hand, and what stands round it. */
export interface Spot {
  readonly out: Writer;
  readonly agenda: Agenda;
  readonly surroundings: Surrounding | null;
  /** The key of the nearest bind. */
  readonly inside: string | null;
  /** How many pieces of markup that are values stand round it. Each takes some calls on the stack. */
  readonly drafts: number;
}

/** What the parts of the emitter ask of it. */
export interface Output {
  readonly settings: Settings;
  readonly environment: Environment;
  readonly startTags: StartTags;
  readonly offers: Offers;
  /** Writes some parts, after all that has been put off so far. */
  write(parts: Parts, spot: Spot): void;
  /** Writes a program of its own through `write`, and then gives it to `done` with the end tags that it leaves out. */
  program(spot: Spot, write: (inner: Spot) => void, done: (program: Program, omitted: string) => void): void;
  /** An expression with programs in the place of its drafts. */
  finished(expression: Expression, spot: Spot): Expression;
}

/** The spot inside an operation that has a say in the binds in it. */
export function surrounded(spot: Spot, instruction: Instruction): Spot {
  return { ...spot, surroundings: new Surrounding(instruction, spot.surroundings) };
}

/** The spot at the start of markup that is a value. */
export function spotOfDraft(outer: Spot, limits: Limits, place: Place): Spot {
  if (outer.drafts >= MOST_NESTED_DRAFTS) throw nestedTooDeep(limits, place);
  return { ...outer, out: new Writer(), agenda: new Agenda(), drafts: outer.drafts + 1 };
}

/** The offers of a template, in the order of the page. The first copy of a bind counts. */
export class Offers {
  readonly #byKey = new Map<string, Offer | null>();
  readonly #tags = new Map<string, Pick<OfferSite, "startTag" | "endTag">>();

  /** Keeps a place for a key, so that it stands before those inside it. */
  reserve(key: string): void {
    if (!this.#byKey.has(key)) this.#byKey.set(key, null);
  }

  /** Notes the tags of a bind's element. One with data in it is `null`, and an offer of its own. */
  setTags(key: string, startTag: Markup | null, endTag: Markup): void {
    this.reserve(key);
    this.#tags.set(key, { startTag, endTag });
  }

  /** Offers some content. */
  add({ key, isMockUp }: Bound, content: Content, condition: Expression | null, { inside, surroundings }: Spot): void {
    const tags = this.#tags.get(key) ?? { startTag: NO_MARKUP, endTag: NO_MARKUP };
    this.#byKey.set(
      key,
      this.#byKey.get(key) ?? new Offer({ key, inside, isMockUp, ...tags }, content, condition, surroundings),
    );
  }

  /** Every offer that has got its content. */
  get all(): Offer[] {
    return [...this.#byKey.values()].filter((offer) => offer !== null);
  }
}
