// Patterns inside patterns: the branches of a choice, and the values of props.

import { FilledPattern } from "../model/filled-pattern.js";
import { BoundedCache } from "../support/bounded-cache.js";

/** A pattern none of whose pieces is taken apart any further. */
export interface FlatPattern {
  readonly literals: readonly string[];
  readonly pieces: readonly unknown[];
}

// The guards remember what they have worked out for each list of literals, so equal lists should be the same list.
const knownLiterals = new BoundedCache<readonly string[]>(1024);

/**
 * A pattern with the literals of its inner patterns among its own. Without `takesNamed`, the pattern of a prop or a
 * `let` is taken in only at the start: further on in a URL or a script, its words are data like any other.
 */
export function flattened(pattern: FilledPattern, takesNamed: boolean): FlatPattern {
  if (pattern.count === 1) return { literals: pattern.wording.literals, pieces: pattern.pieces };
  const literals = [""];
  const pieces: unknown[] = [];
  const add = ({ wording, pieces: own }: FilledPattern): void => {
    for (const [index, literal] of wording.literals.entries()) {
      literals[literals.length - 1] += literal;
      if (index === own.length) return;
      const piece = own[index];
      const isAtStart = pieces.length === 0 && literals[0] === "";
      if (piece instanceof FilledPattern && (takesNamed || isAtStart || !piece.wording.isNamed)) {
        add(piece);
      } else {
        pieces.push(piece);
        literals.push("");
      }
    }
  };
  add(pattern);
  return { literals: knownLiterals.get(JSON.stringify(literals), () => literals), pieces };
}
