// The one tree for every value in a template. The grammar builds it with names only, and expansion replaces some names
// with variables and constants.
//
// `user.name | default('Guest')` is Fallback(Name user.name, Constant "Guest").

import type { Place } from "../../runtime/errors/errors.js";
import type { Wording } from "../../runtime/model/filled-pattern.js";
import type { Path } from "../../runtime/model/path.js";
import { type Subject, Unbound } from "../../runtime/model/site.js";
import type { FilterCall } from "../../runtime/model/specs.js";
import type { Comparison } from "../../runtime/run/comparisons.js";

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
  Attempt,
  Draft,
  Reaches,
  IsMarked,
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

/** How a name or a variable is read. */
export class Reference {
  /** The name to look up. For a variable it is the path inside the value, if there is one. */
  readonly path: Path | null;
  readonly variable: number;
  readonly unbound: Unbound;
  /** The value that it was written in, if the data may have more of that as one key. Only an error reads it. */
  readonly within: string | null;
  /** Who fills a name: the data, only the globals, or the data of a fragment in place of a loop that it has left. */
  readonly scope: "data" | "global" | "item";

  constructor({ path = null, variable = -1, unbound, within = null, scope = "data" }: Partial<Reference>) {
    this.path = path;
    this.variable = variable;
    this.unbound = unbound ?? Unbound.Fails;
    this.within = within;
    this.scope = scope;
  }
}

/** The parts of a `class` attribute. */
interface ClassParts {
  /** For each operand, the class that it switches; `null` if its value is the classes themselves. */
  readonly toggles: readonly (string | null)[];
}

/** What each kind of expression carries besides its operands. */
interface Details {
  [Kind.Constant]: unknown;
  /** A name that the data fills. */
  [Kind.Name]: Reference;
  /** A loop's item, a prop or a `let`. */
  [Kind.Variable]: Reference;
  /** The operands are its pieces. */
  [Kind.Pattern]: Wording;
  /** The operands are the value and then the arguments. */
  [Kind.Filter]: FilterCall;
  [Kind.Compare]: Pick<Comparison, "operator" | "timeZone">;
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
  /** An array of the operands' values, or of their texts. With `written` it is a template's own `[a, b]`. */
  [Kind.List]: "values" | "texts" | "written";
  [Kind.Classes]: ClassParts;
  /** What the form's data in the first operand has for the control that the second one names. */
  [Kind.Field]: null;
  /** The operand, with any fault put off until the variable that takes the value is read. */
  [Kind.Attempt]: null;
  /** Markup that is a value. */
  [Kind.Draft]: object;
  /** Whether the markup of its operand comes to a `Stop`. */
  [Kind.Reaches]: null;
  /** Whether a `Mark` of this flag has been reached. */
  [Kind.IsMarked]: { readonly variable: number };
}

/** What an expression has at any depth, so that a search can pass the rest by. */
export const enum Has {
  Nothing = 0,
  Name = 1,
  Variable = 2,
  Draft = 4,
}

/** An expression of one kind. */
export interface ExpressionOf<K extends Kind> extends Subject {
  readonly kind: K;
  readonly has: Has;
  readonly operands: readonly Expression[];
  readonly detail: Details[K];
  /** For a whole condition or the list of a loop: its text in the template, by which the preview knows it. */
  readonly label: string | null;
}

/** An expression of any kind. */
export type Expression = { [K in Kind]: ExpressionOf<K> }[Kind];

const NO_OPERANDS: readonly Expression[] = [];

class ExpressionNode {
  readonly kind: Kind;
  readonly detail: unknown;
  readonly operands: readonly Expression[];
  readonly name: string;
  readonly place: Place;
  readonly label: string | null;
  has: Has;

  constructor(kind: Kind, detail: unknown, operands: readonly Expression[], subject: Subject, label: string | null) {
    this.label = label;
    this.kind = kind;
    this.detail = detail;
    this.operands = operands;
    this.name = subject.name;
    this.place = subject.place;
    this.has = ownSummaryOf(kind);
    for (const operand of operands) this.has |= operand.has;
  }
}

function ownSummaryOf(kind: Kind): Has {
  if (kind === Kind.Name) return Has.Name;
  if (kind === Kind.Variable || kind === Kind.Fact || kind === Kind.IsMarked) return Has.Variable;
  return kind === Kind.Draft ? Has.Draft : Has.Nothing;
}

/** Makes an expression. */
export function expressionOf<K extends Kind>(
  kind: K,
  detail: Details[K],
  subject: Subject,
  operands: readonly Expression[] = NO_OPERANDS,
): Expression {
  return new ExpressionNode(kind, detail, operands, subject, null) as Expression;
}

/** The same expression with other operands. */
export function withOperands(expression: Expression, operands: readonly Expression[]): Expression {
  const old = expression.operands;
  if (operands.length === old.length && operands.every((operand, index) => operand === old[index])) return expression;
  return new ExpressionNode(expression.kind, expression.detail, operands, expression, expression.label) as Expression;
}

/** The same expression with a label. With `null` it stays as it is. */
export function labelled(expression: Expression, label: string | null): Expression {
  const { kind, detail, operands } = expression;
  return label === null ? expression : (new ExpressionNode(kind, detail, operands, expression, label) as Expression);
}
