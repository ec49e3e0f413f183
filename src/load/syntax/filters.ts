// `| name`, `| name:argument` and `| name(a, 'b', 3)`.

import { bindCall, bindFilter } from "../../runtime/filters/bind.js";
import type { FilterSettings } from "../../runtime/filters/filter.js";
import type { FilterCall } from "../../runtime/model/specs.js";
import { constant } from "../expression/compose.js";
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import type { ReadExpression } from "./operands.js";
import { asLiteral, asOptional } from "./positions.js";
import type { Scanner } from "./scanner.js";

/** Where a filter's name and the argument after its colon end. That argument may be quoted. */
interface FilterEnds {
  readonly name: RegExp;
  readonly argument: RegExp;
}

/** The ends of a filter after a name that is all of a value. */
export const AFTER_NAME: FilterEnds = {
  name: /[^|:]*/y,
  argument: /:\s*(?:"([^"]*)"\s*(?=\||$)|'([^']*)'\s*(?=\||$)|([^|]*))/y,
};

/** The ends of a filter after a name that is all of a piece. */
export const AFTER_PIECE: FilterEnds = {
  name: /[^|:{}]*/y,
  argument: /:\s*(?:"([^"{}]*)"\s*(?=[|}])|'([^'{}]*)'\s*(?=[|}])|([^|{}]*))/y,
};

/** The ends of a filter among the operators of an expression. */
export const AMONG_OPERATORS: FilterEnds = {
  name: /[^\s=!<>&|()'"{}:]*/y,
  argument: /:\s*(?:"([^"]*)"|'([^']*)'|([^\s=!<>&|()]*))/y,
};

/** The ends of a filter in an expression that stands in a piece, in arguments or in the brackets of a member. */
export const ENCLOSED: FilterEnds = {
  name: /[^\s=!<>&|()'"{}:,\]]*/y,
  argument: /:\s*(?:"([^"]*)"|'([^']*)'|([^\s=!<>&|(){},\]]*))/y,
};

/** What `'text' | translate` reads as, until the compiler puts the translation in its place. */
export const TRANSLATE: FilterCall = {
  name: "translate",
  argument: undefined,
  isCall: false,
  takesMarkup: true,
  apply: (text) => text,
};

const CALL = /([^\s|:(){}?=!<>]+)\s*\(/y;

/** A filter as it is written: with the text after its colon, or with arguments in brackets. */
interface WrittenFilter {
  readonly name: string;
  readonly argument?: string | undefined;
  readonly args?: readonly Expression[];
}

/** A value with the filters that come next, if any. */
export function readFilters(
  scanner: Scanner,
  input: Expression,
  ends: FilterEnds,
  readExpression: ReadExpression,
): Expression {
  let value = input;
  while (scanner.skip("|")) {
    if (scanner.next === "|") throw scanner.fault("Write or for ||, and ?? for a value to fall back on.");
    const { index } = scanner;
    const filter = readFilter(scanner, ends, readExpression);
    try {
      value = filtered(value, filter, scanner.settings);
    } catch (error) {
      throw error instanceof SyntaxError ? scanner.fault(error.message, index) : error;
    }
  }
  return value;
}

function readFilter(scanner: Scanner, ends: FilterEnds, readExpression: ReadExpression): WrittenFilter {
  const { settings, index } = scanner;
  const name = scanner.peek(ends.name)?.[0].trim() ?? "";
  // A filter of the builder's may have any name, even one with brackets.
  const call = name.includes("(") && Object.hasOwn(settings.filters, name) ? null : scanner.take(CALL);
  if (call !== null)
    return { name: call[1] as string, args: scanner.nested(() => readArguments(scanner, readExpression), "arguments") };
  if (name === "") throw scanner.fault("A filter's name is missing after |.");
  if (name.endsWith("?"))
    throw scanner.fault("The ? goes after the name, before the filters.", index + name.length - 1);
  scanner.take(ends.name);
  const argument = scanner.take(ends.argument);
  return { name, argument: argument?.[1] ?? argument?.[2] ?? argument?.[3]?.trim() };
}

function readArguments(scanner: Scanner, readExpression: ReadExpression): Expression[] {
  const args: Expression[] = [];
  while (!scanner.skip(")")) {
    if (scanner.isAtEnd) throw scanner.fault("A ( is not closed.");
    if (args.length > 0 && !scanner.skip(","))
      throw scanner.fault("A comma or ) must follow an argument. Text goes in quotes, as in join(', ').");
    args.push(asLiteral(readExpression(scanner)));
  }
  return args;
}

function filtered(value: Expression, filter: WrittenFilter, settings: FilterSettings): Expression {
  const { name, argument, args } = filter;
  const isBuiltIn = !Object.hasOwn(settings.filters, name);
  if (isBuiltIn && name === "default") return withDefault(value, filter);
  if (isBuiltIn && name === "translate") return toTranslate(value, filter);
  if (args === undefined) return expressionOf(Kind.Filter, bindFilter(name, argument, settings), value, [value]);
  const literals = args.map(({ kind, detail }) => (kind === Kind.Constant ? detail : undefined));
  return expressionOf(Kind.Filter, bindCall(name, literals, settings), value, [value, ...args]);
}

// `default` is no ordinary filter, since its argument is worked out only if it is needed.
function withDefault(value: Expression, { argument, args }: WrittenFilter): Expression {
  const fallbacks = args ?? (argument === undefined ? [] : [constant(argument, value)]);
  if (fallbacks.length === 1) return expressionOf(Kind.Fallback, "empty", value, [asOptional(value), ...fallbacks]);
  throw new SyntaxError(`The filter "default" is misused: its one argument is a value, as in default('none').`);
}

function toTranslate(value: Expression, { argument, args = [] }: WrittenFilter): Expression {
  if (value.kind === Kind.Pattern && argument === undefined && args.length === 0)
    return expressionOf(Kind.Filter, TRANSLATE, value, [value]);
  throw new SyntaxError(
    `The filter "translate" runs at load, so it takes quoted text and no argument, as in 'Save' | translate.`,
  );
}
