// From the tokens of a selector to a criterion. https://www.w3.org/TR/selectors-4/
import { isTraversal, type PseudoSelector, type Selector, SelectorType } from "css-what";
import { didYouMean } from "../../../runtime/errors/suggest.js";
import { attributeTest } from "./attributes.js";
import { COMBINATORS, type Combinator, DESCENDANT, leftOf, rightOf } from "./combinators.js";
import { among, type Criterion, type Item, type Page, type Test } from "./page.js";
import { NTH, positionCriterion } from "./positions.js";
import { SHORTHANDS, STATES, WITH_TEXT } from "./pseudo-classes.js";
import { parseSelectors } from "./syntax.js";

/** A compound selector, and the combinator before it. */
interface Step {
  readonly combinator: Combinator;
  readonly criteria: Criterion[];
}

const SCOPE: Selector = { type: SelectorType.Pseudo, name: "scope", data: null };
const DEEPEST_BRACKETS = 256;

/** Compiles a list of selectors. Nested ones start at the scope, as in a nested rule of CSS. Throws for a bad one. */
export function compileList(list: string, isNested: boolean): Criterion {
  const selectors = parseSelectors(list);
  if (selectors.some((tokens) => isTraversal(tokens.at(-1) as Selector))) throw new SyntaxError("It is incomplete.");
  return anyOf(selectors.map((tokens) => compileChain(isNested ? fromScope(tokens) : tokens, 0)));
}

function fromScope(tokens: readonly Selector[]): readonly Selector[] {
  if (isTraversal(tokens[0] as Selector)) return [SCOPE, ...tokens];
  return tokens.some(namesScope) ? tokens : [SCOPE, { type: SelectorType.Descendant }, ...tokens];
}

function isScope(token: Selector | undefined): boolean {
  return token?.type === SelectorType.Pseudo && token.name === "scope";
}

function namesScope(token: Selector): boolean {
  if (token.type === SelectorType.Pseudo && Array.isArray(token.data)) return token.data.flat().some(namesScope);
  return isScope(token);
}

function anyOf(criteria: readonly Criterion[]): Criterion {
  return (page, scope) => {
    const tests = criteria.map((criterion) => criterion(page, scope));
    return (item) => tests.some((test) => test(item));
  };
}

function compileChain(tokens: readonly Selector[], depth: number): Criterion {
  if (isTraversal(tokens[0] as Selector))
    throw new SyntaxError('It starts with a combinator, which only a selector under "rules" may do.');
  const [first, ...others] = stepsOf(tokens, depth) as [Step, ...Step[]];
  return (page, scope) => {
    let found = meeting(first, page.items, page, scope);
    for (const step of others) found = meeting(step, rightOf(found, step.combinator, page), page, scope);
    return among(found, page);
  };
}

// The argument of :has() is matched from its end, which finds all the elements that it can start at.
function compileRelative(tokens: readonly Selector[], depth: number): Criterion {
  const startsAtScope = isScope(tokens[0]) && tokens[1] !== undefined && isTraversal(tokens[1]);
  const steps = stepsOf(startsAtScope ? tokens.slice(1) : tokens, depth).reverse();
  return (page, scope) => {
    let found = page.items;
    for (const step of steps) found = leftOf(meeting(step, found, page, scope), step.combinator, page);
    return among(found, page);
  };
}

function meeting({ criteria }: Step, items: readonly Item[], page: Page, scope: Test): readonly Item[] {
  let left = items;
  for (const criterion of criteria) {
    if (left.length > 0) left = left.filter(criterion(page, scope));
  }
  return left;
}

function stepsOf(tokens: readonly Selector[], depth: number): Step[] {
  if (depth > DEEPEST_BRACKETS) throw new SyntaxError("It is nested too deeply.");
  const steps: Step[] = isTraversal(tokens[0] as Selector) ? [] : [{ combinator: DESCENDANT, criteria: [] }];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Selector;
    if (isTraversal(token)) {
      const combinator = COMBINATORS[token.type];
      if (combinator === undefined) throw new SyntaxError("No browser has the combinator ||.");
      steps.push({ combinator, criteria: [] });
    } else if (token.type === SelectorType.Pseudo && formulaBeforeOf(token) !== undefined) {
      const counted = compileSimple(tokens[++index] as Selector, depth);
      steps.at(-1)?.criteria.push(positionCriterion(token.name, formulaBeforeOf(token) as string, counted));
    } else {
      steps.at(-1)?.criteria.push(compileSimple(token, depth));
    }
  }
  return steps;
}

function formulaBeforeOf({ name, data }: PseudoSelector): string | undefined {
  return /^nth-(?:last-)?child$/.test(name) && typeof data === "string" ? /^(.*)\sof$/is.exec(data)?.[1] : undefined;
}

function compileSimple(token: Selector, depth: number): Criterion {
  if (token.type === SelectorType.Pseudo) return compilePseudoClass(token, depth);
  if (!("namespace" in token)) throw new SyntaxError("A pseudo-element is not in the file, so no rule can act on it.");
  if (token.namespace !== null && (token.namespace !== "*" || token.type === SelectorType.Attribute))
    throw new SyntaxError("Namespaces cannot be used. For xlink:href, write [xlink\\:href].");
  if (token.type === SelectorType.Attribute) {
    const test = attributeTest(token);
    return () => test;
  }
  const name = token.type === SelectorType.Tag ? token.name : null;
  const lowerName = name?.toLowerCase();
  return () =>
    ({ element }) =>
      name === null || element.name === (element.isXML ? name : lowerName);
}

function compilePseudoClass({ name, data }: PseudoSelector, depth: number): Criterion {
  const criterion = Array.isArray(data) ? withSelectors(name, data, depth + 1) : withArgument(name, data);
  if (criterion !== undefined) return criterion;
  const plain = [...STATES.keys(), ...SHORTHANDS.keys()];
  if (plain.includes(name)) throw new SyntaxError(`:${name} takes no argument.`);
  if (NTH.test(name) || WITH_TEXT.has(name)) throw new SyntaxError(`:${name} needs an argument.`);
  throw new SyntaxError(`Rules have no pseudo-class :${name}.${didYouMean(name, plain)}`);
}

function withArgument(name: string, argument: string | null): Criterion | undefined {
  if (argument !== null)
    return NTH.test(name) ? positionCriterion(name, argument, null) : WITH_TEXT.get(name)?.(argument);
  const longhand = SHORTHANDS.get(name);
  return longhand === undefined ? STATES.get(name) : compileList(longhand, false);
}

function withSelectors(name: string, selectors: readonly Selector[][], depth: number): Criterion | undefined {
  if (name === "has") return anyOf(selectors.map((tokens) => compileRelative(tokens, depth)));
  const any = anyOf(selectors.map((tokens) => compileChain(tokens, depth)));
  if (name !== "not") return ["is", "where", "matches"].includes(name) ? any : undefined;
  return (page, scope) => {
    const test = any(page, scope);
    return (item) => !test(item);
  };
}
