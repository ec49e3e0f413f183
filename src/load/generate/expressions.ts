import { isObject } from "../../runtime/data/kinds.js";
import { siteOfValue } from "../../runtime/model/site.js";
import type { FilterCall } from "../../runtime/model/specs.js";
import { givesSide, mayBeUnbound } from "../expression/compose.js";
import { type Expression, type ExpressionOf, Kind, LoopVariable } from "../expression/expression.js";
import { knownValueOf, UNKNOWN } from "../plan/folder.js";
import { addVariablesReadBy, regionOf } from "../plan/plan.js";
import type { Draft } from "../tree/parts.js";
import { type Js, joinJs, js, literal } from "./js.js";
import { isRead, readCode, siteIn } from "./references.js";
import { type Routine, VALUE } from "./routine.js";

/** The code of a value that may still have to be settled, and that of its site. */
export interface Reading {
  readonly code: Js;
  readonly site: Js;
}

/** A value for something that settles it by itself. `more` is what its site has besides. */
export function reading(routine: Routine, expression: Expression, more: object = {}): Reading {
  // Any other value is settled already, and has failed if it had to.
  const own = isRead(expression) ? siteIn(routine, expression) : siteOfValue(expression);
  const site = routine.script.site(own, more);
  return { code: isRead(expression) ? readCode(routine, expression, site) : valueCode(routine, expression), site };
}

/** Whether some code may yield. The markup before it has to be written first, so that a stream can send that. */
export function mayWait(code: Js): boolean {
  return /\byield\b/.test(code.text);
}

/** The code of an expression's settled value. */
export function valueCode(routine: Routine, expression: Expression): Js {
  // biome-ignore format: a dispatch table reads best with one kind a line
  switch (expression.kind) {
    case Kind.Constant: return constantCode(routine, expression.detail);
    case Kind.Name: case Kind.Variable: return settled(routine, reading(routine, expression));
    case Kind.Pattern: return patternCode(routine, expression);
    case Kind.Filter: return filterCode(routine, expression);
    case Kind.Choose: return choiceCode(routine, expression.operands);
    case Kind.Select: return selectCode(routine, expression);
    case Kind.Fallback: return fallbackCode(routine, expression);
    case Kind.Member: return memberCode(routine, expression);
    case Kind.Fact: return factCode(routine, expression);
    case Kind.Where: return whereCode(routine, expression);
    case Kind.List: return listCode(routine, expression);
    case Kind.Classes: return classesCode(routine, expression);
    case Kind.Field: return fieldCode(routine, expression);
    case Kind.Draft: return draftCode(routine, expression);
    case Kind.Attempt: return valueCode(routine, expression.operands[0] as Expression);
    default: return givesSide(expression) ? sideCode(routine, expression) : testCode(routine, expression);
  }
}

/** The code of whether an expression holds. */
export function testCode(routine: Routine, expression: Expression): Js {
  const tests = (): Js[] => expression.operands.map((operand) => testCode(routine, operand));
  // biome-ignore format: a dispatch table reads best with one kind a line
  switch (expression.kind) {
    case Kind.Not: return js`!${tests()[0] as Js}`;
    case Kind.And: return js`(${joinJs(tests(), js` && `)})`;
    case Kind.Or: return js`(${joinJs(tests(), js` || `)})`;
    case Kind.Compare: return comparisonCode(routine, expression);
    case Kind.IsMarked: return js`${routine.variable(expression.detail.variable)}.isMarked`;
    case Kind.Reaches: return js`((yield ${routine.call(regionOf(expression.operands[0] as ExpressionOf<Kind.Draft>))}) === true)`;
    default: return truthCode(routine, reading(routine, expression));
  }
}

function truthCode({ frame }: Routine, { code, site }: Reading, holder = VALUE): Js {
  return js`(quickTruth(${holder} = ${code}) ?? (yield truthOf(${frame}, ${site}, ${holder})))`;
}

