// From the binds in the tree to offers.
import { NOWHERE } from "../../evaluate/faults.js";
import { anyOf, constant, hasAnyKey, not, partsOf } from "../../model/compose.js";
import { type Expression, expressionOf, Kind } from "../../model/expression.js";
import { Offer, Surrounding } from "../../model/offer.js";
import { Code, type Instruction } from "../../model/operation.js";
import { Has } from "../../model/summary.js";
import type { Guard, Visit } from "./binds.js";
import type { Conversion } from "./conversion.js";
import type { Template } from "./format-2.js";

/** @internal The test of a guard. It also holds if the data has none of its names. */
export function fromGuard({ part, terms, holds }: Guard, conversion: Conversion): Expression {
  const operand = conversion.instructionOf(part)?.operand as Expression;
  const test = holds ? operand : not(operand);
  const isAnswered = terms.some(
    ({ origin, use, value }) => origin === "held" && use !== "literal" && value?.content === null,
  );
  // Whether a loop with `if` writes a copy is stored as a test on its markup, where the list is the first operand.
  const lists = [...partsOf(operand)].flatMap(({ kind, detail }) =>
    kind === Kind.Markup ? (detail.program.operations[0]?.operand ?? []) : [],
  );
  const hasKey = isAnswered ? null : hasAnyKey(anyOf([operand, ...lists]));
  const lenient = hasKey === null ? test : anyOf([not(hasKey), test]);
  return (lenient.has & Has.Variable) === 0 ? expressionOf(Kind.Shared, null, test, [lenient]) : lenient;
}

/** @internal The offer of a bind. `visit` is `null` if it is withheld, and `undefined` if the page does not have it. */
export function fromOffer(
  { name: key, content, loops, inside, startTag, endTag }: Template["offers"][number],
  visit: Visit | null | undefined,
  conversion: Conversion,
): Offer {
  const site = { key, inside, startTag, endTag, isMockUp: visit === undefined };
  const condition = visit === null ? constant(false, NOWHERE) : conversion.conditionOf(key);
  if (visit?.part.kind === "bind" && !visit.isDropped)
    return new Offer(site, conversion.contentOf(visit.part.slot), condition, surroundingsOf(visit, conversion));
  // The content is as it was written, so all that is known of the loops round it is their ids.
  const surroundings = loops.reduceRight<Surrounding | null>((outer, loop) => {
    const payload = { isKeyed: false, binds: [] };
    return new Surrounding({ code: Code.Each, payload, variable: conversion.variableOf(loop) }, outer);
  }, null);
  return new Offer(site, conversion.contentOf(content), condition, surroundings);
}

function surroundingsOf(bind: Visit, conversion: Conversion): Surrounding | null {
  const instructions: Instruction[] = [];
  for (let visit = bind.outer; visit !== null; visit = visit.outer) {
    const { kind } = visit.part;
    const isOwn = visit === bind.outer && (kind === "snippet" || kind === "field");
    if (isOwn || kind === "let" || kind === "each" || kind === "call")
      instructions.push(conversion.instructionOf(visit.part) as Instruction);
  }
  return instructions.reduceRight<Surrounding | null>(
    (outer, instruction) => new Surrounding(instruction, outer),
    null,
  );
}
