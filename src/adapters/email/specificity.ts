// https://www.w3.org/TR/selectors-4/#specificity-rules
import { type Selector, SelectorType } from "css-what";
import { parseSelectors } from "../../load/rules/select/syntax.js";

// Each kind outweighs any likely number of the next, so that one number can hold all three counts.
const TAG = 1;
const CLASS = 2 ** 16;
const ID = 2 ** 32;

/** The weight of one selector in the cascade. Of the pseudo-classes that hold selectors, it knows only `:not()`. */
export function specificityOf(selector: string): number {
  return heaviestOf(parseSelectors(selector));
}

function heaviestOf(selectors: readonly Selector[][]): number {
  return Math.max(...selectors.map((tokens) => tokens.reduce((sum, token) => sum + weightOf(token), 0)));
}

function weightOf(token: Selector): number {
  switch (token.type) {
    case SelectorType.Tag:
      return TAG;
    case SelectorType.Attribute:
      // css-what gives #a and [id=a] as the same kind of token, but only the first ignores case in quirks mode.
      return token.name === "id" && token.ignoreCase === "quirks" ? ID : CLASS;
    case SelectorType.Pseudo:
      return Array.isArray(token.data) ? heaviestOf(token.data) : CLASS;
    default:
      return 0;
  }
}
