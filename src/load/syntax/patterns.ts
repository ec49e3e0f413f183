// Text with pieces in braces.

import { Wording } from "../../runtime/model/filled-pattern.js";
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import { readChoice, readFormat } from "./icu.js";
import { readNameOrExpression } from "./names.js";
import type { Scanner } from "./scanner.js";

const TEXT = /\\[{}]|[^{}\\]+|\\/y;
const TEXT_IN_PLURAL = /\\[{}#]|[^{}\\#]+|\\/y;

/** A pattern that is all that a scanner has. It may have no piece at all. In it `\{` and `\}` are the braces themselves. */
export function readWholePattern(scanner: Scanner): Expression {
  const pattern = readPattern(scanner, null);
  if (!scanner.isAtEnd) throw scanner.fault("A } was not opened.");
  return pattern;
}

/** Reads up to the end, or to a `}` that it has not opened. Inside a plural, `#` stands for `count`. */
export function readPattern(scanner: Scanner, count: Expression | null): Expression {
  const start = scanner.index;
  const pieces: Expression[] = [];
  const literals = [readText(scanner, count)];
  for (let mark = scanner.take(/[{#]/y); mark !== null; mark = scanner.take(/[{#]/y)) {
    pieces.push(mark[0] === "#" ? (count as Expression) : readPiece(scanner, count));
    literals.push(readText(scanner, count));
  }
  const subject = { name: scanner.text.slice(start, scanner.index), place: scanner.place };
  return expressionOf(Kind.Pattern, new Wording(literals), subject, pieces);
}

function readText(scanner: Scanner, count: Expression | null): string {
  const expression = count === null ? TEXT : TEXT_IN_PLURAL;
  let text = "";
  for (let token = scanner.take(expression); token !== null; token = scanner.take(expression)) {
    text += token[0].startsWith("\\") ? token[0].slice(-1) : token[0];
  }
  return text;
}

function readPiece(scanner: Scanner, count: Expression | null): Expression {
  const opening = scanner.index - 1;
  const piece =
    readChoice(scanner, count) ??
    readFormat(scanner) ??
    scanner.reading({ inside: "piece" }, () => readNameOrExpression(scanner));
  if (!scanner.skip("}")) throw scanner.fault("A { is not closed.", opening);
  return piece;
}
