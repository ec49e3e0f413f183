// The one tree for every value in a template. The grammar builds it with names only, the compiler replaces some names
// with variables and constants, and each sub() replaces the parts that it can work out.
//
// `user.name | default('Guest')` is Fallback(Name user.name, Constant "Guest").
import type { HTMLSplicerError, Place } from "../errors/errors.js";
import type { Path } from "./path.js";
import type { Content } from "./program.js";
import { Special } from "./special.js";
import { Has, type Summary } from "./summary.js";

/** The kinds of expression. {@link Details} says what each one means. */
export const enum Kind {
  Constant,
  Name,
  Variable,
  Pattern,
  Filter,
  Compare,
  Not,
  And,
  Or,
  Choose,
  Select,
  Fallback,
  Member,
  Fact,
  Where,
  List,
  Classes,
  Field,
  Markup,
  Shared,
  Attempt,
  Failure,
  Pending,
  Draft,
  Copy,
  HasItems,
}

/** What a name does when a call covers it and has no value for it. */
export const enum Unbound {
  Fails,
  /** It stays open for a later call. */
  Waits,
  /** It is settled with no value. */
  Settles,
  /** As `Settles` if the data has its key, else as `Fails`. This is a name in a condition. */
  NeedsKey,
}

/** A loop takes four variables. Each is this far from the loop's own number. */
export const enum LoopVariable {
  Item,
  Index,
  Key,
  /** The list that is being gone through. */
  Loop,
  Count,
}

/** The facts about a loop's turn that a template can read. */
export const LOOP_FACTS = ["$index", "$number", "$first", "$last", "$odd"] as const;

/** The operators that compare two values. */
export const COMPARISONS = ["==", "!=", "<", "<=", ">", ">=", "in"] as const;

/** How a name or a variable is read. */
export class Reference {
  /** The name to look up. For a variable it is the path inside the value, if there is one. */
  readonly path: Path | null;
  readonly variable: number;
  readonly unbound: Unbound;
  /** The value that it was written in, if the data may have more of that as one key. Only an error reads it. */
  readonly within: string | null;

  constructor({ path = null, variable = -1, unbound, within = null }: Partial<Reference>) {
    this.path = path;
    this.variable = variable;
    this.unbound = unbound ?? Unbound.Fails;
    this.within = within;
  }
}

/** The fixed part of a pattern. */
export class Wording {
  /** The text before, between and after the pieces. */
  readonly literals: readonly string[];
  /** Whether it is the value of a prop or a `let`, and so was not written in the attribute where it lands. */
  readonly isNamed: boolean;
  /** The folder that a link starts from, if the pattern's own text opens that link. */
  readonly folder: string;

  constructor(literals: readonly string[], isNamed = false, folder = "") {
    this.literals = literals;
    this.isNamed = isNamed;
    this.folder = folder;
  }
}

/** A filter as a template uses it: `name:argument`, or with `isCall` as `name(a, b)`. */
export interface FilterCall {
  readonly name: string;
  readonly argument: string | undefined;
  readonly isCall: boolean;
  /** Whether it gets markup as markup. Other filters get its text. */
  readonly takesMarkup: boolean;
  readonly apply: (value: unknown, args: readonly unknown[]) => unknown;
}

/** The parts of a `class` attribute. */
interface ClassParts {
  /** For each operand, the class that it switches; `null` if its value is the classes themselves. */
  readonly toggles: readonly (string | null)[];
  /** A cache: the result for each set of toggles that are on, if nothing else can vary. */
  outcomes?: unknown[] | null;
}

/** One of the places where the same `let`, list or condition stands. */
export interface CopyDetail {
  /** The operand of the first copy, by which they know one another. */
  readonly original: Expression;
  /** What tells it from the others. */
  readonly number: number;
  /** The variable of its element's own loop, if it is worked out for each item. */
  readonly loop: number | null;
  /** Whether it stands on its element, as against in a question about that. */
  readonly isInPlace: boolean;
  /** What it does if the data lacks its list. The copy on the element fails. */
  readonly unbound: Unbound;
}

/** Something that a stream waits for, and what to do once it is there. `M` is the machine that goes on. */
interface Continuation<M = never> {
  readonly resume: (machine: M) => unknown;
}

