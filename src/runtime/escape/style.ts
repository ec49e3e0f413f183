import { Trusted } from "../data/trusted.js";
import { type CSSPosition, guardFinishedStyle, guardStylePiece, styleShapeOf } from "./css.js";
import { pieceText } from "./pattern.js";
import { joinStretches } from "./stretches.js";
import type { Confine } from "./url-pattern.js";

const IN_CSS: Confine = (text) => guardStylePiece(text, "url");

/** A `style` pattern, filled with what passes of each value. */
export function guardStylePattern(
  literals: readonly string[],
  values: readonly unknown[],
  schemes: readonly string[],
): string {
  const shape = styleShapeOf(literals);
  const style = joinStretches(shape.stretches, values, IN_CSS, (value, index) =>
    value instanceof Trusted ? value : guardStylePiece(pieceText(value), shape.positions[index] as CSSPosition),
  );
  return guardFinishedStyle(style, shape, schemes);
}
