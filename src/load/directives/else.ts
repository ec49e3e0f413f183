// `../expand/chains.ts` joins `else` and `else-if` to the branch before them.

import { headOf } from "../../runtime/model/path.js";
import { partsOf } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import type { Directive } from "./directive.js";
import { IF } from "./if.js";

function needsPredecessor(name: string): NonNullable<Directive["misplaced"]> {
  return (_, neighbourhood) =>
    neighbourhood.predecessor() === null
      ? `${name} goes on the element straight after one with if, else-if or each.`
      : null;
}

/** `else-if="condition"`. */
export const ELSE_IF: Directive<Expression> = {
  ...IF,
  name: "else-if",
  form: 'else-if="stock > 0"',
  explanation: "Writes this element if the conditions just before it failed and its own holds.",
  traits: [...IF.traits, "continuesChain"],
  misplaced: needsPredecessor("else-if"),
  refusal(_element, test, { defined }) {
    const heads = [...partsOf(test)].flatMap(({ kind, name }) => (kind === Kind.Name ? headOf(name) : []));
    const early = defined.find((name) => heads.includes(name));
    return early === undefined
      ? null
      : `else-if is tested before let:${early} on the same element has a value. Put the let on an element round the whole chain, or give it another name.`;
  },
};

/** `else`. */
export const ELSE: Directive<true> = {
  name: "else",
  form: "else",
  explanation: "Writes this element if the `if` or `else-if` just before it failed, or the `each` had no items.",
  traits: ["drops", "continuesChain"],
  parse(text) {
    // XML serializers and rules write a bare attribute in these ways.
    if (!/^(?:else|true)?$/i.test(text.trim()))
      throw new SyntaxError("It takes no condition. For that there is else-if.");
    return true;
  },
  misplaced: needsPredecessor("else"),
  refusal: (_element, _parsed, others) =>
    others.has("else-if") ? "else and else-if are two branches. Keep one." : null,
};
