import { isTestOf } from "../model/compose.js";
import { type Expression, type ExpressionOf, Kind, Unbound } from "../model/expression.js";
import { Code } from "../model/operation.js";
import type { Program } from "../model/program.js";
import { Has } from "../model/summary.js";
import { walk } from "../model/walk.js";

/** An open tag of a template. */
export interface Variable {
  readonly name: string;
  /** The directive that uses the name. Attributes and patterns count as `sub`, class toggles as `if`. */
  readonly kind: "sub" | "ins" | "each" | "if" | "fields";
  /** Whether the page can be written without it. */
  readonly optional: boolean;
  /** Where it was written; lines and columns count from 1. */
  readonly position: { readonly template: string; readonly line: number; readonly column: number };
}

const KINDS: ReadonlyMap<Code, Variable["kind"]> = new Map([
  [Code.If, "if"],
  [Code.Each, "each"],
]);

/** The open tags of a program, in order. Copies of one tag count once. */
export function variablesOf(program: Program): readonly Variable[] {
  const variables = new Map<string, Variable>();
  /** The values of the variables that need not be used. Their names count where they are first read. */
  const unread = new Map<number, Expression>();
  const seen = new Set<Expression>();
  /** The arguments of the filters in the tag in hand. They are listed after its other names. */
  const args: Expression[] = [];
  /** Whether the tag in hand stands on its element, and so knows its kind better than a question about that element. */
  let isInPlace = false;
  const add = (expression: Expression, kind: Variable["kind"]): void => {
    if ((expression.has & (Has.Name | Has.Variable)) === 0 || seen.has(expression)) return;
    if (expression.kind === Kind.Shared) seen.add(expression);
    if (expression.kind === Kind.Variable) {
      const value = unread.get(expression.detail.variable);
      unread.delete(expression.detail.variable);
      if (value !== undefined) add(value, kind);
    } else if (expression.kind === Kind.Name) {
      const { template, line, column } = expression.place;
      const key = `${line}:${column}:${template}:${expression.name}`;
      const isNew = isInPlace || !variables.has(key);
      if (isNew) variables.set(key, variableOf(expression, kind));
    } else {
      for (const [index, operand] of expression.operands.entries()) {
        if (isArgumentOf(expression, index)) args.push(operand);
        else add(operand, kindOfOperand(expression, index, kind));
      }
    }
  };
  for (const { operation } of walk(program, Has.Name | Has.Variable | Has.Insertion)) {
    const { code, operand, payload } = operation;
    isInPlace = code === Code.Each && operand?.kind === Kind.Copy && operand.detail.isInPlace;
    if (code === Code.Insertion) add(payload.target as Expression, "ins");
    else if (code === Code.Let && operand?.kind === Kind.Attempt) unread.set(operation.variable, operand);
    else if (operand !== null) add(operand, KINDS.get(code) ?? "sub");
    for (const argument of args) add(argument, "sub");
    args.length = 0;
  }
  return Object.freeze([...variables.values()]);
}

function variableOf({ name, place, detail, operands }: ExpressionOf<Kind.Name>, kind: Variable["kind"]): Variable {
  const optional = detail.unbound === Unbound.Waits || detail.unbound === Unbound.Settles || operands.length > 0;
  const position = Object.freeze({ template: place.template, line: place.line, column: place.column });
  return Object.freeze({ name, kind, optional, position });
}

function kindOfOperand(expression: Expression, index: number, outer: Variable["kind"]): Variable["kind"] {
  if (isTestOf(expression, index) || expression.kind === Kind.Compare) return "if";
  if (expression.kind === Kind.Field) return index === 0 ? "fields" : "sub";
  return outer;
}

function isArgumentOf({ kind, detail }: Expression, index: number): boolean {
  return index > 0 && (kind === Kind.Filter || (kind === Kind.Fallback && detail === "empty"));
}