function settled({ frame }: Routine, { code, site }: Reading): Js {
  return js`(isReady(${VALUE} = ${code}) ? ${VALUE} : yield settle(${frame}, ${site}, ${VALUE}))`;
}

// An object goes through a task, such as the one that gives its text.
function converted(routine: Routine, task: Js, expression: Expression, code = valueCode(routine, expression)): Js {
  if (expression.kind === Kind.Constant && !isObject(expression.detail)) return code;
  const site = routine.script.site(siteOfValue(expression));
  return js`(isObject(${VALUE} = ${code}) ? yield ${task}(${routine.frame}, ${site}, ${VALUE}) : ${VALUE})`;
}

function constantCode({ script }: Routine, value: unknown): Js {
  return isObject(value) ? script.site(value) : literal(value as string);
}

function patternCode(routine: Routine, pattern: ExpressionOf<Kind.Pattern>): Js {
  const { script, frame } = routine;
  const known = knownValueOf(pattern);
  if (known !== UNKNOWN) return script.site(known as object);
  const pieces = pattern.operands.map((piece) => valueCode(routine, piece));
  return js`fillPattern(${frame}, ${script.site(siteOfValue(pattern))}, ${script.site(pattern.detail)}, [${joinJs(pieces)}])`;
}

// A chain of filters is a flat list, since the engine's parser recurses. With no value, a filter does not run.
function filterCode(routine: Routine, last: ExpressionOf<Kind.Filter>): Js {
  const chain: ExpressionOf<Kind.Filter>[] = [];
  let input: Expression = last;
  for (; input.kind === Kind.Filter; input = input.operands[0] as Expression) chain.unshift(input);
  const held = routine.temporary();
  const steps = [js`${held} = ${valueCode(routine, input)}`];
  for (const filter of chain) {
    const [before, ...args] = filter.operands as [Expression, ...Expression[]];
    const site = routine.script.site(siteOfValue(filter), { filter: withLiterals(filter) });
    const asText = filter.detail.isTrustedLater ? js`asSource` : js`asInput`;
    const value = converted(routine, inputTaskOf(filter.detail, asText), before, held);
    const given = args.map((argument) => converted(routine, asText, argument));
    const code = js`applyFilter(${site}, ${value}, ${given.length === 0 ? js`NO_ARGUMENTS` : js`[${joinJs(given)}]`})`;
    const result = settled(routine, { code, site });
    steps.push(js`${held} = ${mayBeUnbound(before) ? js`${held} === undefined ? undefined : ${result}` : result}`);
  }
  return js`(${joinJs(steps)})`;
}

function inputTaskOf({ name, takesMarkup, takesHTML, isTrustedLater }: FilterCall, asText: Js): Js {
  if (takesMarkup) return js`asCollected`;
  // Of the filters that read HTML, only sanitize gives something that is safe to trust.
  return takesHTML && (name === "sanitize" || !isTrustedLater) ? js`asHTML` : asText;
}

/** A filter, and the arguments that it was bound with. A compiled module binds it again with those. */
export interface BoundFilter extends FilterCall {
  readonly literals: readonly unknown[];
}

function withLiterals({ detail, operands }: ExpressionOf<Kind.Filter>): BoundFilter {
  const literals = operands.slice(1).map((given) => (given.kind === Kind.Constant ? given.detail : undefined));
  return { literals, ...detail };
}

function choiceCode(routine: Routine, operands: readonly Expression[]): Js {
  const codes = operands.map((operand, index) =>
    index % 2 === 0 && index < operands.length - 1
      ? js`${testCode(routine, operand)} ? `
      : js`${valueCode(routine, operand)}${index < operands.length - 1 ? js` : ` : js``}`,
  );
  return js`(${joinJs(codes, js``)})`;
}

