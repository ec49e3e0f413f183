// The tree of a whole template, with its includes, layouts and components in their places and its names resolved.
//
//   <p if="user" sub="user.name">Kim</p>   is   Step If user [ Tag p [ Step Value user.name ] ]

import type { ItemElement } from "../../runtime/model/items.js";
import type { Context, Markup } from "../../runtime/model/markup.js";
import type { Subject } from "../../runtime/model/site.js";
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import type { Element, Node } from "../parse/tree.js";
import { Code, type Instruction } from "./instruction.js";
import type { Tag } from "./tag.js";

/** Any part of the tree. `Markup` is finished already. */
export type Part = Markup | Source | EndTags | Step | Tag | Bound | Insertion | Call | Reused | Detached | Plain;

/** Parts in the order of output. A list inside a list is a stretch that was filled in later. */
export type Parts = (Part | Parts)[];

/** What may come straight after a text: what the source has, anything once it has moved, or anything. */
export type Seam = "none" | "if-moved" | "open";

/** What the parts of a tree need to know of the file that they were written in. */
export interface Home {
  /** Whether it has a `<base href>` that reaches the output. */
  readonly hasBase: boolean;
  /** Whether the builder's `urlAttributes` makes this attribute a link. */
  declaresLink(element: Element, attribute: string): boolean;
  /** Whether an element stands in a `<template>` that reaches the output. */
  isInert(element: Element): boolean;
  /** Whether an element has `keepURL`. */
  keepsURLs(element: Element): boolean;
  /** Whether an element has `removeTag`, or is a `<template>` that only carries a condition or a loop. */
  losesTags(element: Element): boolean;
  /** Whether an element has `bind`. */
  isBound(element: Element): boolean;
  /** The name in its `bind`, if it has one. */
  boundNameOf(element: Element): string | undefined;
  /** Whether an element has `ins`. */
  takesInsertions(element: Element): boolean;
}

/** Where in the page some source stands. */
export interface Standing {
  readonly sheet: Home;
  readonly context: Context;
  /** Whether it stands somewhere other than where it was written. */
  readonly isMoved: boolean;
}

/** A node of the source that is no element: text, a comment, a doctype or a loose end tag. */
export class Source {
  readonly node: Exclude<Node, Element>;
  readonly parent: Element;
  readonly standing: Standing;
  seam: Seam = "none";
  /** What stands for a text, without the white space at its ends. */
  translation: string | undefined = undefined;

  constructor(node: Source["node"], parent: Element, standing: Standing) {
    this.node = node;
    this.parent = parent;
    this.standing = standing;
  }
}

/** Settles the end tags that the source before it leaves out: they are written, written once it has moved, or not needed. */
export class EndTags {
  static readonly NOW = new EndTags("now");
  static readonly IF_MOVED = new EndTags("if-moved");
  static readonly NEVER = new EndTags("never");

  readonly when: "now" | "if-moved" | "never";

  private constructor(when: EndTags["when"]) {
    this.when = when;
  }

  /** End tags that are written at once, or else only if the content moves. */
  static supplied(atOnce: boolean): EndTags {
    return atOnce ? EndTags.NOW : EndTags.IF_MOVED;
  }
}

/** An instruction, with its two regions as trees. */
export class Step {
  readonly code: Code;
  payload: unknown;
  readonly variable: number;
  operand: Expression | null;
  first: Parts;
  second: Parts;
  /** For a value that stands directly in a table, a list or a select: the items that belong there. */
  among: ItemElement | null = null;

  constructor({ code, payload, operand = null, variable = -1 }: Instruction, first: Parts = [], second: Parts = []) {
    this.code = code;
    this.payload = payload;
    this.operand = operand;
    this.variable = variable;
    this.first = first;
    this.second = second;
  }

  /** What it does, without its regions. */
  get instruction(): Instruction {
    const { code, payload, operand, variable, among } = this;
    return { code, payload, operand, variable, among } as Instruction;
  }
}

/** The step that writes one of two stretches. */
export function ifStep(test: Expression, first: Parts, second: Parts = []): Step {
  return new Step({ code: Code.If, payload: null, operand: test }, first, second);
}

/** The step that gives a variable its value. */
export function letStep(variable: number, value: Expression): Step {
  return new Step({ code: Code.Let, payload: null, operand: value, variable });
}

