import { Trusted } from "../data/trusted.js";
import { guardFinishedStyle, guardStylePiece, styleShapeOf } from "./css.js";
import { joinPattern, pieceText } from "./pattern.js";
import { encodePiece } from "./url.js";

/** A `style` pattern, filled with what passes of each value. */
export function guardStylePattern(
  literals: readonly string[],
  values: readonly unknown[],
  schemes: readonly string[],
): string {
  const shape = styleShapeOf(literals);
  const pieces = shape.positions.map((position, index) => {
    const value = values[index];
    if (value instanceof Trusted) return value;
    return guardStylePiece(position === "url" ? encodePiece(pieceText(value)) : pieceText(value), position);
  });
  return guardFinishedStyle(joinPattern(literals, pieces, 0), shape, schemes);
}
