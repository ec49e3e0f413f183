// A template is a flat list of operations. Each writes the markup before it, works out its operand, and acts on that.
//
//   <ul><li each="x in xs"><b if="x.new">!</b><i else sub="x.name"></i></li></ul>
//
//   0  <ul>       Each   xs      jump 6, length 6
//   1  <li>       If     x.new   jump 2, length 4
//   2  <b>!</b>   Skip           jump 3
//   3  <i>        Value  x.name
//   4  </i>       Skip           jump 1
//   5  </li>      Next
//      </ul>
//
// An operation may own the ones after it, up to its `length`. Those up to `jump` are its first region, the others its second.

import type { Expression, ExpressionOf, Kind, Subject } from "./expression.js";
import { Escape, Hole, TEXT } from "./hole.js";
import type { ItemElement } from "./items.js";
import { type Context, type Guard, joinMarkup, type LinkSite, type Markup, NO_MARKUP } from "./markup.js";
import type { Content, Program } from "./program.js";
import type { Recording } from "./recording.js";

/** The codes of operations. {@link Payloads} says what each one does. */
export const enum Code {
  Value,
  Attribute,
  If,
  Skip,
  Let,
  Each,
  Next,
  Recorded,
  Bind,
  Splice,
  Group,
  Call,
  Mark,
  Once,
  Styles,
  Attributes,
  Field,
  FormStart,
  Insertion,
  Snippet,
  KeepNewline,
  InComment,
  Repair,
  LastTurn,
  FormEnd,
}

/** An attribute that data sets. */
export interface AttributeSpec {
  /** In lower case. */
  readonly name: string;
  /** The white space before it and its name, as written. */
  readonly bare: Markup;
  /** The same, up to the opening quote. */
  readonly open: Markup;
  /** The attribute as the designer wrote it, for when the data has no value. */
  readonly sample: Markup;
  readonly guard: Guard;
  /** Whether `true` and `false` are written as words. */
  readonly spellsBooleans: boolean;
  /** URL schemes that the builder allows besides the usual ones. */
  readonly schemes: readonly string[];
  readonly site: LinkSite | null;
}

/** The element whose attributes come from the entries of records. */
export interface AttributesSpec {
  readonly tag: string;
  /** The attributes that have operations of their own. */
  readonly except: readonly string[];
  /** The attributes that the builder's `urlAttributes` makes links. */
  readonly declaredLinks: readonly string[];
  /** The builder's list of attributes that no framework runs. */
  readonly plainAttributes: readonly string[];
  /** `null` if its links are left alone. `pinned` ones belong to a file with its own `<base href>`. */
  readonly links: "resolved" | "pinned" | null;
  readonly schemes: readonly string[];
}

/** The part of a form control that data fills. */
export interface FieldSpec {
  readonly target: "value" | "checked" | "selected" | "textarea" | "optionText";
  /** Whether the value comes from a form's data, as against a `sub:value`. */
  readonly isFromForm: boolean;
  readonly timeZone: string;
  /** Under nested `fields`, the controls among which it takes its turn at a list. */
  readonly group: string | null;
  /** Whether a hidden input keeps its value. A checkbox further on in the source may still set this. */
  keepsHidden: boolean;
  /** Whether `null` picks this option if its value is empty. */
  readonly takesNull: boolean;
  /** The white space and name of the attribute to write. */
  readonly bare: Markup;
  /** For a textarea with `bind`, the key of that. */
  readonly bind: string | null;
}

/** An `ins` tag. */
export interface InsertionSpec {
  readonly target: ExpressionOf<Kind.Name>;
  readonly context: Context;
  /** The items that belong here, in a table, a list or a select. */
  readonly among: ItemElement | null;
  /** End tags that the children omit, due before the first insertion. */
  readonly closers: Markup;
  /** The insertions so far: a program that holds the previous such program, then the newest. */
  readonly items: Program;
  readonly inserted: boolean;
}

/** A builder's snippet function, as the evaluator sees it. */
export type SnippetCall = (call: { params: Record<string, string>; context: unknown; content: never }) => unknown;

/** An element with `snippet`. */
export interface SnippetSpec extends Subject {
  readonly params: readonly string[];
  readonly call: SnippetCall;
  readonly startTag: Program;
  readonly content: Content;
  readonly endTag: Program;
  /** The key of a `bind` on the same element. */
  readonly bind: string | null;
}

/** Content that the template offers, in its own place. */
export interface BindSpec {
  readonly key: string;
  readonly content: Content;
  /** The conditions round this copy, if they read a loop's item. Any others are on the offer alone. */
  readonly condition: Expression | null;
  /** Whether it stands in the page only so that `sub()` fills it, and is never written there. */
  readonly isAside: boolean;
}

