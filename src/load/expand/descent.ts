import { showsText } from "../../runtime/escape/policy.js";
import { holdsURL } from "../../runtime/escape/xml-policy.js";
import { Unbound } from "../../runtime/model/site.js";
import type { Directive, Layer, Lowering, Use } from "../directives/directive.js";
import { attempted, withReading } from "../expression/compose.js";
import { type Expression, type ExpressionOf, type Kind, LoopVariable } from "../expression/expression.js";
import type { Element } from "../parse/tree.js";
import type { Settings } from "../settings.js";
import type { Instruction } from "../tree/instruction.js";
import { EndTags, type Parts, type Standing, Step, type Variables } from "../tree/parts.js";
import type { Tag } from "../tree/tag.js";
import { meaningOf, resolve } from "./resolve.js";
import { type Scope, underCondition, Variable, withLocal } from "./scope.js";

/** The place in the tree that an element has reached, as its directives act on it one after another. */
export class Descent implements Lowering {
  readonly element: Element;
  scope: Scope;
  out: Parts;
  /** Whether the rest of the element is mock-up. */
  isReplaced = false;
  endsItself: boolean;
  /** The steps so far that decide whether the element is written. */
  readonly controls: Step[] = [];

  #tag: Tag | null = null;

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

  get isOneTurn(): boolean {
    return this.scope.sought?.way.has(this.element) === true;
  }

  get id(): number {
    return this.scope.compilation.idOf(this.element, this.scope.trail);
  }

  /** Lets those of the element's directives act that are of a layer, and that `accepts` picks. */
  lower(layer: Layer, accepts?: (directive: Directive) => boolean): void {
    for (const { directive, parsed, target } of this.scope.sheet.directivesOf(this.element).active) {
      if (directive.layer !== layer || this.isReplaced || accepts?.(directive) === false) continue;
      directive.lower?.(
        directive.use === undefined ? parsed : this.resolve(parsed as Expression, directive.use),
        this,
        target,
      );
    }
  }

  resolve(expression: Expression, use: Use = {}): Expression {
    const { context } = this.scope;
    const own = use.isContent ? { showsText: showsText(context), isLink: holdsURL(context), ...use } : use;
    return resolve(expression, own, this.scope);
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

  enclose(instruction: Instruction): void {
    const region: Parts = [];
    const step = new Step(instruction, [region, EndTags.supplied(this.endsItself || this.scope.isMoved)]);
    this.controls.push(step);
    this.add([step], region);
    this.scope = underCondition(this.scope);
  }

  define(name: string, value: Expression): void {
    const { scope } = this;
    const variable = new Variable(this.variables.next());

    const step = variable.setTo((showsText) => attempted(resolve(value, { showsText, namedAs: "let" }, scope)));
    this.add([step], step.first);
    this.scope = withLocal(scope, name, variable);
  }

  defineLoop(variable: number, item: string, key: string | null): void {
    if (key !== null) this.scope = withLocal(this.scope, key, new Variable(variable + LoopVariable.Key, variable));
    this.scope = withLocal(this.scope, item, new Variable(variable, variable));
  }
}

/** An element and those round it, the outermost first, up to `top` and without it. */
export function pathTo(element: Element | null, top: Element | null): Element[] {
  const path: Element[] = [];
  for (let outer = element; outer !== null && outer !== top; outer = outer.parent) path.push(outer);
  return path.reverse();
}
