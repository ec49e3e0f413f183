// From blocks and their parts to programs.
import { NOWHERE } from "../../evaluate/faults.js";
import { attempted } from "../../model/compose.js";
import { type Expression, type ExpressionOf, expressionOf, Kind, Wording } from "../../model/expression.js";
import { Code, type Instruction, withOperand } from "../../model/operation.js";
import type { Program } from "../../model/program.js";
import { ProgramWriter } from "../../model/program-builder.js";
import { Has } from "../../model/summary.js";
import { variablesNeededBy } from "../../model/walk.js";
import { asMarkup } from "../../sinks/markup-sink.js";
import { snippetFor } from "../config.js";
import { expect } from "../stored.js";
import { fromAttribute, fromField, fromMerged } from "./attributes.js";
import { isStartTag, soleBindOf } from "./binds.js";
import type { Conversion } from "./conversion.js";
import { fromCondition, fromFormula, fromTerm, through } from "./expressions.js";
import type { Block, Part, Slot, StoredContent, Term } from "./format-2.js";

// A longer program is shared, so that neither deep nesting nor a block with many holders is copied over and over.
const MOST_OPERATIONS_COPIED = 32;

class BlockWriter extends ProgramWriter {
  readonly #conversion: Conversion;

  constructor(conversion: Conversion) {
    super();
    this.#conversion = conversion;
  }

