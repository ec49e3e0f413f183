// What to say when an expression stops at something that it cannot hold, which is often another language's habit.
import type { GrammarError, Scanner } from "./scanner.js";

const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/(?<=\?)\./y, "The ? goes after the whole path, as in user.name?, and covers each of its steps."],
  [/(?:\?|(?<=\?\s*))[^:]+:/y, "A choice has white space round its ? and its :, as in a ? b : c."],
  [/\?/y, "A ? goes straight after a name, before any filters. A choice has white space round it, as in a ? b : c."],
  [/:/y, "A : belongs to a choice, with white space round it, as in a ? b : c."],
  [/!==/y, "Write != for this."],
  [/=[<>]/y, "Write <= or >= for this."],
  [/=/y, "Write == for this."],
  [/&/y, "Write and for this."],
  [/!(?!=)/y, "Write not for this."],
  [/[<>!]/y, "A comparison has two sides. Join several with and."],
  [/,/y, "A list goes in square brackets, as in kind in ['a', 'b']."],
  [/\[/y, "The [ of a member goes straight after its holder, as in rows[i]."],
  [/\]/y, "A ] was not opened."],
  [/\(/y, "A template makes no calls. Use a getter or a filter."],
  [/\)/y, "A ) was not opened."],
  [/[{}]/y, "An expression needs no braces. For text with data in it, use quotes, as in 'Page {n}'."],
  [
    /[-+*/%]/y,
    "A template has no arithmetic operators. Use the filters plus and minus, or work it out in the program.",
  ],
];

/** The error for what comes next, which cannot follow an expression. */
export function unexpected(scanner: Scanner): GrammarError {
  const slip = scanner.isAtEnd ? undefined : SLIPS.find(([expression]) => scanner.peek(expression) !== null);
  return scanner.fault(
    slip?.[1] ??
      "Only an operator such as and, or, == or ?? can follow here. Text goes in quotes, and a name with signs or operators in backticks.",
  );
}
