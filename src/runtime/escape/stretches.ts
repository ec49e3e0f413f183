// Patterns in a language whose parts take data in different ways, as CSS does with its URLs.
import { joinPattern } from "./pattern.js";
import { type Confine, joinURLPattern } from "./url-pattern.js";

/** A pattern of its own within a longer one: a part such as a URL, or what stands between two. */
export interface Stretch {
  readonly literals: readonly string[];
  /** The index of its first piece in the whole pattern. */
  readonly first: number;
  /** Whether it is one of the parts that the pattern was cut round. */
  readonly isInside: boolean;
}

/** A pattern with a harmless stand-in of one character for each piece. */
export function skeletonOf(literals: readonly string[]): string {
  return literals.join("0");
}

/** A function of a pattern's fixed texts that is worked out once for each pattern. */
export function cachedByLiterals<Result>(
  workOut: (literals: readonly string[]) => Result,
): (literals: readonly string[]) => Result {
  const results = new WeakMap<readonly string[], Result>();
  return (literals) => {
    if (!results.has(literals)) results.set(literals, workOut(literals));
    return results.get(literals) as Result;
  };
}

/** Cuts a pattern at both ends of each of some parts of its skeleton. */
export function stretchesOf(literals: readonly string[], parts: readonly { start: number; end: number }[]): Stretch[] {
  const skeleton = skeletonOf(literals);
  const ends = [...parts.flatMap(({ start, end }) => [start, end]), skeleton.length];
  let from = 0;
  let piece = 0;
  let offsetOfPiece = (literals[0] as string).length;
  return ends.map((end, index) => {
    const first = piece;
    const own: string[] = [];
    while (offsetOfPiece < end) {
      own.push(skeleton.slice(from, offsetOfPiece));
      from = offsetOfPiece + 1;
      offsetOfPiece = from + (literals[++piece] as string).length;
    }
    own.push(skeleton.slice(from, end));
    from = end;
    return { literals: own, first, isInside: index % 2 === 1 };
  });
}

/** The stretches filled: URLs with `values`, and the rest with what `outside` makes of a value. */
export function joinStretches(
  stretches: readonly Stretch[],
  values: readonly unknown[],
  confine: Confine,
  outside: (value: unknown, index: number) => unknown,
): string {
  let text = "";
  for (const { literals, first, isInside } of stretches) {
    if (isInside) {
      text += joinURLPattern(literals, values, first, confine);
    } else {
      const pieces = literals.slice(1).map((_, index) => outside(values[first + index], first + index));
      text += joinPattern(literals, pieces);
    }
  }
  return text;
}