function selectCode(routine: Routine, { operands, detail: keys }: ExpressionOf<Kind.Select>): Js {
  const [key, ...branches] = operands.map((operand) => valueCode(routine, operand)) as [Js, ...Js[]];
  const held = routine.temporary();
  const cases = keys.flatMap((name, index) =>
    name === "other" ? [] : js`${held} === ${literal(name)} ? ${branches[index] as Js} : `,
  );
  return js`(${held} = ${key}, ${joinJs(cases, js``)}${branches[keys.indexOf("other")] as Js})`;
}

function fallbackCode(routine: Routine, fallback: ExpressionOf<Kind.Fallback>): Js {
  const [first, second] = fallback.operands.map((operand) => valueCode(routine, operand)) as [Js, Js];
  if (fallback.detail === "null") return js`(${first} ?? ${second})`;
  if (fallback.detail === "unbound") return js`((${VALUE} = ${first}) === undefined ? ${second} : ${VALUE})`;
  const site = routine.script.site(siteOfValue(fallback));
  const isBlank = js`(quickBlank(${VALUE} = ${first}) ?? (yield isBlank(${routine.frame}, ${site}, ${VALUE})))`;
  return js`(${isBlank} ? (${second} ?? null) : ${VALUE})`;
}

// `and` and `or` give the side that decides.
function sideCode(routine: Routine, { kind, operands }: Expression): Js {
  const sides = operands.slice(0, -1).map((side) => {
    const site = routine.script.site(siteOfValue(side));
    const holds = truthCode(routine, { code: valueCode(routine, side), site });
    return js`${kind === Kind.Or ? holds : js`!${holds}`} ? (${VALUE} ?? null) : `;
  });
  return js`(${joinJs(sides, js``)}${valueCode(routine, operands.at(-1) as Expression)})`;
}

// With no holder, the key is not read.
function memberCode(routine: Routine, member: ExpressionOf<Kind.Member>): Js {
  const [holder, key] = member.operands as [Expression, Expression];
  const site = routine.script.site(siteIn(routine, member));
  const held = routine.temporary();
  const [holderCode, keyCode] = [
    converted(routine, js`asHolder`, holder),
    converted(routine, js`withoutMarkupOrPieces`, key),
  ];
  const code = js`memberFor(${site}, ${held} = ${holderCode}, ${held} === undefined || ${held} === null ? null : ${keyCode})`;
  return settled(routine, { code, site });
}

function factCode(routine: Routine, { detail: { fact, variable } }: ExpressionOf<Kind.Fact>): Js {
  const index = routine.variable(variable + LoopVariable.Index);
  const loop = routine.variable(variable + LoopVariable.Loop);
  // biome-ignore format: a dispatch table reads best with one fact a line
  switch (fact) {
    case "$index": return index;
    case "$number": return js`(${index} + 1)`;
    case "$first": return js`(${index} === 0)`;
    case "$odd": return js`(${index} % 2 === 1)`;
    case "$last": return js`(${loop}.isLast(${index}) ?? (yield ${loop}.lookAhead()))`;
  }
}

function whereCode(routine: Routine, where: ExpressionOf<Kind.Where>): Js {
  const [list, test] = where.operands as [Expression, Expression];
  const { variable } = where.detail;
  const { script } = routine;
  const [item, key] = [js`item${variable}`, js`key${variable}`];
  script.variables.set(variable, item).set(variable + LoopVariable.Key, key);
  const reads = new Set<number>();
  addVariablesReadBy(test, reads);
  const given = [...reads].map((read) => routine.variable(read));
  const passes = js`(${item}, ${key}) => ${script.testFor(test, [...reads], routine.slots)}(${joinJs([routine.frame, ...given])})`;
  return js`((${VALUE} = ${valueCode(routine, list)}) === undefined ? undefined : new Filtered(${VALUE}, ${passes}))`;
}

