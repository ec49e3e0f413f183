// Names and literals where they stand among operators.
import type { Literal, Operand, Reference } from "./nodes.js";
import type { Scanner } from "./scanner.js";

const QUOTED = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/sy;
const NUMBER = /^-?\d+(?:\.\d+)?$/;
const CONSTANTS: ReadonlyMap<string, unknown> = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Quoted text, or a word that `expression` matches. Which words are literals is for {@link asLiteral} to say. */
export function readOperand(scanner: Scanner, expression: RegExp): Operand {
  const { next } = scanner;
  if (next === "'" || next === '"') {
    const quoted = scanner.take(QUOTED);
    if (quoted === null) throw scanner.fault(`A ${next} is not closed.`);
    return { literal: (quoted[1] ?? quoted[2] ?? "").replace(/\\(['"\\])/g, "$1") };
  }
  const name = scanner.take(expression)?.[0];
  if (name === undefined) throw scanner.fault(`A name is missing${next === "" ? "" : ` before "${next}"`}.`);
  return { name, optional: scanner.take(/\?/y) !== null, filters: [] };
}

/** The literal that a bare word spells, else the operand as it is. */
export function asLiteral(operand: Operand): Literal | Reference {
  if ("literal" in operand || operand.optional || operand.filters.length > 0) return operand;
  const { name } = operand;
  if (CONSTANTS.has(name)) return { literal: CONSTANTS.get(name) };
  if (!NUMBER.test(name)) return operand;
  // A double holds 15 digits for sure. Longer ones stay decimal text, which compares exactly.
  return { literal: name.replace(/\D/g, "").length > 15 ? name : Number(name) };
}