/** The step that writes a value as content, or else a sample. */
export function valueStep(value: Expression, context: Context, sample: Parts = []): Step {
  return new Step({ code: Code.Value, payload: context, operand: value }, sample);
}

/** Some parts inside each of some steps, the first being the outermost. */
export function inside(steps: readonly Step[], parts: Parts): Parts {
  return steps.reduceRight((inner, step): Parts => [new Step(step.instruction, inner)], parts);
}

/** Content that the template offers. */
export class Bound {
  readonly name: string;
  readonly content: Parts = [];
  readonly context: Context;
  /** The item whose inside it is, if its element is a `<tr>`, an `<li>` or an `<option>`. */
  readonly insideOf: ItemElement | null;
  /** The name of the file that has its element. */
  readonly file: string | null;

  constructor(name: string, context: Context, insideOf: ItemElement | null = null, file: string | null = null) {
    this.name = name;
    this.file = file;
    this.context = context;
    this.insideOf = insideOf;
  }
}

/** An `ins` tag. The end tags that the source before it leaves out are due with the first insertion. */
export class Insertion {
  target: Expression;
  readonly standing: Pick<Standing, "context" | "isMoved">;
  /** Whether a page or a component's tag has inserted something already. */
  readonly isInserted: boolean;
  /** If it stands directly in a table, a list or a select: the items that belong there. */
  among: ItemElement | null = null;

  constructor(target: Expression, standing: Insertion["standing"], isInserted: boolean) {
    this.target = target;
    this.standing = standing;
    this.isInserted = isInserted;
  }
}

/** A component inside itself. */
export class Call {
  readonly variable: number;
  /** A `Let` for each parameter. */
  readonly args: readonly Step[];
  /** `null` inside the body itself, which finds that in the variable. */
  readonly body: Parts | null;
  readonly subject: Subject;

  constructor(variable: number, args: readonly Step[], body: Parts | null, subject: Subject) {
    this.variable = variable;
    this.args = args;
    this.body = body;
    this.subject = subject;
  }
}

/**
 * An element in which no pass has anything to do. Most of a page is such markup, and as parts it would take several
 * times the memory of its source, so it is expanded only at the moment when it is read.
 */
export abstract class Plain {
  /** Its parts, made afresh. */
  abstract expand(): Parts;
}

/** Parts that stand in several places of the tree. */
export class Reused {
  readonly parts: Parts;

  constructor(parts: Parts) {
    this.parts = parts;
  }
}

/** Parts that are not in the page, and are there only for the binds in them. */
export class Detached {
  readonly parts: Parts;
  /** Whether they are mock-up, which is offered as it is written, whatever stands round it. */
  readonly isMockUp: boolean;

  constructor(parts: Parts, isMockUp: boolean) {
    this.parts = parts;
    this.isMockUp = isMockUp;
  }
}

/** Markup that is a value, such as the content that a tag gives its component. */
export interface Draft {
  parts: Parts;
  readonly context: Context;
  /** What the planner has made of the parts, which it then lets go of. */
  region?: object;
}

/** The expression whose value is a draft. */
export function draftAt(draft: Draft, subject: Subject): Expression {
  return expressionOf(Kind.Draft, draft, subject);
}

/** The step that {@link reaches} looks for. */
export function stopStep(): Step {
  return new Step({ code: Code.Stop, payload: null });
}

/** The condition that some parts come to a stop. Only the way there is kept of them, so nothing is written. */
export function reaches(parts: Parts, subject: Subject): Expression {
  return expressionOf(Kind.Reaches, null, subject, [draftAt({ parts, context: "html" }, subject)]);
}

/** Hands out the numbers of a template's variables. No two share one, so none can hide another. */
export class Variables {
  #count = 0;

  /** The number of a new variable, or of the first of several. */
  next(count = 1): number {
    this.#count += count;
    return this.#count - count;
  }
}

/** The parts of a list, with the lists inside it taken apart. */
export function* flatParts(parts: Parts): Generator<Part> {
  const pending = parts.toReversed();
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (!Array.isArray(part)) yield part;
    else for (let index = part.length - 1; index >= 0; index--) pending.push(part[index] as Part | Parts);
  }
}
