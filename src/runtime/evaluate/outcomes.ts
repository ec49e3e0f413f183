// What stands in for the value of a term that has none to give yet.
import type { HTMLSplicerError } from "../errors/errors.js";
import type { Term } from "../model/terms.js";

/** The term stays open. This says what it has become. */
export class StillOpen {
  readonly term: Term;

  constructor(term: Term) {
    this.term = term;
  }
}

/** The term has a fault, which counts only if its value is needed, as the right side of an `and` may not be. */
export class Fault {
  readonly error: HTMLSplicerError;
  /** Whether the data has anything for the term, if only a `null` part-way along its path. */
  readonly isAnswered: boolean;

  constructor(error: HTMLSplicerError, isThroughNull = false) {
    this.error = error;
    this.isAnswered = isThroughNull || error.code !== "missing-binding";
  }
}
