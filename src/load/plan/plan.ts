import type { ItemElement } from "../../runtime/model/items.js";
import { Markup } from "../../runtime/model/markup.js";
import { partsOf } from "../expression/compose.js";
import { type Expression, type ExpressionOf, Has, Kind, LoopVariable } from "../expression/expression.js";
import { Code, type Instruction, type Payloads } from "../tree/instruction.js";
import type { Draft } from "../tree/parts.js";

/** What a region or an operation has at any depth, so that a search can pass the rest by. */
export const enum Holds {
  Nothing = 0,
  Bind = 1,
  /** A snippet that the page can reach. */
  Snippet = 2,
  /** Any snippet, also in a part that is aside. */
  AnySnippet = 4,
  /** A value that may be a template. */
  Value = 8,
  Call = 16,
  Mark = 32,
  Stop = 64,
  Choice = 128,
}

/** Facts about all that is inside a region or an operation. */
interface Summary {
  readonly holds: Holds;
  /** The variables that it reads and does not set itself. */
  readonly reads: readonly number[];
}

/** An operation with one code. */
export interface OperationOf<C extends Code> extends Summary {
  readonly code: C;
  readonly payload: Payloads[C];
  readonly operand: Expression | null;
  readonly variable: number;
  readonly among: ItemElement | null;
  readonly first: Region;
  readonly second: Region;
}

/** An operation with any code. */
export type Operation = { [C in Code]: OperationOf<C> }[Code];

/** A member of a region. */
export type Item = Markup | Operation;

const NO_VARIABLES: readonly number[] = [];

/** Items in the order of output. Plans share regions freely. */
export class Region implements Summary {
  readonly items: readonly Item[];
  readonly holds: Holds = Holds.Nothing;
  readonly reads: readonly number[];

  constructor(items: readonly Item[]) {
    const reads = new Set<number>();
    for (const item of items) {
      if (item instanceof Markup) continue;
      this.holds |= item.holds;
      for (const variable of item.reads) reads.add(variable);
    }
    this.items = items;
    this.reads = reads.size === 0 ? NO_VARIABLES : [...reads];
  }

  /** Its operations. */
  get operations(): Operation[] {
    return this.items.filter((item): item is Operation => !(item instanceof Markup));
  }
}

/** A region that writes nothing. */
export const EMPTY: Region = new Region([]);

/** Makes an operation. */
export function operationOf(instruction: Instruction, first = EMPTY, second = EMPTY): Operation {
  const { code, payload, operand = null, variable = -1, among = null } = instruction;
  let holds = ownHolds(instruction) | first.holds | second.holds;
  if (code === Code.Aside) holds &= Holds.Bind | Holds.AnySnippet;
  if (operand !== null) holds |= holdsOf(operand) & ~(Holds.Stop | Holds.Mark);
  return {
    code,
    payload,
    operand,
    variable,
    among,
    first,
    second,
    holds,
    reads: readsOf(instruction, first, second),
  } as Operation;
}

/** The same operation with other regions. */
export function withRegions(operation: Operation, first: Region, second = EMPTY): Operation {
  return operationOf(operation, first, second);
}

/** The region of markup that is a value. */
export function regionOf(draft: ExpressionOf<Kind.Draft>): Region {
  return (draft.detail as Draft).region as Region;
}

/** The markup that is a value anywhere inside an expression. */
export function draftsIn(expression: Expression): ExpressionOf<Kind.Draft>[] {
  if ((expression.has & Has.Draft) === 0) return [];
  return [...partsOf(expression)].filter((part) => part.kind === Kind.Draft);
}

/** What the markup inside an expression holds. */
export function holdsOf(expression: Expression): Holds {
  return draftsIn(expression).reduce<Holds>((holds, draft) => holds | regionOf(draft).holds, Holds.Nothing);
}

function ownHolds({ code, payload }: Instruction): Holds {
  switch (code) {
    case Code.Bind:
      return Holds.Bind;
    case Code.Snippet:
      return Holds.Snippet | Holds.AnySnippet;
    case Code.Value:
    case Code.Insertion:
    case Code.SnippetContent:
    case Code.Seek:
      return Holds.Value;
    case Code.Attribute:
      return payload.guard === "text" ? Holds.Value : Holds.Nothing;
    case Code.Call:
      return Holds.Call;
    case Code.Mark:
      return Holds.Mark;
    case Code.Choice:
      return Holds.Choice;
    default:
      return code === Code.Stop ? Holds.Stop : Holds.Nothing;
  }
}

function readsOf(instruction: Instruction, first: Region, second: Region): readonly number[] {
  const { code, payload, operand = null, variable = -1 } = instruction;
  const readsOwn = code === Code.Mark || code === Code.SnippetContent || (code === Code.Call && !payload.hasBody);
  const readsOperand = operand !== null && (operand.has & (Has.Variable | Has.Draft)) !== 0;
  if (!readsOwn && !readsOperand && first.reads.length + second.reads.length === 0) return NO_VARIABLES;
  const reads = new Set([...first.reads, ...second.reads]);
  if (readsOwn) reads.add(variable);
  else for (const own of variablesSetBy(instruction)) reads.delete(own);
  if (readsOperand) addVariablesReadBy(operand, reads);
  return reads.size === 0 ? NO_VARIABLES : [...reads];
}

/** The variables that an operation sets for its regions. */
export function variablesSetBy({ code, payload, variable = -1 }: Instruction): readonly number[] {
  if (code === Code.Each) return variablesOfLoop(variable);
  return code === Code.Call ? [variable, ...payload.parameters] : [variable];
}

/** The variables that a loop sets. */
export function variablesOfLoop(variable: number): number[] {
  return Array.from({ length: LoopVariable.Count }, (_, offset) => variable + offset);
}

/** Adds the variables that an expression reads from outside itself. */
export function addVariablesReadBy(expression: Expression, reads: Set<number>): void {
  if ((expression.has & (Has.Variable | Has.Draft)) === 0) return;
  if (expression.kind === Kind.Variable || expression.kind === Kind.IsMarked) reads.add(expression.detail.variable);
  if (expression.kind === Kind.Draft) for (const variable of regionOf(expression).reads) reads.add(variable);
  if (expression.kind === Kind.Fact) {
    reads.add(expression.detail.variable + LoopVariable.Index);
    if (expression.detail.fact === "$last") reads.add(expression.detail.variable + LoopVariable.Loop);
  }
  const inner = expression.kind === Kind.Where ? new Set<number>() : reads;
  for (const operand of expression.operands) addVariablesReadBy(operand, inner);
  if (expression.kind !== Kind.Where) return;
  const own = variablesOfLoop(expression.detail.variable);
  for (const variable of inner) if (!own.includes(variable)) reads.add(variable);
}

/** The regions of an operation that can reach the page. */
export function regionsInPage({ code, first, second }: Operation): readonly Region[] {
  if (code === Code.Aside) return [];
  return code === Code.Element || code === Code.Snippet ? [first] : [first, second];
}
