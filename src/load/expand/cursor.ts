import { attempted, withReading } from "../../runtime/model/compose.js";
import {
  type Expression,
  type ExpressionOf,
  type Kind,
  LoopVariable,
  Unbound,
} from "../../runtime/model/expression.js";
import { Code, type Instruction } from "../../runtime/model/operation.js";
import type { Directive, Layer, Lowering, Use } from "../directives/directive.js";
import { EACH } from "../directives/each.js";
import type { Element } from "../parse/tree.js";
import type { Settings } from "../settings.js";
import { EndTags, type Parts, type Standing, Step, type Variables } from "../tree/parts.js";
import type { Tag } from "../tree/tag.js";
import { meaningOf, resolve } from "./resolve.js";
import { type Local, type Scope, underCondition, Variable, withLocal } from "./scope.js";

/** The place in the tree that an element has reached, as its directives act on it one after another. */
export class Cursor implements Lowering {
  readonly element: Element;
  scope: Scope;
  out: Parts;
  /** Whether the rest of the element is mock-up. */
  isReplaced = false;
  endsItself: boolean;
  /** The steps so far that decide whether the element is written. */
  readonly controls: Step[] = [];
  /** Whether the element is written here, as against asked about. */
  isInPlace = true;
  #tag: Tag | null = null;
  /** The directive that is acting. */
  #acting = "";

  constructor(element: Element, scope: Scope, out: Parts, endsItself: boolean) {
    this.element = element;
    this.scope = scope;
    this.out = out;
    this.endsItself = endsItself;
  }

  get tag(): Tag {
    return this.#tag as Tag;
  }

  set tag(tag: Tag) {
    this.#tag = tag;
  }

  get standing(): Standing {
    return this.scope;
  }

  get settings(): Settings {
    return this.scope.compilation.settings;
  }

  get variables(): Variables {
    return this.scope.compilation.variables;
  }

  get keepsSamples(): boolean {
    return this.scope.compilation.environment.keepsSamples;
  }

  /** Lets those of the element's directives act that are of a layer, and that `accepts` picks. */
  lower(layer: Layer, accepts?: (directive: Directive) => boolean): void {
    for (const { directive, parsed, target } of this.scope.sheet.directivesOf(this.element).active) {
      if (directive.layer !== layer || this.isReplaced || accepts?.(directive) === false) continue;
      this.#acting = layer === "control" ? directive.name + target : "";
      directive.lower?.(
        directive.use === undefined ? parsed : this.resolve(parsed as Expression, directive.use),
        this,
        target,
      );
    }
  }

  resolve(expression: Expression, use: Use = {}): Expression {
    const { context } = this.scope;
    const showsText = use.isContent === true && (context === "html" || context === "text");
    return resolve(expression, showsText ? { ...use, showsText } : use, this.scope);
  }

  givenFor(target: Expression): Expression[] {
    const name = withReading(target, { unbound: Unbound.Settles }) as ExpressionOf<Kind.Name>;
    const values: Expression[] = [];
    for (let { given } = this.scope; given !== null; given = given.outer) {
      given.caller?.asked.add(name.name);
      const bindings = given.bindings.get(name.name);
      if (bindings !== undefined) values.push(meaningOf(name, name.name, bindings, {}, this.scope));
    }
    return values;
  }

  add(parts: Parts, region: Parts): void {
    this.out.push(parts);
    this.out = region;
  }

  replace(parts: Parts): void {
    this.out.push(parts);
    this.isReplaced = true;
  }

  enclose(instruction: Instruction, after: Parts = []): void {
    const region: Parts = [];
    const step = new Step(instruction, [region, EndTags.supplied(this.endsItself || this.scope.isMoved), after]);
    if (step.code === Code.If || step.code === Code.Each) step.operand &&= this.#copier()(step.operand);
    this.controls.push(step);
    this.add([step], region);
    this.scope = underCondition(this.scope);
  }

  define(name: string, value: Expression): void {
    const { scope } = this;
    const variable = new Variable(this.variables.next());
    const asCopy = this.#copier();
    const step = variable.setTo((showsText) => attempted(asCopy(resolve(value, { showsText, namedAs: "let" }, scope))));
    this.add([step], step.first);
    this.scope = withLocal(scope, name, variable);
  }

  defineLoop(variable: number, item: string, key: string | null): readonly string[] {
    const loop = { element: this.element, variable, binds: [] };
    if (key !== null) this.scope = withLocal(this.scope, key, new Variable(variable + LoopVariable.Key, loop));
    this.scope = withLocal(this.scope, item, new Variable(variable, loop));
    return loop.binds;
  }

  // Links a value of the acting directive to its copies elsewhere.
  #copier(): (value: Expression) => Expression {
    const { element, scope, isInPlace } = this;
    const directive = this.#acting;
    const loop = this.controls.find(({ code }) => code === Code.Each)?.variable ?? null;
    return (value) =>
      scope.compilation.copies.of(element, directive, value, { loop, isInPlace, unbound: Unbound.Fails });
  }
}

/** An element and those round it, the outermost first, up to `top` and without it. */
export function pathTo(element: Element | null, top: Element | null): Element[] {
  const path: Element[] = [];
  for (let outer = element; outer !== null && outer !== top; outer = outer.parent) path.push(outer);
  return path.reverse();
}

/**
 * The place inside some elements for content that leaves them, and takes the names that they define along.
 * Their loops stay behind, unless `loops` has them.
 */
export function takeAlong(
  path: readonly Element[],
  outer: Scope,
  parts: Parts,
  loops: Local | null = null,
): { scope: Scope; out: Parts } {
  let [scope, out] = [outer, parts];
  for (const element of path) {
    const directives = scope.sheet.directivesOf(element);
    for (let local = directives.has(EACH) ? loops : null; local !== null; local = local.outer) {
      if (local.binding.kind === "variable" && local.binding.loop?.element === element)
        scope = withLocal(scope, local.name, local.binding);
    }
    if (!directives.has("names")) continue;
    scope.compilation.expectCopiesOf(element);
    const cursor = new Cursor(element, scope, out, true);
    cursor.lower("control", ({ traits }) => traits.includes("names"));
    ({ scope, out } = cursor);
  }
  return { scope, out };
}
