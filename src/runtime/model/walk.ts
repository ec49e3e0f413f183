// Going through the operations of a program without running them.
import { partsOf } from "./compose.js";
import { type Expression, Kind, LoopVariable } from "./expression.js";
import { Code, type Operation, programsOf } from "./operation.js";
import type { Program } from "./program.js";
import { Has } from "./summary.js";

/** An operation, and where it stands. */
export interface Visit {
  readonly operation: Operation;
  /** The operation that has it in a region, in a program or in a value. */
  readonly outer: Visit | null;
  /** Where in `outer` it is. */
  readonly within: "first" | "second" | "program" | Expression;
}

interface Stretch extends Pick<Visit, "outer" | "within"> {
  readonly operations: readonly Operation[];
  position: number;
  readonly end: number;
}

/**
 * Every operation in the programs that have some of `wanted`, in the order of output. A shared program comes once.
 * The tags inside a snippet, and those of a bind that is aside, are hidden from the data of the page.
 */
export function* walk(root: Program, wanted: Has, entersHidden = false): Generator<Visit> {
  const seen = new Set<Program>();
  const seenParts = new Set<Expression>();
  const pending: Stretch[] = [];
  const schedule = (program: Program, outer: Visit | null, within: Visit["within"]): void => {
    if ((program.has & wanted) === 0 || seen.has(program)) return;
    seen.add(program);
    pending.push({ operations: program.operations, position: 0, end: program.operations.length, outer, within });
  };
  schedule(root, null, "program");
  for (let stretch = pending.at(-1); stretch !== undefined; stretch = pending.at(-1)) {
    const { operations, position, end, outer, within } = stretch;
    if (position >= end) {
      pending.pop();
      continue;
    }
    const operation = operations[position] as Operation;
    const { code, operand, jump } = operation;
    const visit = { operation, outer, within };
    const length = code === Code.Skip ? 1 : operation.length;
    stretch.position += length;
    yield visit;
    if (length > 1) {
      pending.push({ operations, position: position + jump, end: position + length, outer: visit, within: "second" });
      pending.push({ operations, position: position + 1, end: position + jump, outer: visit, within: "first" });
    }
    const isHidden = code === Code.Snippet || (code === Code.Bind && operation.payload.isAside);
    if (!isHidden || entersHidden) {
      for (const program of programsOf(operation).toReversed()) schedule(program, visit, "program");
    }
    if (operand === null || operand.depth === 0) continue;
    for (const holder of [...partsOf(operand, seenParts)].reverse()) {
      for (const part of holder === operand ? [holder, ...holder.operands] : holder.operands) {
        if (part.kind === Kind.Markup) schedule(part.detail.program, visit, holder);
      }
    }
  }
}

const NO_VARIABLES: ReadonlySet<number> = new Set();
const needs = new WeakMap<Program, ReadonlySet<number>>();

/** The variables that a program reads and does not set itself. */
export function variablesNeededBy(program: Program): ReadonlySet<number> {
  if ((program.has & Has.Variable) === 0) return NO_VARIABLES;
  const known = needs.get(program);
  if (known !== undefined) return known;
  const [read, own] = [new Set<number>(), new Set<number>()];
  for (const operation of program.operations) {
    const { code, payload, operand, variable } = operation;
    if (operand !== null) addVariablesReadBy(operand, read);
    if (code === Code.Bind && payload.condition !== null) addVariablesReadBy(payload.condition, read);
    for (const inner of code === Code.Splice ? [] : programsOf(operation)) {
      for (const needed of variablesNeededBy(inner)) read.add(needed);
    }
    if (code === Code.Call && payload.body === null) read.add(variable);
    else if (code === Code.Call) for (const set of [variable, ...payload.parameters]) own.add(set);
    else if (code === Code.Each) own.add(variable).add(variable + LoopVariable.Key);
    else own.add(variable);
  }
  for (const variable of own) read.delete(variable);
  needs.set(program, read);
  return read;
}

/** Adds the variables that an expression reads from outside itself. */
export function addVariablesReadBy(expression: Expression, read: Set<number>): void {
  if ((expression.has & Has.Variable) === 0) return;
  if (expression.kind === Kind.Variable || expression.kind === Kind.Fact) read.add(expression.detail.variable);
  if (expression.kind === Kind.Markup)
    for (const needed of variablesNeededBy(expression.detail.program)) read.add(needed);
  for (const operand of expression.operands) addVariablesReadBy(operand, read);
  if (expression.kind !== Kind.Where) return;
  read.delete(expression.detail.variable);
  read.delete(expression.detail.variable + LoopVariable.Key);
}
