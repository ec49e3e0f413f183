// Where the pieces of a JavaScript pattern stand, worked out from its fixed texts.
import jsTokens, { type Token } from "js-tokens";
import { cachedByLiterals, skeletonOf } from "./stretches.js";

/** `code` is outside all quotes. `other` is a regular expression or a comment. */
export type ScriptPosition = "code" | "singleQuotes" | "doubleQuotes" | "backticks" | "other";

/** What the fixed texts of a pattern say about its pieces. */
interface ScriptShape {
  readonly pieces: readonly { readonly position: ScriptPosition; readonly isInBrackets: boolean }[];
  /** Whether a slash divides or starts a regular expression depends on what precedes it, and data can change that. */
  readonly hasSlash: boolean;
}

/** The shape of a pattern of JavaScript or JSON. */
export const scriptShapeOf: (literals: readonly string[]) => ScriptShape = cachedByLiterals((literals) => {
  const pieces: ScriptShape["pieces"][number][] = [];
  let offsetOfPiece = (literals[0] as string).length;
  let end = 0;
  let brackets = 0;
  let hasSlash = false;
  for (const token of jsTokens(skeletonOf(literals))) {
    const position = positionIn(token);
    if (token.value === "[") brackets++;
    if (token.value === "]") brackets--;
    hasSlash ||= token.value.startsWith("/");
    end += token.value.length;
    while (offsetOfPiece < end) {
      pieces.push({ position, isInBrackets: brackets > 0 });
      offsetOfPiece += 1 + (literals[pieces.length] as string).length;
    }
  }
  return { pieces, hasSlash };
});

function positionIn({ type, value }: Token): ScriptPosition {
  if (type === "StringLiteral") return value.startsWith("'") ? "singleQuotes" : "doubleQuotes";
  if (type.includes("Template")) return "backticks";
  return type === "RegularExpressionLiteral" || type.endsWith("Comment") ? "other" : "code";
}
