// The value of an attribute that a framework reads: which parts of it are the template's own code, and which are data.

import { isPlainWords } from "../../runtime/escape/frameworks.js";
import { Wording } from "../../runtime/model/filled-pattern.js";
import { constant, isResultOf } from "../expression/compose.js";
import { type Expression, expressionOf, Kind, withOperands } from "../expression/expression.js";
import { type Environment, report } from "../settings.js";
import { badTemplate } from "../source-file.js";

/** The value, with a pattern for each part that is code and a constant for each that is quoted text. */
export function asFrameworkCode(value: Expression): Expression {
  if (value.kind === Kind.Pattern) return withQuotedAsText(value);
  // A template wrote this text, as the prop of a component, so it is no data.
  if (value.kind === Kind.Constant && typeof value.detail === "string")
    return expressionOf(Kind.Pattern, new Wording([value.detail], true), value);
  const operands = value.operands.map((operand, index) =>
    isResultOf(value, index) ? asFrameworkCode(operand) : operand,
  );
  return withOperands(value, operands);
}

// The words of a pattern and of its branches are code, but in f({name ?? 'Hi there'}) the quoted text is a value.
function withQuotedAsText(value: Expression): Expression {
  const operands = value.operands.map((operand) => {
    const isQuoted = value.kind !== Kind.Select && operand.kind === Kind.Pattern && operand.operands.length === 0;
    return isQuoted ? constant(operand.detail.literals[0], operand) : withQuotedAsText(operand);
  });
  return withOperands(value, operands);
}

/** Refuses a pattern of words in one of Datastar's attributes. Pages without Datastar use names such as `data-text` too. */
export function refusePlainWords(attribute: string, value: Expression, environment: Environment): void {
  if (value.kind === Kind.Pattern && value.operands.length > 0 && isPlainWords(value.detail.literals)) {
    const reason = `Datastar runs ${attribute} as code, but this pattern is plain words. For Datastar, put them in quotes. If this site does not use it, give the builder plainAttributes: ["${attribute}"].`;
    report(environment, badTemplate(reason, value.place));
    return;
  }
  // A pattern that is nothing but one piece, such as a plural, has the words of that piece.
  const isOnePiece = value.kind === Kind.Pattern && value.detail.literals.join("0") === "0";
  for (const [index, operand] of value.operands.entries()) {
    if (isOnePiece || isResultOf(value, index)) refusePlainWords(attribute, operand, environment);
  }
}
