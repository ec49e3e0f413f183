// Steps whose value is known at load, wholly or in its words, as markup and simpler steps.

import { guardAttribute, linkSiteFor } from "../../runtime/escape/attribute.js";
import { markupOfText } from "../../runtime/escape/html.js";
import { pieceText } from "../../runtime/escape/pattern.js";
import { showsText } from "../../runtime/escape/policy.js";
import { guardedMarkup } from "../../runtime/links/attribute-markup.js";
import type { Markup } from "../../runtime/model/markup.js";
import type { Subject } from "../../runtime/model/site.js";
import type { AttributeSpec } from "../../runtime/model/specs.js";
import { isAboutValue } from "../../runtime/run/read.js";
import { type Expression, Kind } from "../expression/expression.js";
import { Code, type Instruction } from "../tree/instruction.js";
import { type Parts, valueStep } from "../tree/parts.js";
import { UNKNOWN } from "./folder.js";

/** What stands for a step whose operand has the value `known`, which may be `UNKNOWN`; `null` if it stays as it is. */
export function simplerPartsFor(instruction: Instruction, operand: Expression, known: unknown): Parts | null {
  const { code, payload, among = null } = instruction;
  if (code === Code.Attribute) return known === UNKNOWN ? null : knownAttribute(payload, known, operand);
  if (code !== Code.Value || !showsText(payload)) return null;
  if (operand.kind !== Kind.Pattern) return known === UNKNOWN ? null : [markupOfText(pieceText(known), payload)];
  return operand.detail.literals.map((literal, index): Parts => {
    const piece = operand.operands[index];
    return [
      markupOfText(literal, payload),
      piece === undefined ? [] : Object.assign(valueStep(piece, payload), { among }),
    ];
  });
}

function knownAttribute(spec: AttributeSpec, value: unknown, subject: Subject): Parts | null {
  try {
    return [attributeMarkup(spec, value, subject)];
  } catch (error) {
    // The fault counts only if the page reaches it.
    if (isAboutValue(error)) return null;
    throw error;
  }
}

/** An attribute with a value that is known, as markup whose links still wait for the base URL. */
export function attributeMarkup(spec: AttributeSpec, value: unknown, subject: Subject): Markup {
  return guardedMarkup(spec, guardAttribute(spec, value, subject), spec.site && linkSiteFor(spec.site, value));
}