function listCode(routine: Routine, { operands, detail }: ExpressionOf<Kind.List>): Js {
  const code = (member: Expression): Js => {
    if (detail === "written") return converted(routine, js`asListItem`, member);
    return detail === "texts" ? converted(routine, js`asTextOrTrusted`, member) : valueCode(routine, member);
  };
  return js`[${joinJs(operands.map(code))}]`;
}

function classesCode(routine: Routine, classes: ExpressionOf<Kind.Classes>): Js {
  const { toggles } = classes.detail;
  const site = routine.script.site(siteOfValue(classes), { toggles });
  const parts = classes.operands.map((part, index) => (toggles[index] === null ? valueCode : testCode)(routine, part));
  const held = routine.temporary();
  const quick = js`(${VALUE} = quickClasses(${site}, ${held} = [${joinJs(parts)}]))`;
  return js`(${quick} === undefined ? yield classes(${routine.frame}, ${site}, ${held}) : ${VALUE})`;
}

function fieldCode(routine: Routine, field: ExpressionOf<Kind.Field>): Js {
  const [form, name] = field.operands.map((operand) => valueCode(routine, operand)) as [Js, Js];
  return js`(yield readField(${routine.frame}, ${routine.script.site(siteOfValue(field))}, ${form}, ${name}))`;
}

function draftCode(routine: Routine, draft: ExpressionOf<Kind.Draft>): Js {
  const write = routine.call(regionOf(draft), js`inner`);
  return js`new Block(${routine.frame}, ${literal((draft.detail as Draft).context)}, (inner) => ${write})`;
}

const OPERATORS = { "==": js`===`, "!=": js`!==`, "<": js`<`, "<=": js`<=`, ">": js`>`, ">=": js`>=` };

// Two texts are equal, and two numbers are in order, just as in JavaScript.
function comparisonCode(routine: Routine, comparison: ExpressionOf<Kind.Compare>): Js {
  const { operator, timeZone } = comparison.detail;
  const [first, second] = comparison.operands as [Expression, Expression];
  const [left, right] = [first, second].map((side) => (isRead(side) ? siteIn(routine, side, true) : siteOfValue(side)));
  const site = routine.script.site({
    operator,
    timeZone,
    left,
    right,
    blamed: first.kind === Kind.Constant ? right : left,
  });
  const sideOf = (
    side: Expression,
    own: Js,
  ): { readonly name: Js; readonly setting: Js[]; readonly type: string | null } => {
    if (side.kind === Kind.Constant && !isObject(side.detail))
      return {
        name: literal(side.detail as string),
        setting: [],
        type: side.detail === null ? "null" : typeof side.detail,
      };
    const name = routine.temporary();
    return {
      name,
      setting: [js`${name} = ${isRead(side) ? readCode(routine, side, own) : valueCode(routine, side)}`],
      type: null,
    };
  };
  const [a, b] = [sideOf(first, js`${site}.left`), sideOf(second, js`${site}.right`)];
  const general = js`yield compare(${routine.frame}, ${site}, ${a.name}, ${b.name})`;
  const isEquality = operator === "==" || operator === "!=";
  const inLine = (): Js => {
    if (operator === "in") return general;
    if (isEquality && b.type === "null") {
      const isNothing = js`(${a.name} === null || ${a.name} === undefined)`;
      return js`isObject(${a.name}) ? ${general} : ${operator === "==" ? isNothing : js`!${isNothing}`}`;
    }
    const type = literal(isEquality ? (a.type ?? b.type ?? "string") : "number");
    const checks = [a, b]
      .filter((side) => literal(side.type).text !== type.text)
      .map(({ name }) => js`typeof ${name} === ${type}`);
    // NaN has no order, which is an error.
    if (!isEquality) checks.push(js`!Number.isNaN(${a.name} - ${b.name})`);
    return js`${joinJs(checks.length === 0 ? [js`true`] : checks, js` && `)} ? ${a.name} ${OPERATORS[operator]} ${b.name} : ${general}`;
  };
  return js`(${joinJs([...a.setting, ...b.setting, inLine()])})`;
}
