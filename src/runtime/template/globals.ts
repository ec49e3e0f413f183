// Each link of a chain of globals takes a few calls on the stack.
import { stateOf, TemplateHandle } from "../data/handle.js";
import { lookupFirst } from "../data/lookup.js";
import { type HTMLSplicerError, variableError } from "../errors/errors.js";
import { type Limits, nestedTooDeep } from "../errors/limits.js";
import { type GlobalScope, rewriting } from "../evaluate/action.js";
import { recordingMachineFor, transform } from "../evaluate/interpreter.js";
import { Run } from "../evaluate/run.js";
import { isMarkup, postpone } from "../evaluate/values/hold.js";
import { asTruth } from "../evaluate/values/truth.js";
import { constant } from "../model/compose.js";
import {
  type Expression,
  type ExpressionOf,
  expressionOf,
  Kind,
  type Subject,
  Unbound,
  withOperands,
} from "../model/expression.js";
import type { Path } from "../model/path.js";
import { Conditional, Content, EMPTY_PROGRAM } from "../model/program.js";

const LONGEST_CHAIN = 200;

/** The globals of a builder. Markup among them has globals as the defaults of its own tags. */
export class Globals implements GlobalScope {
  readonly sources: readonly unknown[];
  readonly #limits: Limits;
  readonly #prepared = new Map<string, unknown>();
  readonly #preparing: string[] = [];

  constructor(sources: readonly unknown[], limits: Limits) {
    this.sources = sources;
    this.#limits = limits;
  }

  /** The global of that name, if any. */
  find(path: Path): unknown {
    const value = lookupFirst(this.sources, path);
    const hasTags = (item: unknown): boolean => isMarkup(item) || item instanceof Conditional;
    if (!(Array.isArray(value) ? value.some(hasTags) : hasTags(value))) return value;
    if (!this.#prepared.has(path.whole)) {
      const prepare = (item: unknown): unknown => (hasTags(item) ? this.#prepare(path.whole, item) : item);
      this.#prepared.set(path.whole, Array.isArray(value) ? value.map(prepare) : prepare(value));
    }
    return this.#prepared.get(path.whole);
  }

  /** A name with the global of its full name as its default. Any other expression stays as it is. */
  withDefault(name: Expression): Expression {
    if (name.kind !== Kind.Name || name.operands.length > 0 || this.sources.length === 0) return name;
    const start = this.#preparing.indexOf(name.name);
    if (start !== -1) throw circle([...this.#preparing.slice(start), name.name], name);
    if (this.#preparing.length > LONGEST_CHAIN) throw nestedTooDeep(this.#limits, name.place);
    const global = this.find(name.detail.path as Path);
    return global === undefined ? name : withOperands(name, [expressionFor(global, name)]);
  }

  #prepare(name: string, markup: unknown): Content | Conditional {
    const offered = markup instanceof TemplateHandle ? stateOf(markup).whole() : (markup as Content | Conditional);
    const action = rewriting((open) => this.withDefault(open));
    const prepared = (content: Content): Content =>
      content.with(transform(new Run(this.#limits), content.program, action));
    this.#preparing.push(name);
    try {
      if (offered instanceof Content) return prepared(offered);
      const machine = recordingMachineFor(new Run(this.#limits), EMPTY_PROGRAM, action);
      const alternatives = offered.alternatives.map(({ condition, content }) => ({
        condition: condition && postpone(machine, condition, asTruth),
        content: prepared(content),
      }));
      return new Conditional(alternatives, offered.asContent);
    } finally {
      this.#preparing.pop();
    }
  }
}

function expressionFor(global: unknown, name: ExpressionOf<Kind.Name>): Expression {
  if (global instanceof Content) return expressionOf(Kind.Markup, global, name);
  if (!(global instanceof Conditional)) return constant(global, name);
  const branches = global.alternatives.flatMap(({ condition, content }) => [
    condition ?? constant(true, name),
    expressionFor(content, name),
  ]);
  // When the conditions of its binds are false, a mandatory tag is empty.
  return expressionOf(Kind.Choose, null, name, [
    ...branches,
    constant(name.detail.unbound === Unbound.Fails ? null : undefined, name),
  ]);
}

function circle(names: readonly string[], name: Subject): HTMLSplicerError {
  return variableError("cycle", `Globals refer to each other in a circle: ${names.join(" → ")}.`, name);
}
