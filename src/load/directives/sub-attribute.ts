import { isFrameworkGuard } from "../../runtime/escape/frameworks.js";
import { guardOfName, takesCondition } from "../../runtime/escape/policy.js";
import type { Expression } from "../expression/expression.js";
import { isAttributeName } from "../parse/attributes.js";
import type { Writing } from "../syntax/scanner.js";
import { type Position, parseTest, parseValue } from "../syntax/values.js";
import type { Directive } from "./directive.js";

/** What one `sub:NAME` or `sub:class.NAME` says. */
export interface AttributeSetting {
  readonly writtenName: string;
  /** The class that it switches, if its value is a condition for that. */
  readonly className: string | null;
  readonly value: Expression;
}

const CLASS = /^class\./i;
// HTML's parser takes nearly any name, but no attribute has these separators, so two names were meant.
const LIST_OF_NAMES = /^[\w-]+(?:[,;+&|][\w-]*)+$/;

/** `sub:NAME="value"` and `sub:class.NAME="condition"`. `../expand/attributes.ts` puts them with their samples. */
export const SUB_ATTRIBUTE: Directive<AttributeSetting> = {
  name: "sub:",
  form: 'sub:href="name", sub:href="name?", sub:href="/p/{id}" or sub:class.active="a and not b"',
  explanation:
    "Sets the attribute after the colon from data. `null` and `false` remove it. With `?` the sample stays if there is no value.",
  traits: [],
  parse(text, writing, target) {
    if (/[{}]/.test(target))
      throw new SyntaxError(
        'A name after sub: cannot have a piece. For names from data, write sub:*="record", or sub:class="a-{kind}".',
      );
    if (CLASS.test(target))
      return { writtenName: "class", className: classNameOf(target), value: parseTest(text, writing) };
    if (!isAttributeName(target)) throw new SyntaxError("The name of an attribute must follow the colon.");
    if (LIST_OF_NAMES.test(target))
      throw new SyntaxError(`No attribute is named "${target}". Write one sub:NAME for each.`);
    return {
      writtenName: target,
      className: null,
      value: parseValue(text, writing, positionOf(target.toLowerCase(), writing)),
    };
  },
};

/** What an editor says of `sub:class.NAME`. */
export const CLASS_EXPLANATION = "Adds the class after the dot if the condition holds, and removes it if not.";

/** Attributes that `sub:NAME` often sets, for tools to offer and to recognise. It can set any. */
export const OFTEN_SET: readonly string[] =
  "action alt checked class content datetime disabled for hidden href id name placeholder selected src srcset style title value".split(
    " ",
  );

function classNameOf(target: string): string {
  const className = target.replace(CLASS, "");
  if (className === "") throw new SyntaxError("The name of the class is missing.");
  if (/\s/.test(className)) throw new SyntaxError("The name of an attribute must follow the colon.");
  return className;
}

function positionOf(attribute: string, { settings, policyName = "" }: Writing): Position {
  if (takesCondition(attribute, policyName)) return "state";
  const guard = guardOfName(attribute, settings.plainAttributes, policyName);
  return guard === "code" || isFrameworkGuard(guard) ? "code" : "value";
}
