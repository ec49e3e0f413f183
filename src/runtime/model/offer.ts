import { type Expression, Kind } from "./expression.js";
import type { Markup } from "./markup.js";
import type { Instruction } from "./operation.js";
import type { Content } from "./program.js";

/** An operation that stands round a bind and has a say in it, and those further out. */
export class Surrounding {
  /** A `Let` or an `Each` whose value is still open, or the `Snippet` or `Field` of the bound element itself. */
  readonly instruction: Instruction;
  readonly outer: Surrounding | null;

  constructor(instruction: Instruction, outer: Surrounding | null) {
    this.instruction = instruction;
    this.outer = outer;
  }
}

/** What never changes about a bind. */
export interface OfferSite {
  readonly key: string;
  /** The key of the nearest `bind` round it. */
  readonly inside: string | null;
  /** The tags of its element. A start tag with data in it is an offer of its own. */
  readonly startTag: Markup | null;
  readonly endTag: Markup;
  /** Whether it stands in mock-up, and so is offered as written. */
  readonly isMockUp: boolean;
}

/** A bind of a template, as the calls so far have left it. */
export class Offer {
  readonly site: OfferSite;
  readonly content: Content;
  /** The conditions on and round it, as far as they are undecided; `null` if it is sure to be on offer. */
  readonly condition: Expression | null;
  readonly surroundings: Surrounding | null;

  constructor(site: OfferSite, content: Content, condition: Expression | null, surroundings: Surrounding | null) {
    this.site = site;
    this.content = content;
    this.condition = condition;
    this.surroundings = surroundings;
  }

  /** Whether a false condition has taken it off offer. */
  get isWithheld(): boolean {
    return this.condition?.kind === Kind.Constant && !this.condition.detail;
  }
}