/** What each operation carries besides its operand and its variable. */
export interface Payloads {
  /** Writes the operand as content of this kind. With no value, its region shows. */
  [Code.Value]: Context;
  [Code.Attribute]: AttributeSpec;
  /** Runs its first region if the operand is true, else its second. */
  [Code.If]: null;
  /** Goes on at its `jump`. */
  [Code.Skip]: null;
  /** Stores the operand in its variable, for its region. */
  [Code.Let]: null;
  /** Starts a loop, which a `Next` in its first region repeats. The second region is for an empty list. */
  [Code.Each]: {
    readonly isKeyed: boolean;
    /** The binds whose conditions read the item, so that they are withheld if no turn reaches them. */
    readonly binds: readonly string[];
    /** Set if it only asks whether any item is shown. */
    readonly isQuestion?: true;
  };
  /** Goes back for the next item, after writing this separator. */
  [Code.Next]: Markup;
  [Code.Recorded]: Recording;
  [Code.Bind]: BindSpec;
  /** Content from another template, with variables of its own. */
  [Code.Splice]: Content;
  /** Operations that several places share, with no variable from outside. */
  [Code.Group]: Program;
  /** A component inside itself. The operand lists the values for `parameters`. Calls in the body find it in the variable. */
  [Code.Call]: { readonly parameters: readonly number[]; readonly body: Program | null };
  /** Notes in its variable whether a loop has shown an item, for the `else` that follows. */
  [Code.Mark]: boolean;
  /** Runs its region unless the page has had the same operand before. */
  [Code.Once]: null;
  /** One `style` attribute from a list of values. Each has its own guard and links. */
  [Code.Styles]: readonly AttributeSpec[];
  /** Writes the entries of a list of records as attributes. */
  [Code.Attributes]: AttributesSpec;
  /** Fills a control from a list: the value, and the control's name, type, own value and step. Else its region shows. */
  [Code.Field]: FieldSpec;
  /** The controls of this group that share a name start to be counted again. */
  [Code.FormStart]: string | null;
  /** Each list that the controls of this group have taken turns at must be used up. */
  [Code.FormEnd]: string | null;
  [Code.Insertion]: InsertionSpec;
  /** The operand lists the texts of its parameters. */
  [Code.Snippet]: SnippetSpec;
  /** Its region is the content of a `<pre>` or `<textarea>`, whose first newline a parser would drop. An operand is the name that data gives its element. */
  [Code.KeepNewline]: null;
  /** Its region is the inside of a conditional comment, which nothing may end. */
  [Code.InComment]: null;
  /** Sloppy markup that is written one way in its own file and another once it has moved. */
  [Code.Repair]: { readonly inPlace: Markup; readonly moved: Markup };
  /** Lets a loop that is a question end with this turn, since it has its answer. */
  [Code.LastTurn]: null;
}

/** What an operation does, wherever it stands. */
export type Instruction = {
  [C in Code]: {
    readonly code: C;
    readonly payload: Payloads[C];
    readonly operand?: Expression | null;
    readonly variable?: number;
    readonly among?: ItemElement | null;
    /** The operation that it is kept from, whose hole it can share. */
    readonly original?: { readonly before: Markup; readonly hole: Hole };
  };
}[Code];

/** An operation with one code. */
export interface OperationOf<C extends Code> {
  readonly code: C;
  readonly before: Markup;
  readonly operand: Expression | null;
  readonly payload: Payloads[C];
  readonly variable: number;
  /** For a `Value` in a table, a list or a select: the items that belong there. */
  readonly among: ItemElement | null;
  /** Both count from the operation itself. They are set once its regions are written. */
  jump: number;
  length: number;
  /** Where the text of a `Value` or an `Attribute` goes, with `before` in front. */
  readonly hole: Hole;
  /** Whether text goes into that hole as it is, with no guard but escaping. */
  readonly takesText: boolean;
}

/** An operation with any code. */
export type Operation = { [C in Code]: OperationOf<C> }[Code];

// One class for all codes gives the evaluator's loop one shape to read.
class OperationNode {
  readonly code: Code;
  readonly before: Markup;
  readonly operand: Expression | null;
  readonly payload: unknown;
  readonly variable: number;
  readonly among: ItemElement | null;
  jump = 1;
  length = 1;
  readonly hole: Hole;
  readonly takesText: boolean;

  constructor(before: Markup, instruction: Instruction, hole: Hole) {
    this.code = instruction.code;
    this.before = before;
    this.operand = instruction.operand ?? null;
    this.payload = instruction.payload;
    this.variable = instruction.variable ?? -1;
    this.among = instruction.among ?? null;
    this.hole = hole;
    this.takesText = takesText(this as Operation);
  }
}

/** Makes an operation that has no regions yet. */
export function operationOf(before: Markup, instruction: Instruction): Operation {
  return new OperationNode(before, instruction, holeFor(before, instruction)) as Operation;
}

/** Whether a value is an operation. */
export function isOperation(value: unknown): value is Operation {
  return value instanceof OperationNode;
}

function takesText({ code, payload }: Operation): boolean {
  return code === Code.Value
    ? payload === "html" || payload === "text"
    : code === Code.Attribute && payload.guard === "text";
}

function holeFor(before: Markup, { code, payload, original }: Instruction): Hole {
  // The markup of a hole is encoded once, so a new one for each call would cost more than its value.
  if (original?.before === before) return original.hole;
  if (code !== Code.Attribute)
    return code === Code.Value && before !== NO_MARKUP ? new Hole(before, Escape.Text, null) : TEXT;
  if (original === undefined || before !== NO_MARKUP)
    return new Hole(joinMarkup(before, payload.open), Escape.Attribute, payload.site);
  original.hole.bare ??= new Hole(payload.open, Escape.Attribute, payload.site);
  return original.hole.bare;
}

/** What an operation does, with another operand. */
export function withOperand(original: Operation, operand: Expression | null): Instruction {
  const { code, payload, variable, among } = original;
  return { code, payload, variable, among, operand, original } as Instruction;
}

const NO_PROGRAMS: readonly Program[] = [];

/** The programs that an operation holds, in the order of output. */
export function programsOf({ code, payload }: Operation): readonly Program[] {
  switch (code) {
    case Code.Bind:
      return [payload.content.program];
    case Code.Splice:
      return [payload.program];
    case Code.Group:
      return [payload];
    case Code.Call:
      return payload.body === null ? NO_PROGRAMS : [payload.body];
    case Code.Insertion:
      return [payload.items];
    case Code.Snippet:
      return [payload.startTag, payload.content.program, payload.endTag];
    default:
      return NO_PROGRAMS;
  }
}
