import { Markup, NO_MARKUP } from "../../runtime/model/markup.js";
import { partsOf } from "../expression/compose.js";
import { type Expression, expressionOf, Kind, LOOP_FACTS, LoopVariable, labelled } from "../expression/expression.js";
import { asSettling } from "../expression/unbound.js";
import type { Element } from "../parse/tree.js";
import { GrammarError, orFault, Scanner, type Writing } from "../syntax/scanner.js";
import { outsideQuotes, parseReference, parseTest } from "../syntax/values.js";
import { Code } from "../tree/instruction.js";
import type { Directive } from "./directive.js";

/** What an `each` says. */
interface WrittenLoop {
  readonly key: string | null;
  readonly item: string;
  readonly list: Expression;
  /** The condition after `where`. */
  readonly where: { readonly test: Expression } | null;
}

const LOOP_FORM = "It needs a name for the item, then in, then the list.";

/** `each="item in items"`. */
export const EACH: Directive<WrittenLoop> = {
  name: "each",
  form: 'each="item in items", each="item in items where item.active" or each="key, value in object"',
  explanation: "Writes this element once for each item. `$index`, `$number`, `$first`, `$last` and `$odd` tell which.",
  traits: ["drops", "opensChain"],
  parse(text, writing) {
    const scanner = new Scanner(text, writing);
    const first = readVariable(scanner);
    const second = scanner.skip(",") ? readVariable(scanner) : null;
    if (first === second)
      throw scanner.fault("The key and the value need different names.", scanner.index - first.length);
    if (scanner.isAtEnd || scanner.take(/in\s/y) === null) throw scanner.fault(LOOP_FORM);
    return {
      key: second === null ? null : first,
      item: second ?? first,
      ...parseList(text.slice(scanner.index), writing, scanner.index),
    };
  },
  layer: "control",
  lower({ key, item, list, where }, to) {
    if (to.isOneTurn) {
      if (where !== null)
        to.enclose({ code: Code.If, payload: null, operand: to.resolve(where.test, { isTest: true }) });
      return;
    }
    const variable = to.variables.next(LoopVariable.Count);
    const isKeyed = key !== null;
    let operand = to.resolve(asSettling(list));
    to.defineLoop(variable, item, key);
    if (where !== null)
      operand = expressionOf(Kind.Where, { variable, isKeyed }, operand, [
        operand,
        to.resolve(where.test, { isTest: true }),
      ]);
    to.enclose({ code: Code.Each, payload: { isKeyed, separator: separatorBefore(to.element) }, operand, variable });
  },
};

function readVariable(scanner: Scanner): string {
  const name = scanner.isAtEnd ? undefined : scanner.peek(/[^\s,]+/y)?.[0];
  if (name === undefined) throw scanner.fault(LOOP_FORM);
  if (/^\$|[.(){}|?]/.test(name)) throw scanner.fault("The item's name is one plain word.");
  scanner.index += name.length;
  return name;
}

function parseList(text: string, writing: Writing, origin: number): Pick<WrittenLoop, "list" | "where"> {
  const whole = orFault(() => parseReference(text, writing, "value", origin));
  const keyword = /(?<=\S)\s+where\s/.exec(outsideQuotes(text));
  if (keyword === null || hasWhereInArgument(whole, writing)) {
    if (whole instanceof GrammarError) throw whole;
    return { list: labelled(whole, text), where: null };
  }
  const start = keyword.index + keyword[0].length;
  const { ambiguousText } = new Scanner(text, writing);
  const listText = text.slice(0, keyword.index);
  const list = labelled(parseReference(listText, { ...writing, ambiguousText }, "value", origin), listText);
  return { list, where: { test: parseWhere(text.slice(start), writing, origin + start) } };
}

// The argument after the colon of a builder's own filter may be any text.
function hasWhereInArgument(list: Expression | GrammarError, { settings }: Writing): boolean {
  if (list instanceof GrammarError || list.kind !== Kind.Filter) return false;
  return Object.hasOwn(settings.filters, list.detail.name) && /\swhere\s/.test(list.detail.argument ?? "");
}

function parseWhere(text: string, writing: Writing, origin: number): Expression {
  const test = parseTest(text, writing, origin);
  const fact = [...partsOf(test)].find(
    ({ kind, name }) => kind === Kind.Name && LOOP_FACTS.some((known) => known === name),
  );
  if (fact === undefined) return test;
  throw new GrammarError(
    `${fact.name} counts the items that pass, so where cannot read it. Use if.`,
    origin + text.indexOf(fact.name),
  );
}

function separatorBefore({ file: { text }, start }: Element): Markup {
  let from = start;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  const lineBreak = /(?:\r\n?|\n)$/.exec(text.slice(Math.max(0, from - 2), from))?.[0];
  const indent = text.slice(from, start);
  return lineBreak === undefined ? NO_MARKUP : new Markup(lineBreak + indent, `\n${indent}`);
}
