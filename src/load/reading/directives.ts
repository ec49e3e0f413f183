import type { Directive, Trait } from "../directives/directive.js";
import type { Attribute, Element, Node } from "../parse/tree.js";

/** One directive on an element, with what its value says. */
export interface Written<Parsed = unknown> {
  readonly directive: Directive<Parsed>;
  readonly parsed: Parsed;
  /** The name after its colon, if it has one. */
  readonly target: string;
  readonly attribute: Attribute;
}

/** The directives of one element. */
export class Directives {
  /** The attributes that are directives, each with its canonical name. */
  readonly written: ReadonlyMap<Attribute, string>;
  /** The directives that could be read and are not switched off, in the order in which they act. */
  readonly active: readonly Written[];
  /** With `else` or `else-if`, the branch before it; and the one after it. */
  follows: Element | undefined = undefined;
  followedBy: Element | undefined = undefined;

  constructor(written: ReadonlyMap<Attribute, string>, active: readonly Written[]) {
    this.written = written;
    this.active = active;
  }

  /** What the value of a directive says, if the element has it. */
  get<Parsed>(directive: Directive<Parsed>): Parsed | undefined {
    for (const written of this.active) if (written.directive === directive) return written.parsed as Parsed;
    return undefined;
  }

  /** Each use of a directive that an element can have several times. */
  all<Parsed>(directive: Directive<Parsed>): Written<Parsed>[] {
    return this.active.filter((written) => written.directive === directive) as Written<Parsed>[];
  }

  /** Whether the element has a directive, or one with a trait. */
  has(wanted: Directive | Trait): boolean {
    for (const { directive } of this.active) {
      if (typeof wanted === "string" ? directive.traits.includes(wanted) : directive === wanted) return true;
    }
    return false;
  }
}

/** The directives of an element that has none. */
export const NO_DIRECTIVES: Directives = new Directives(new Map(), []);

/** The directives of the elements of one file. */
export interface DirectiveSource {
  directivesOf(element: Element): Directives;
}

/** The index of the last branch of the chain that starts at an index; that index itself if none starts there. */
export function endOfChain(nodes: readonly Node[], start: number, sheet: DirectiveSource): number {
  let { follows, followedBy } = sheet.directivesOf(nodes[start] as Element);
  let end = start;
  while (follows === undefined && followedBy !== undefined) {
    const index = nodes.indexOf(followedBy, end);
    if (index === -1) break;
    end = index;
    ({ followedBy } = sheet.directivesOf(followedBy));
  }
  return end;
}
