// A name may hold nearly anything, so $index%2 loads as a name that nothing binds.

import { EACH } from "../../load/directives/each.js";
import { ELSE_IF } from "../../load/directives/else.js";
import { IF } from "../../load/directives/if.js";
import { LET } from "../../load/directives/let.js";
import { SET_TAG } from "../../load/directives/set-tag.js";
import { SUB } from "../../load/directives/sub.js";
import { SUB_ATTRIBUTE } from "../../load/directives/sub-attribute.js";
import { isCondition, isResultOf, partsOf } from "../../load/expression/compose.js";
import { type Expression, Kind } from "../../load/expression/expression.js";
import type { Attribute, Element } from "../../load/parse/tree.js";
import type { Directives } from "../../load/reading/directives.js";
import type { Sheet } from "../../load/sheet.js";
import { takesCondition } from "../../runtime/escape/policy.js";
import type { Warning } from "./surroundings.js";

const ADVICE: readonly (readonly [spelling: RegExp, advice: string])[] = [
  [/\$(?:index|number)\s*%\s*2$|^\$even$/, "For every other item, write $odd or not $odd."],
  [/^!/, "Write not in the place of !."],
  [/&&/, "Write and in the place of &&."],
  [/\s(?:AND|OR|IN)\s|^NOT\s/, "Write the operator in lower case."],
  [/\s(?:is|eq|ne)\s/, "Compare with == or !=."],
  // A hyphen alone is common in names, so it counts only after what is surely a number.
  [
    /\+\s*[\w$]|\s-\s|(?:\$index|\$number|\.length)-/,
    "A template has no arithmetic operators. Use the filters plus and minus, as in n | plus(1).",
  ],
  [/[\w$]\s*(?:[%*]\s*[\w$]|\/\s*\d)/, "A template has no arithmetic operators. Work it out in the program."],
];

/** Finds a name in a condition that was meant as an expression. */
export function* operatorsInNames(element: Element, sheet: Sheet): Generator<Warning> {
  for (const [test, { offset }] of conditionsOf(sheet.directivesOf(element))) {
    const names = [...partsOf(test)].filter((part) => part.kind === Kind.Name);
    for (const name of new Set(names.map((part) => part.name))) {
      const advice = ADVICE.find(([spelling]) => spelling.test(name))?.[1];
      if (advice === undefined) continue;
      const message = `"${name}" is no expression, so it is looked up as one name. ${advice}`;
      yield { code: "operator-in-name", message, offset };
    }
  }
}

function* conditionsOf(directives: Directives): Generator<[Expression, Attribute]> {
  for (const { parsed, attribute } of [...directives.all(IF), ...directives.all(ELSE_IF)]) yield [parsed, attribute];
  for (const { parsed, attribute } of directives.all(EACH)) {
    if (parsed.where !== null) yield [parsed.where.test, attribute];
  }
  for (const { parsed, attribute } of directives.all(SUB_ATTRIBUTE)) {
    const isTest = parsed.className !== null || takesCondition(parsed.writtenName.toLowerCase());
    for (const test of isTest ? [parsed.value] : testsIn(parsed.value)) yield [test, attribute];
  }
  for (const { parsed, attribute } of [SUB, LET, SET_TAG].flatMap((directive) => directives.all(directive))) {
    for (const test of testsIn(parsed)) yield [test, attribute];
  }
}

function testsIn(value: Expression): Expression[] {
  if (isCondition(value)) return [value];
  return value.operands.flatMap((operand, index) =>
    value.kind === Kind.Choose && !isResultOf(value, index) ? [operand] : testsIn(operand),
  );
}
