// The entries for the classes of the model. What a constructor works out, and what is only a cache, is not stored.
import { stateOf, TemplateHandle } from "../data/handle.js";
import { type ErrorCode, type ErrorDetails, HTMLSplicerError, originOf, type Place } from "../errors/errors.js";
import { Fault } from "../evaluate/faults.js";
import { Loop } from "../evaluate/loop.js";
import {
  type Expression,
  expressionOf,
  type FilterCall,
  isExpression,
  Kind,
  Reference,
  Wording,
} from "../model/expression.js";
import { FilledPattern } from "../model/filled-pattern.js";
import { type Link, Markup, NO_MARKUP } from "../model/markup.js";
import { Offer, Surrounding } from "../model/offer.js";
import { type Instruction, isOperation, type Operation, operationOf } from "../model/operation.js";
import { createPath } from "../model/path.js";
import { type Alternative, Conditional, Content, Program } from "../model/program.js";
import { Recording } from "../model/recording.js";
import { asMarkup } from "../sinks/markup-sink.js";
import { filterFor, snippetFor } from "./config.js";
import { partsOfRecord, type RecordParts, recordOf } from "./data-entries.js";
import type { EntryType, ModuleSettings } from "./format.js";

type ExpressionParts = readonly [kind: Kind, detail: unknown, name: string, place: Place, ...operands: Expression[]];
type OperationParts = readonly [
  Markup,
  Instruction["code"],
  unknown,
  Expression | null,
  number,
  number,
  number,
  Operation["among"],
];

// A class that only holds its fields. Its constructor runs first, so that the instance has the shape of all others.
function withOwnFields(type: new (...fields: never[]) => object): EntryType {
  return {
    partsOf: (value) => (value instanceof type ? partsOfRecord(value) : undefined),
    build: (parts: RecordParts) => Object.assign(new type(), recordOf(parts)),
  };
}

function partsOfExpression({ kind, detail, name, place, operands }: Expression): ExpressionParts {
  let stored = detail;
  if (kind === Kind.Filter) stored = { name: detail.name, argument: detail.argument, isCall: detail.isCall };
  if (kind === Kind.Classes) stored = { ...detail, outcomes: undefined };
  return [kind, stored, name, place, ...operands];
}

function buildExpression([kind, stored, name, place, ...operands]: ExpressionParts, settings: ModuleSettings): unknown {
  let detail = stored;
  if (kind === Kind.Filter) detail = filterFor(stored as FilterCall, operands.slice(1), settings);
  // Equal entries are stored once, but each of these needs a cache of its own.
  if (kind === Kind.Classes) detail = { ...(stored as object) };
  return expressionOf(kind, detail, { name, place }, operands.length === 0 ? undefined : operands);
}

function partsOfOperation({
  before,
  code,
  payload,
  operand,
  variable,
  jump,
  length,
  among,
}: Operation): OperationParts {
  return [before, code, payload, operand, variable, jump, length, among];
}

function buildOperation([before, code, payload, operand, variable, jump, length, among]: OperationParts): Operation {
  return Object.assign(operationOf(before, { code, payload, operand, variable, among } as Instruction), {
    jump,
    length,
  });
}

/** @internal The types of entry for the model, by name. */
export const MODEL_ENTRIES: Readonly<Record<string, EntryType>> = {
  markup: {
    partsOf(value) {
      if (!(value instanceof Markup || value instanceof Recording)) return undefined;
      const { html, text, links } = asMarkup(value);
      return [html, text, links];
    },
    build: ([html, text, links]: [string, string | null, Link[] | null]) =>
      html === "" && !text && links === null ? NO_MARKUP : new Markup(html, text, links),
  },
  expression: {
    partsOf: (value) => (isExpression(value) ? partsOfExpression(value) : undefined),
    build: buildExpression,
  },
  operation: {
    partsOf: (value) => (isOperation(value) ? partsOfOperation(value) : undefined),
    build: buildOperation,
  },
  program: {
    partsOf: (value) => (value instanceof Program ? [value.after, ...value.operations] : undefined),
    build: ([after, ...operations]: [Markup, ...Operation[]]) => new Program(after, operations),
  },
  reference: {
    partsOf: (value) => (value instanceof Reference ? partsOfRecord({ ...value, path: value.path?.whole }) : undefined),
    build(parts: RecordParts) {
      const { path, ...reading } = recordOf(parts);
      return new Reference({ ...reading, path: typeof path === "string" ? createPath(path) : null });
    },
  },
  wording: withOwnFields(Wording),
  content: withOwnFields(Content),
  offer: withOwnFields(Offer),
  surrounding: withOwnFields(Surrounding),
  pattern: withOwnFields(FilledPattern),
  fault: withOwnFields(Fault),
  loop: {
    partsOf: (value) => (value instanceof Loop ? [value.items, value.keys] : undefined),
    build: ([items, keys]: [unknown[], unknown[] | null]) => new Loop(items, keys),
  },
  conditional: {
    partsOf: (value) => (value instanceof Conditional ? [value.alternatives, value.asContent()] : undefined),
    build: ([alternatives, content]: [Alternative[], Content]) => new Conditional(alternatives, () => content),
  },
  // A template among the globals is stored as its content.
  template: {
    partsOf: (value) => (value instanceof TemplateHandle ? [stateOf(value).whole()] : undefined),
    build: ([whole]: [unknown]) => whole,
  },
  error: {
    partsOf(value) {
      if (!(value instanceof HTMLSplicerError)) return undefined;
      const [reason, { place, template, variable }] = originOf(value);
      return [value.code, reason, { place, template, variable }];
    },
    build: ([code, reason, details]: [ErrorCode, string, ErrorDetails]) => new HTMLSplicerError(code, reason, details),
  },
  snippet: {
    partsOf: (value, { snippets }) =>
      Object.entries(snippets)
        .find(([, call]) => call === value)
        ?.slice(0, 1),
    build: ([name]: [string], settings) => snippetFor(name, settings),
  },
};
