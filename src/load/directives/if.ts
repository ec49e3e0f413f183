import type { Expression } from "../expression/expression.js";
import { parseTest } from "../syntax/values.js";
import { Code } from "../tree/instruction.js";
import type { Directive } from "./directive.js";

/** `if="condition"`. */
export const IF: Directive<Expression> = {
  name: "if",
  form: `if="a and not (b or status == 'paid')"`,
  explanation:
    'Writes this element only if the condition holds. No value, `null`, `false`, `0`, `""` and an empty list are false.',
  traits: ["drops", "opensChain", "tests"],
  parse: (text, writing) => parseTest(text, writing),
  layer: "control",
  use: { isTest: true },
  lower: (test, to) => to.enclose({ code: Code.If, payload: null, operand: test }),
};
