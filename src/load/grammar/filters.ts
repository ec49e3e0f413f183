// `| name`, `| name:argument` and `| name(a, 'b', 3)`.
import { bindCall, bindFilter } from "../../runtime/filters/bind.js";
import type { Operand, WrittenFilter } from "./nodes.js";
import { asLiteral, readOperand } from "./operands.js";
import type { Scanner } from "./scanner.js";

/** Where a filter's name and the argument after its colon end. That argument may be quoted. */
export interface Surroundings {
  readonly name: RegExp;
  readonly argument: RegExp;
}

/** In a directive that is one reference. */
export const ALONE: Surroundings = {
  name: /[^|:]*/y,
  argument: /:\s*(?:"([^"]*)"\s*(?=\||$)|'([^']*)'\s*(?=\||$)|([^|]*))/y,
};

/** Between the braces of a pattern. */
export const IN_PATTERN: Surroundings = {
  name: /[^|:{}]*/y,
  argument: /:\s*(?:"([^"{}]*)"\s*(?=[|}])|'([^'{}]*)'\s*(?=[|}])|([^|{}]*))/y,
};

/** Among the operators of a condition. */
export const IN_CONDITION: Surroundings = {
  name: /[^\s=!<>&|()'"{}:]*/y,
  argument: /:\s*(?:"([^"]*)"|'([^']*)'|([^\s=!<>&|()]*))/y,
};

const CALL = /([^\s|:(){}?=!<>]+)\s*\(/y;
const ARGUMENT_NAME = /[^\s,=!<>&|()'"{}?]+/y;

/** The filters that come next, if any. */
export function readFilters(scanner: Scanner, surroundings: Surroundings): WrittenFilter[] {
  const filters: WrittenFilter[] = [];
  while (scanner.skip("|")) filters.push(readFilter(scanner, surroundings));
  return filters;
}

function readFilter(scanner: Scanner, surroundings: Surroundings): WrittenFilter {
  if (scanner.next === "|") throw scanner.fault("Write or for ||, and | default(…) for a value to fall back on.");
  const { settings, index } = scanner;
  const name = scanner.peek(surroundings.name)?.[0].trim() ?? "";
  // A filter of the builder's may have any name, even one with brackets.
  const call = name.includes("(") && Object.hasOwn(settings.filters, name) ? null : scanner.take(CALL);
  if (call !== null) {
    const args = readArguments(scanner);
    const literals = args.map((argument) => ("literal" in argument ? argument.literal : undefined));
    return { ...bindCall(call[1] as string, literals, settings), args };
  }
  if (name === "") throw scanner.fault("A filter's name is missing after |.");
  if (name.endsWith("?"))
    throw scanner.fault("The ? goes after the name, before the filters.", index + name.length - 1);
  scanner.take(surroundings.name);
  const argument = scanner.take(surroundings.argument);
  return { ...bindFilter(name, argument?.[1] ?? argument?.[2] ?? argument?.[3]?.trim(), settings), args: null };
}

function readArguments(scanner: Scanner): Operand[] {
  const args: Operand[] = [];
  while (!scanner.skip(")")) {
    if (scanner.isAtEnd) throw scanner.fault("A ( is not closed.");
    if (args.length > 0 && !scanner.skip(",")) {
      throw scanner.fault("An argument is one name or one literal, as in join(', '). A comma or ) must follow it.");
    }
    args.push(asLiteral(readOperand(scanner, ARGUMENT_NAME)));
  }
  return args;
}
