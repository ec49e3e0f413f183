// Conditions. Filters bind first, then comparisons, not, and, or.
import type { FilterSettings } from "../../runtime/filters/filter.js";
import { type Condition, combined, onTerms } from "../../runtime/model/conditions.js";
import { IN_CONDITION, readFilters } from "./filters.js";
import type { Operand, WrittenTest } from "./nodes.js";
import { asLiteral, readOperand } from "./operands.js";
import { adviceOnOperator } from "./operators.js";
import { Scanner } from "./scanner.js";

const WORD = /[^\s=!<>&|()'"{}?]+/y;
const COMPARISON = /\s*(==|!=|<=|>=|<|>)(?!=)/y;
const KEYWORDS: readonly string[] = ["and", "or", "not"];

const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/!==/y, "Write != for this."],
  [/=[<>]/y, "Write <= or >= for this."],
  [/=/y, "Write == for this."],
  [/&/y, "Write and for this."],
  [/!(?!=)/y, "Write not for this."],
  [/[<>!]/y, "A comparison has two sides, each a name or a literal. Join several with and."],
  [/\(/y, "A template makes no calls. Use a getter or a filter."],
  [/\)/y, "A ) was not opened."],
  [/[-+*/%]/y, "A template does no arithmetic. Work it out in the program."],
];

/** A condition that is all of a text. */
export function parseTest(written: string, settings: FilterSettings): WrittenTest {
  const scanner = new Scanner(written, settings);
  const operands: Operand[] = [];
  const condition = readJoined(scanner, operands, "or");
  if (!scanner.isAtEnd) throw unexpected(scanner);
  return { operands, condition };
}

function unexpected(scanner: Scanner): SyntaxError {
  const slip = SLIPS.find(([expression]) => scanner.peek(expression) !== null);
  return scanner.fault(
    adviceOnOperator(scanner) ?? slip?.[1] ?? "Only and, or or a comparison can follow here. Text goes in quotes.",
  );
}

function skipKeyword(scanner: Scanner, keyword: string): boolean {
  if (scanner.isAtEnd || scanner.peek(WORD)?.[0] !== keyword || scanner.text[scanner.index + keyword.length] === "?")
    return false;
  scanner.index += keyword.length;
  return true;
}

function readJoined(scanner: Scanner, operands: Operand[], joiner: "and" | "or"): Condition {
  const conditions: Condition[] = [];
  do conditions.push(joiner === "or" ? readJoined(scanner, operands, "and") : readSingle(scanner, operands));
  while (skipKeyword(scanner, joiner));
  return combined(joiner, conditions);
}

function readSingle(scanner: Scanner, operands: Operand[]): Condition {
  if (skipKeyword(scanner, "not")) return combined("not", [scanner.nested(() => readSingle(scanner, operands))]);
  if (!scanner.skip("(")) return readComparison(scanner, operands);
  const opening = scanner.index - 1;
  const condition = scanner.nested(() => readJoined(scanner, operands, "or"));
  skipClosing(scanner, opening);
  if (condition.operator !== "test" || scanner.peek(COMPARISON) === null) return condition;
  // The brackets were round a side, as in (name | lower) == 'tea'.
  operands.pop();
  scanner.index = opening;
  return readComparison(scanner, operands);
}

function skipClosing(scanner: Scanner, opening: number): void {
  if (scanner.skip(")")) return;
  throw scanner.isAtEnd ? scanner.fault("A ( is not closed.", opening) : unexpected(scanner);
}

function readComparison(scanner: Scanner, operands: Operand[]): Condition {
  const { index } = scanner;
  const left = readSide(scanner);
  const operator = scanner.take(COMPARISON)?.[1] as Condition["operator"] | undefined;
  if (operator === undefined) {
    if ("literal" in left) throw scanner.fault("Text alone is no condition. Compare it with a name.", index);
    return onTerms("test", [operands.push({ ...left, optional: true }) - 1]);
  }
  const sides = [left, readSide(scanner)].map(asLiteral);
  const isWithNull = sides.some((side) => "literal" in side && side.literal === null);
  const terms = sides.map(
    (side) => operands.push(isWithNull && "name" in side ? { ...side, optional: true } : side) - 1,
  );
  return onTerms(operator, terms, scanner.settings.timeZone);
}

function readSide(scanner: Scanner): Operand {
  if (scanner.next === "!") throw unexpected(scanner);
  const { index } = scanner;
  if (scanner.skip("(")) {
    const side = scanner.nested(() => readSide(scanner));
    skipClosing(scanner, index);
    return side;
  }
  const operand = readOperand(scanner, WORD);
  if ("literal" in operand) return operand;
  if (KEYWORDS.includes(operand.name) && !operand.optional)
    throw scanner.fault(`A name is missing before "${operand.name}".`, index);
  return { ...operand, filters: readFilters(scanner, IN_CONDITION) };
}
