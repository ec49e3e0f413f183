import { isThenable } from "../../data/kinds.js";
import { isAsyncList } from "../../data/lists.js";
import { adviceFor } from "../../data/text.js";
import { HTMLSplicerError, messageOf, variableError } from "../../errors/errors.js";
import { isInternal, titleOfFilter } from "../../filters/index.js";
import {
  type Expression,
  type ExpressionOf,
  isExpression,
  type Kind,
  type Subject,
  withOperands,
} from "../../model/expression.js";
import type { Machine } from "../machine.js";
import { evaluateAs, holdData, postpone } from "../values/hold.js";
import { withoutMarkupOrPieces } from "../values/text.js";
import { asWhole } from "../values/waiting.js";
import { arrive, needsCare } from "./arrive.js";

const NO_ARGUMENTS: readonly unknown[] = [];

/** A value after a filter. With no value, the filter does not run. */
export function evaluateFilter(machine: Machine, filter: ExpressionOf<Kind.Filter>): unknown {
  const { operands, detail } = filter;
  const input = operands[0] as Expression;
  const value = evaluateAs(machine, input, detail.takesMarkup ? asCollected : asInput);
  if (value === undefined) return undefined;
  if (isExpression(value))
    return withOperands(filter, [value, ...operands.slice(1).map((later) => postpone(machine, later, asInput))]);
  if (operands.length === 1) return apply(machine, filter, value, NO_ARGUMENTS);
  const args = operands.slice(1).map((argument) => evaluateAs(machine, argument, asInput));
  if (!args.some(isExpression)) return apply(machine, filter, value, args);
  return withOperands(
    filter,
    [value, ...args].map((known, index) => holdData(machine, known, operands[index] as Expression)),
  );
}

function asInput(machine: Machine, value: object, subject: Subject): unknown {
  const plain = withoutMarkupOrPieces(machine, value, subject);
  return plain === value ? asWhole(machine, value, subject) : plain;
}

function asCollected(machine: Machine, value: object, subject: Subject): unknown {
  return isAsyncList(value) ? asWhole(machine, value, subject) : value;
}

// The faults of a filter get the place of its value.
function apply(machine: Machine, filter: ExpressionOf<Kind.Filter>, value: unknown, args: readonly unknown[]): unknown {
  const { name, apply: call } = filter.detail;
  let result: unknown;
  try {
    result = call(value, args);
  } catch (cause) {
    const keepsCode =
      cause instanceof HTMLSplicerError &&
      (cause.code === "limit-exceeded" || (cause.code === "unsafe-value" && isInternal(name)));
    const unready = [value, ...args].find((given) => typeof given === "function" || isThenable(given));
    const reason = `${titleOfFilter(name)} cannot take "${filter.name}": ${messageOf(cause)}${unready ? ` ${adviceFor(unready)}` : ""}`;
    throw variableError(keepsCode ? cause.code : "bad-value", reason, filter, { cause });
  }
  if (result === undefined || Number.isNaN(result))
    throw variableError("bad-value", `The filter "${name}" returned ${result} for "${filter.name}".`, filter);
  return needsCare(machine, result) ? arrive(machine, result, filter, () => null) : result;
}
