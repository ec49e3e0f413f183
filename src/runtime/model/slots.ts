import type { HTMLSplicerError, Place } from "../errors/errors.js";
import type { Condition, Test } from "./conditions.js";
import type { Context, Guard, LinkSite, Markup, OwnSyntax } from "./markup.js";
import type { Block, Content } from "./parts.js";
import type { Expression, Term } from "./terms.js";

/** A `sub` tag, or one piece of a pattern in content. */
export interface ContentSlot {
  readonly term: Term;
  readonly context: Context;
  /** What an optional tag shows until it is filled. */
  readonly sample: Block | null;
}

/** An `ins` tag. */
export interface InsertionSlot {
  readonly term: Term;
  readonly context: Context;
  /** End tags that the children omit, due before the first insertion. */
  readonly closers: Markup;
  /** The insertions so far: a block that holds the previous such block, then the newest. */
  readonly items: Block;
  readonly inserted: boolean;
}

/** An attribute set by `sub:NAME` or `sub:class.NAME`. */
export interface AttributeSlot {
  readonly terms: readonly Term[];
  readonly name: string;
  /** The white space before it and its name, as written. */
  readonly bare: Markup;
  /** The same, up to the opening quote. */
  readonly open: Markup;
  /** The attribute as the designer wrote it, and its value. */
  readonly sample: Markup;
  readonly sampleValue: string | null;
  /** `null` for a class that only has toggles. */
  readonly expression: Expression | null;
  readonly toggles: readonly { readonly name: string; readonly condition: Condition }[] | null;
  readonly guard: Guard;
  /** Whether `true` and `false` are written as words. */
  readonly spellsBooleans: boolean;
  /** URL schemes that the builder allows besides the usual ones. */
  readonly schemes: readonly string[];
  readonly site: LinkSite | null;
  /** A cache: what the toggles make of the designer's classes. */
  classes?: ClassList | undefined;
}

/** The classes of an element after some of its toggles, and what the next toggle makes of them. */
export interface ClassList {
  readonly names: readonly string[];
  /** The whole attribute. */
  markup: Markup | null;
  on: ClassList | null;
  off: ClassList | null;
}

/** An `if`, and what its `else` shows. */
export interface IfSlot extends Test {
  readonly body: Block;
  readonly otherwise: Block;
}

/** An `each`. */
export interface EachSlot {
  readonly term: Term;
  readonly loop: number;
  /** Whether it goes through keys and values. */
  readonly isKeyed: boolean;
  readonly separator: Markup;
  readonly body: Block;
  /** With an `else`: what follows the last copy, and what stands there if there is none. */
  readonly afterwards: Block;
  readonly otherwise: Block;
}

/** A component's attribute from data: the body sees it as a loop of one turn. */
export interface Parameter {
  readonly expression: Expression;
  /** Whether a pattern's pieces are percent-encoded. */
  readonly isURL: boolean;
  readonly syntax?: OwnSyntax | "jsonString" | null;
  readonly loop: number;
}

/** One such attribute, and the component. */
export interface LetSlot extends Parameter {
  readonly terms: readonly Term[];
  readonly body: Block;
}

/** A component inside itself. Its body is the one item of the loop `id`, where the calls inside it find it. */
export interface CallSlot {
  readonly id: number;
  readonly terms: readonly Term[];
  readonly parameters: readonly Parameter[];
  readonly body: Block | null;
  readonly place: Place;
}

/** A property of a form control: from data if it has an expression that is bound, else as written. */
export interface ControlProperty {
  readonly expression: Expression | null;
  readonly written: string | null;
}

/** The part of a form control that data fills. The first term is the form's data, or the start of `given`. */
export interface FieldSlot {
  readonly terms: readonly Term[];
  readonly target: "value" | "checked" | "selected" | "textarea" | "optionText";
  /** A value of its own, such as a `sub:value`, in place of a form's data. */
  readonly given: Expression | null;
  readonly name: ControlProperty;
  readonly type: ControlProperty;
  readonly ownValue: ControlProperty;
  /** For an input that may take a date. */
  readonly step: ControlProperty | null;
  readonly timeZone: string | null;
  /** Under nested `fields`, the controls among which it takes its turn at a list. */
  readonly group: string | null;
  /** Whether a hidden input keeps its value. A checkbox further on in the source may still set this. */
  keepsHidden: boolean | null;
  /** Whether `null` picks this option if its value is empty. */
  readonly takesNull: boolean | null;
  /** The white space and name of the attribute to write. */
  readonly bare: Markup;
  /** What stands there when the data leaves the control alone. */
  readonly body: Block;
}

/** A builder's snippet function, as the evaluator sees it. */
export type SnippetCall = (call: { params: Record<string, string>; context: unknown; content: never }) => unknown;

/** An element with `snippet`. */
export interface SnippetSlot {
  readonly name: string;
  readonly terms: readonly Term[];
  readonly params: readonly { readonly name: string; readonly expression: Expression }[];
  readonly call: SnippetCall;
  readonly startTag: Block;
  readonly content: Content;
  readonly endTag: Block;
  readonly place: Place;
}

/** Sloppy markup that is written one way in its own file and another once it has moved. */
export interface RepairSlot {
  readonly inPlace: Markup;
  readonly moved: Markup;
}

/** An error under an undecided `if`, which counts only if the condition turns out true. */
export interface FailureSlot {
  readonly error: HTMLSplicerError;
}
