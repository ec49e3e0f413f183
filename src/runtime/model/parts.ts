import type { Context } from "./markup.js";
import { type Markup, NO_MARKUP } from "./markup.js";
import type { Plan } from "./plan.js";
import type { Recording, Settled } from "./recording.js";
import type {
  AttributeSlot,
  CallSlot,
  ContentSlot,
  EachSlot,
  FailureSlot,
  FieldSlot,
  IfSlot,
  InsertionSlot,
  LetSlot,
  RepairSlot,
  SnippetSlot,
} from "./slots.js";

/** The kinds of part. {@link Slots} says what each carries. */
export const enum Kind {
  Content,
  Attribute,
  If,
  Each,
  Let,
  Call,
  Field,
  Insertion,
  Snippet,
  Markup,
  Recorded,
  Bind,
  Withheld,
  Dropped,
  Splice,
  Group,
  KeepNewline,
  InComment,
  Merged,
  Repair,
  Failure,
  FormStart,
}

/** The slot of each kind of part. */
export interface Slots {
  [Kind.Content]: ContentSlot;
  [Kind.Attribute]: AttributeSlot;
  [Kind.If]: IfSlot;
  [Kind.Each]: EachSlot;
  [Kind.Let]: LetSlot;
  [Kind.Call]: CallSlot;
  [Kind.Field]: FieldSlot;
  [Kind.Insertion]: InsertionSlot;
  [Kind.Snippet]: SnippetSlot;
  /** Nothing but the markup before it. */
  [Kind.Markup]: null;
  [Kind.Recorded]: Recording;
  /** Content that the template offers, in its own place. */
  [Kind.Bind]: Content;
  /** The binds that a false condition has dropped. It writes nothing. */
  [Kind.Withheld]: readonly string[];
  /** The conditions round binds that were dropped for another reason, which still decide on them. It writes nothing. */
  [Kind.Dropped]: Block;
  /** Content that came from elsewhere. */
  [Kind.Splice]: Content;
  [Kind.Group]: Block;
  /** The content of a `<pre>` or `<textarea>`, whose first newline a parser would drop. */
  [Kind.KeepNewline]: Block;
  /** The inside of a conditional comment, which nothing may end. */
  [Kind.InComment]: Block;
  /** Several `class` or `style` attributes, which are written as one. */
  [Kind.Merged]: Block;
  [Kind.Repair]: RepairSlot;
  [Kind.Failure]: FailureSlot;
  /** Where the controls that share a name start to be counted again. */
  [Kind.FormStart]: FieldSlot["group"];
}

/** What a part or block contains at any depth, so that an operation can skip what it cannot change. */
export const enum Has {
  Nothing = 0,
  Free = 1,
  Local = 2,
  Known = 4,
  Insertion = 8,
  Snippet = 16,
  Failure = 32,
  Bind = 64,
  /** Anything that a later call may still change. */
  Open = Free | Local | Insertion | Snippet | Failure,
}

/** Facts about everything inside a part or block. */
export interface Summary {
  readonly has: Has;
  /** About how many characters it holds. */
  readonly size: number;
  /** How many templates are spliced inside one another in it. */
  readonly depth: number;
}

/** A slot with the markup before it. Parts of all kinds have one shape. */
export type Part = {
  [K in Kind]: Summary &
    Plan & {
      readonly kind: K;
      readonly before: Markup;
      readonly slot: Slots[K];
    };
}[Kind];

const NO_PARTS: readonly Part[] = [];

/** An immutable sequence of parts. Templates share blocks freely. */
export class Block implements Summary {
  readonly parts: readonly Part[];
  readonly after: Settled;
  readonly has: Has;
  readonly size: number;
  readonly depth: number;
  /** A cache: the keys of operations that found nothing to do in here. */
  untouchedBy: string[] | null = null;

  constructor(after: Settled, parts: readonly Part[] = NO_PARTS) {
    let has = Has.Nothing;
    let { length: size, depth } = after;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part;
      has |= part.has;
      size += part.size;
      if (part.depth > depth) depth = part.depth;
    }
    this.parts = parts;
    this.after = after;
    this.has = has;
    this.size = size;
    this.depth = depth;
  }
}

/** A block that writes nothing. */
export const EMPTY_BLOCK: Block = new Block(NO_MARKUP);

/** A block that can move: the children of a bound element, or a whole template. */
export class Content {
  readonly name: string | null;
  readonly block: Block;
  /** The kind of element it was written in. */
  readonly context: Context;
  /** End tags that its source omits, due once it has moved. */
  readonly closers: Markup;
  /** For a bind, its file. Only the conditions of that file guard it, and not those of a layout or component. */
  readonly file: string | null;

  constructor(
    name: string | null,
    block: Block,
    context: Context = "html",
    closers: Markup = NO_MARKUP,
    file: string | null = null,
  ) {
    this.name = name;
    this.block = block;
    this.context = context;
    this.closers = closers;
    this.file = file;
  }

  /** The same content after an operation. */
  with(block: Block): Content {
    return block === this.block ? this : new Content(this.name, block, this.context, this.closers, this.file);
  }
}

/** A binding under conditions: a chain of `if`s, each with one bind in it. It may turn out not to be on offer. */
export class GuardedContent extends Content {
  /** What stands in for it then. */
  readonly fallback: unknown;

  constructor(name: string | null, block: Block, context: Context, fallback?: unknown) {
    super(name, block, context);
    this.fallback = fallback;
  }

  override with(block: Block): GuardedContent {
    return new GuardedContent(this.name, block, this.context, this.fallback);
  }

  /** The same, with something to stand in for it. */
  orElse(fallback: unknown): GuardedContent {
    return new GuardedContent(this.name, this.block, this.context, fallback);
  }
}
