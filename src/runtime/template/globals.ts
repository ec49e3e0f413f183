import { stateOf, TemplateHandle } from "../data/handle.js";
import { lookupFirst } from "../data/lookup.js";
import { type HTMLSplicerError, variableError } from "../errors/errors.js";
import { type Limits, nestedTooDeep } from "../errors/limits.js";
import { Evaluation } from "../evaluate/evaluation.js";
import { type GlobalScope, rewriteTerms } from "../evaluate/operation.js";
import { Content } from "../model/parts.js";
import type { Path } from "../model/path.js";
import { createTerm, Origin, type Term } from "../model/terms.js";

// Each link of a chain of globals takes a few calls on the stack.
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
    if (!(Array.isArray(value) ? value.some(isMarkup) : isMarkup(value))) return value;
    let prepared = this.#prepared.get(path.whole);
    if (prepared === undefined) {
      const prepare = (item: unknown): unknown =>
        isMarkup(item) ? this.#prepare(path.whole, item instanceof Content ? item : stateOf(item).whole()) : item;
      prepared = Array.isArray(value) ? value.map(prepare) : prepare(value);
      this.#prepared.set(path.whole, prepared);
    }
    return prepared;
  }

  /** The term, with the global of its full name as its default. */
  withDefault(term: Term): Term {
    if (term.origin !== Origin.Free || term.value !== undefined || this.sources.length === 0) return term;
    const start = this.#preparing.indexOf(term.name);
    if (start !== -1) throw circle([...this.#preparing.slice(start), term.name], term);
    if (this.#preparing.length > LONGEST_CHAIN) throw nestedTooDeep(this.#limits, term.place);
    return createTerm({ ...term, value: this.find(term.path as Path) });
  }

  #prepare(name: string, content: Content): Content {
    this.#preparing.push(name);
    try {
      const operation = rewriteTerms((term) => this.withDefault(term));
      return content.with(new Evaluation(this.#limits, null).transform(content.block, operation));
    } finally {
      this.#preparing.pop();
    }
  }
}

function isMarkup(value: unknown): value is Content | TemplateHandle {
  return value instanceof Content || value instanceof TemplateHandle;
}

function circle(names: readonly string[], term: Term): HTMLSplicerError {
  return variableError("cycle", `Globals refer to each other in a circle: ${names.join(" → ")}.`, term);
}