  addPart(part: Part): void {
    const { kind, before, slot } = part;
    this.markup.addMarkup(before);
    const instruction = this.#conversion.instructionOf(part);
    if (instruction === null) return;
    const start = this.keep(instruction);
    if (kind === "content") this.#addBlock(slot.sample);
    if (kind === "keepNewline" || kind === "inComment") this.#addBlock(slot);
    if (kind === "if" || kind === "each" || kind === "let" || kind === "field") this.#addBlock(slot.body);
    if (kind === "each") {
      this.keep({ code: Code.Next, payload: slot.separator, variable: this.#conversion.variableOf(slot.loop) });
      this.#addBlock(slot.afterwards);
    }
    if ((kind === "if" || kind === "each") && slot.otherwise !== null) {
      this.otherwise(start);
      this.#addBlock(slot.otherwise);
    }
    this.close(start);
  }

  #addBlock(block: Block | null): void {
    if (block === null) return;
    const program = this.#conversion.programOf(block);
    if (program.operations.length > MOST_OPERATIONS_COPIED) {
      this.keep({ code: Code.Group, payload: program });
      return;
    }
    for (const operation of program.operations) {
      const { before, operand, jump, length } = operation;
      this.markup.addMarkup(before);
      const position = this.keep(withOperand(operation, operand));
      Object.assign(this.operations?.[position] as object, { jump, length });
    }
    this.markup.addMarkup(asMarkup(program.after));
  }
}

/** @internal The program of a block. */
export function fromBlock({ parts, after }: Block, conversion: Conversion): Program {
  const writer = new BlockWriter(conversion);
  for (const part of parts) writer.addPart(part);
  writer.markup.addMarkup(after);
  return writer.finish();
}

/** @internal The operation of a part, without its regions. `null` if it has none. */
export function fromPart({ kind, slot }: Part, conversion: Conversion): Instruction | null {
  // biome-ignore format: a dispatch table reads best with one kind a line
  switch (kind) {
    case "content": return { code: Code.Value, payload: slot.context, operand: fromTerm(slot.term, conversion, true) };
    case "attribute": return fromAttribute(slot, conversion);
    case "merged": return fromMerged(slot, conversion);
    case "field": return fromField(slot, conversion);
    case "if": return { code: Code.If, payload: null, operand: fromCondition(slot.condition, slot.terms, conversion) };
    case "each": return fromEach(slot, conversion);
    case "let": return fromLet(slot, conversion);
    case "call": return fromCall(slot, conversion);
    case "insertion": return fromInsertion(slot, conversion);
    case "snippet": return fromSnippet(slot, conversion);
    case "bind": return fromBind(slot, false, conversion);
    case "dropped": return fromDropped(slot, conversion);
    case "splice": return fromSplice(slot, conversion);
    case "group": return { code: Code.Group, payload: conversion.programOf(slot) };
    case "formStart": return { code: Code.FormStart, payload: slot };
    case "keepNewline": return { code: Code.KeepNewline, payload: null };
    case "inComment": return { code: Code.InComment, payload: null };
    case "repair": return { code: Code.Repair, payload: slot };
    default: return null;
  }
}

function fromEach({ term, loop, isKeyed }: Slot<"each">, conversion: Conversion): Instruction {
  const payload = { isKeyed: isKeyed === true, binds: conversion.bindsOf(loop) };
  return { code: Code.Each, payload, operand: fromTerm(term, conversion), variable: conversion.variableOf(loop) };
}

function fromLet(slot: Slot<"let">, conversion: Conversion): Instruction {
  const operand = fromParameter(slot, slot.terms, conversion);
  return { code: Code.Let, payload: null, operand, variable: conversion.variableOf(slot.loop) };
}

function fromParameter(
  { expression, isURL, syntax }: Slot<"call">["parameters"][number],
  terms: readonly Term[],
  conversion: Conversion,
): Expression {
  const value = fromFormula(expression, terms, conversion, NOWHERE, (literals) => new Wording(literals, true));
  if (expression.literals !== null) return isURL && syntax === null ? through("link?", value, conversion) : value;
  return terms[expression.first]?.use === "argument" ? attempted(value) : value;
}

function fromCall({ id, terms, parameters, body, place }: Slot<"call">, conversion: Conversion): Instruction {
  const values = parameters.map((parameter) => fromParameter(parameter, terms, conversion));
  return {
    code: Code.Call,
    payload: {
      parameters: parameters.map(({ loop }) => conversion.variableOf(loop)),
      body: body && conversion.programOf(body),
    },
    operand: expressionOf(Kind.List, "arguments", { name: "", place }, values),
    variable: conversion.variableOf(id),
  };
}

function fromInsertion(
  { term, context, closers, items, inserted }: Slot<"insertion">,
  conversion: Conversion,
): Instruction {
  const target = fromTerm(term, conversion);
  expect(target.kind === Kind.Name, "a name to insert at");
  const payload = { target: target as ExpressionOf<Kind.Name>, context, closers, inserted };
  return { code: Code.Insertion, payload: { ...payload, items: conversion.programOf(items) } };
}

function fromSnippet(slot: Slot<"snippet">, conversion: Conversion): Instruction {
  const { name, place, terms, params, content } = slot;
  const texts = params.map(({ expression }) => fromFormula(expression, terms, conversion, slot));
  const payload = {
    name,
    place,
    params: params.map((param) => param.name),
    call: snippetFor(name, conversion.settings),
    startTag: conversion.programOf(slot.startTag),
    content: conversion.contentOf(content),
    endTag: conversion.programOf(slot.endTag),
    bind: soleBindOf(content.block),
  };
  return { code: Code.Snippet, payload, operand: expressionOf(Kind.List, "texts", slot, texts) };
}

function fromBind(stored: StoredContent, isAside: boolean, conversion: Conversion): Instruction {
  const content = conversion.contentOf(stored);
  if (stored.name === null) return { code: Code.Group, payload: content.program };
  const all = conversion.conditionOf(stored.name);
  const condition = all !== null && (all.has & Has.Variable) !== 0 ? all : null;
  return { code: Code.Bind, payload: { key: stored.name, content, condition, isAside } };
}

// Only the start tag of a bound element has to stay in the page. The conditions of other binds are on their offers.
function fromDropped(block: Block, conversion: Conversion): Instruction | null {
  const [part] = block.parts;
  return part?.kind === "bind" && isStartTag(block) ? fromBind(part.slot, true, conversion) : null;
}

// A splice has variables of its own, so content that reads those of its host has to be a value.
function fromSplice(stored: StoredContent, conversion: Conversion): Instruction {
  const content = conversion.contentOf(stored);
  if (variablesNeededBy(content.program).size === 0) return { code: Code.Splice, payload: content };
  return { code: Code.Value, payload: content.context, operand: expressionOf(Kind.Markup, content, NOWHERE) };
}
