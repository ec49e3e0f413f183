// Patterns in a language that holds URLs: CSS, or a `srcset`.
import type { FoundLink } from "../links/found.js";
import { joinPattern, joinURLPattern, type URLSyntax } from "./pattern.js";

/** A pattern of its own within a longer one: a URL, or what stands between two. */
export interface Stretch {
  readonly literals: readonly string[];
  /** The index of its first piece in the whole pattern. */
  readonly first: number;
  readonly isURL: boolean;
}

/** A pattern with a harmless stand-in of one character for each piece. */
export function skeletonOf(literals: readonly string[]): string {
  return literals.join("0");
}

/** Cuts a pattern at both ends of each link in its skeleton. */
export function stretchesOf(literals: readonly string[], links: readonly FoundLink[]): Stretch[] {
  const skeleton = skeletonOf(literals);
  const ends = [...links.flatMap(({ start, end }) => [start, end]), skeleton.length];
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
    return { literals: own, first, isURL: index % 2 === 1 };
  });
}

/** The stretches filled: URLs with `values`, and the rest with what `outside` makes of a value. */
export function joinStretches(
  stretches: readonly Stretch[],
  values: readonly unknown[],
  syntax: URLSyntax,
  outside: (value: unknown, index: number) => unknown,
): string {
  let text = "";
  for (const { literals, first, isURL } of stretches) {
    if (isURL) {
      text += joinURLPattern(literals, values, first, syntax);
    } else {
      const pieces = literals.slice(1).map((_, index) => outside(values[first + index], first + index));
      text += joinPattern(literals, pieces, 0);
    }
  }
  return text;
}
