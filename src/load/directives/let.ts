import type { Expression } from "../expression/expression.js";
import { asSettling } from "../expression/unbound.js";
import { literalOf } from "../syntax/operands.js";
import { parseExpressionOrPattern } from "../syntax/values.js";
import type { Directive } from "./directive.js";

/** `let:NAME="value"`. */
export const LET: Directive<Expression> = {
  name: "let:",
  form: `let:id="p.id ?? p.name" or let:label="Page {n}"`,
  explanation: "Gives the name after the colon to a value, for this element and its content.",
  traits: ["names"],
  parse(text, writing, name) {
    if (!/^[\p{L}_][\p{L}\p{N}_$-]*$/u.test(name) || literalOf(name) !== undefined)
      throw new SyntaxError("The name after the colon is one plain word.");
    return asSettling(parseExpressionOrPattern(text, writing));
  },
  layer: "control",
  lower: (value, to, name) => to.define(name, value),
};
