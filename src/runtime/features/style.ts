import { Trusted } from "../data/trusted.js";
import { guardDeclarations, guardFinishedStyle, guardStylePiece, styleShapeOf } from "../escape/css.js";
import { encodePiece } from "../escape/url.js";
import { joinPattern, pieceText } from "../evaluate/expression.js";
import { findCSSLinks } from "../links/css.js";
import type { ValueLanguage } from "../model/slots.js";

/** The language of a `style` attribute. */
export const STYLE: ValueLanguage = { guardWhole: guardDeclarations, guardPattern, findLinks: findCSSLinks };

function guardPattern(literals: readonly string[], values: readonly unknown[], schemes: readonly string[]): string {
  const shape = styleShapeOf(literals);
  const pieces = shape.positions.map((position, index) => {
    const value = values[index];
    if (value instanceof Trusted) return value;
    return guardStylePiece(position === "url" ? encodePiece(pieceText(value)) : pieceText(value), position);
  });
  return guardFinishedStyle(joinPattern(literals, pieces, 0), shape, schemes);
}
