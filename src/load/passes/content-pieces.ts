// The pieces of a pattern in an element's content, where the words next to one change what it may hold.

import { type ScriptPosition, scriptShapeOf } from "../../runtime/escape/script-shape.js";
import type { Context } from "../../runtime/model/markup.js";
import { partsOf } from "../expression/compose.js";
import { type Expression, type ExpressionOf, Has, Kind } from "../expression/expression.js";
import { Element } from "../parse/tree.js";
import { type Environment, report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { withFilter } from "../syntax/positions.js";

const OPENERS: Readonly<Record<ScriptPosition, string>> = {
  code: "",
  singleQuotes: "'",
  doubleQuotes: '"',
  backticks: "`",
  other: "/*",
};

/** For each element that a rule has put into a script: the start of the string or the comment that it stands in, or "". */
export function openersIn({ children }: Element): Map<Element, string> {
  const literals = [""];
  for (const child of children) {
    if (child instanceof Element) literals.push("");
    else literals[literals.length - 1] += child.written;
  }
  const { pieces } = scriptShapeOf(literals);
  const elements = children.filter((child) => child instanceof Element);
  return new Map(elements.map((element, index) => [element, OPENERS[pieces[index]?.position ?? "code"]]));
}

/** The pieces of a pattern, each with the check that its place needs. `opener` is what is open where the pattern starts. */
export function checkedPieces(
  { operands, detail: { literals } }: ExpressionOf<Kind.Pattern>,
  context: Context,
  opener: string,
  environment: Environment,
): readonly Expression[] {
  if (!context.endsWith(":script")) return operands;
  const { pieces } = scriptShapeOf(literals.with(0, opener + literals[0]));
  return operands.map((piece, index) => (pieces[index]?.position === "code" ? piece : inString(piece, environment)));
}

// JSON is a whole value, and a quote in it would end the script's own string.
function inString(piece: Expression, environment: Environment): Expression {
  if ([...partsOf(piece)].some(({ kind, detail }) => kind === Kind.Filter && detail.name === "json")) {
    const reason =
      "The json filter gives a whole JavaScript value, so it cannot stand between quotes or backticks, or in a comment. Write it without them, as in go({name | json}).";
    report(environment, badTemplate(reason, piece.place));
  }
  // A let or a prop may bring the filter's result.
  return isOneValue(piece) && (piece.has & Has.Variable) !== 0
    ? withFilter(piece, "inScriptString?", undefined, environment.settings)
    : piece;
}

// The other kinds are taken apart at load.
function isOneValue({ kind, has }: Expression): boolean {
  return kind !== Kind.Select && kind !== Kind.Pattern && (has & Has.Draft) === 0;
}