/** What each kind of expression carries besides its operands. */
interface Details {
  [Kind.Constant]: unknown;
  /** A name that the data fills. An operand, if it has one, is its default from the globals. */
  [Kind.Name]: Reference;
  /** A loop's item, a prop or a `let`. */
  [Kind.Variable]: Reference;
  /** The operands are its pieces. */
  [Kind.Pattern]: Wording;
  /** The operands are the value and then the arguments. */
  [Kind.Filter]: FilterCall;
  [Kind.Compare]: { readonly operator: (typeof COMPARISONS)[number]; readonly timeZone: string };
  [Kind.Not]: null;
  /** With `side` it gives the operand that decides, and else `true` or `false`. Both read from left to right. */
  [Kind.And]: "side" | null;
  [Kind.Or]: "side" | null;
  /** The operands are pairs of a test and a value, and last the value for when no test holds. */
  [Kind.Choose]: null;
  /** A plural or `select`. The first operand gives a key, and the others are the branches with these keys. */
  [Kind.Select]: readonly string[];
  /** The first operand, or the second if the first is unbound; also if it is `null`; also if it is empty. */
  [Kind.Fallback]: "unbound" | "null" | "empty";
  /** `holder[key]`. */
  [Kind.Member]: Reference;
  /** `unbound` is for when its bind is taken out of the loop, and it becomes a name. */
  [Kind.Fact]: { readonly fact: (typeof LOOP_FACTS)[number]; readonly variable: number; readonly unbound: Unbound };
  /** The items of the first operand for which the second holds, with the item in the loop's variable. */
  [Kind.Where]: { readonly variable: number; readonly isKeyed: boolean };
  /** An array of the operands' values, or of their texts. `passed` is what is left of a `where`, and `arguments` are those of a `Call`. */
  [Kind.List]: "values" | "texts" | "passed" | "arguments";
  [Kind.Classes]: ClassParts;
  /** What the form's data in the first operand has for the control that the second one names. */
  [Kind.Field]: null;
  /** Content that was in the template before the present call, so that the call fills its tags. */
  [Kind.Markup]: Content;
  /** The operand, worked out once in a call however many places use it. It reads no variable. */
  [Kind.Shared]: null;
  /** The operand, with any fault put off until the variable that takes the value is read. */
  [Kind.Attempt]: null;
  /** A fault in something that may never be shown. */
  [Kind.Failure]: HTMLSplicerError;
  [Kind.Pending]: Continuation;
  /** Only while a template loads: markup that is still a tree. */
  [Kind.Draft]: object;
  /** The operand, which also stands in other places, where its variables may have other numbers. */
  [Kind.Copy]: CopyDetail;
  /** Whether a loop over the operand would have a turn. It fails as that loop would. */
  [Kind.HasItems]: { readonly isKeyed: boolean };
}

/** What an error about an expression names. */
export interface Subject {
  /** As it was written. For a filter, it is the name of the value. */
  readonly name: string;
  readonly place: Place;
}

/** An expression of one kind. */
export interface ExpressionOf<K extends Kind> extends Subject, Summary {
  readonly kind: K;
  readonly operands: readonly Expression[];
  readonly detail: Details[K];
}

/** An expression of any kind. */
export type Expression = { [K in Kind]: ExpressionOf<K> }[Kind];

const NO_OPERANDS: readonly Expression[] = [];

// One class for all kinds gives the evaluator one shape to read.
class ExpressionNode extends Special {
  readonly kind: Kind;
  readonly detail: unknown;
  readonly operands: readonly Expression[];
  readonly name: string;
  readonly place: Place;
  has: Has;
  size = 0;
  depth = 0;

  constructor(kind: Kind, detail: unknown, operands: readonly Expression[], { name, place }: Subject) {
    super();
    this.kind = kind;
    this.detail = detail;
    this.operands = operands;
    this.name = name;
    this.place = place;
    this.has = ownSummaryOf(kind);
    for (const operand of operands) {
      this.has |= operand.has;
      this.size += operand.size;
      this.depth = Math.max(this.depth, operand.depth);
    }
    if (kind !== Kind.Markup) return;
    const { program } = detail as Content;
    this.has = program.has & ~Has.Bind;
    this.size = Math.max(program.size, 1);
    this.depth = program.depth + 1;
  }
}

function ownSummaryOf(kind: Kind): Has {
  if (kind === Kind.Name) return Has.Name;
  if (kind === Kind.Variable || kind === Kind.Fact) return Has.Variable;
  if (kind === Kind.Failure || kind === Kind.Pending) return Has.Outcome;
  return kind === Kind.Draft ? Has.Draft : Has.Nothing;
}

/** Makes an expression. */
export function expressionOf<K extends Kind>(
  kind: K,
  detail: Details[K],
  subject: Subject,
  operands: readonly Expression[] = NO_OPERANDS,
): Expression {
  return new ExpressionNode(kind, detail, operands, subject) as Expression;
}

/** Whether a value is an expression. Evaluating gives one in place of a value that it cannot know yet. */
export function isExpression(value: unknown): value is Expression {
  return typeof value === "object" && value instanceof ExpressionNode;
}

/** The same expression with other operands. */
export function withOperands(expression: Expression, operands: readonly Expression[]): Expression {
  const old = expression.operands;
  if (operands.length === old.length && operands.every((operand, index) => operand === old[index])) return expression;
  return new ExpressionNode(expression.kind, expression.detail, operands, expression) as Expression;
}
