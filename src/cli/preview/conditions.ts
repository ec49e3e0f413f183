// Lists the conditions and loops in the tree of a page, and forces them.
import { nameAt, partsOf } from "../../load/expression/compose.js";
import { type Expression, Kind, withOperands } from "../../load/expression/expression.js";
import { Code } from "../../load/tree/instruction.js";
import { type Parts, Step } from "../../load/tree/parts.js";
import { changeExpressions, visitParts } from "../../load/tree/visit.js";
import { Aliases } from "./aliases.js";

/** Globals for the builder. What is forced becomes one of these names, so that it counts as data and no sample shows. */
export const FORCING_GLOBALS = { forcedTrue: true, forcedFalse: false, forcedEmpty: [], forcedZero: 0 } as const;

/** All the conditions and loops of a page that test one thing. They are forced together. */
export interface Condition {
  /** The condition, or the list of a loop, with its white space made single. */
  readonly text: string;
  /** Whether only loops have it. A list can be emptied, but not made true. */
  isList: boolean;
  /** Each as `file:line`. */
  readonly places: Set<string>;
}

/** The conditions of one page. */
export class Conditions {
  readonly #found = new Map<string, Condition>();
  readonly #forced: ReadonlyMap<string, boolean>;

  constructor(forced: ReadonlyMap<string, boolean>) {
    this.#forced = forced;
  }

  /** Those of the trees so far, in the order of output. */
  get all(): Condition[] {
    return [...this.#found.values()];
  }

  /** Notes the conditions of a tree, and replaces those that are forced. */
  edit(root: Parts): void {
    const aliases = new Aliases();
    const lists = new Set<Expression>();
    visitParts(root, null, (part, _, visiting) => {
      if (part instanceof Step && part.code === Code.Let) aliases.define(part.variable, part.operand as Expression);
      if (part instanceof Step && part.code === Code.Each) lists.add(listOf(part.operand as Expression));
      changeExpressions(part, (expression) => {
        for (const inner of partsOf(expression)) this.#note(inner, lists.has(inner));
        return expression;
      });
      visiting.enter(null);
    });

    const emptied = [...lists].filter((list) => this.#valueFor(list) === false);
    const emptyPaths = emptied.flatMap((list) => aliases.pathOfList(list) ?? []);
    const force = (expression: Expression): Expression => {
      const value = this.#valueFor(expression);
      const global = lists.has(expression) ? forcedList(value) : forcedTest(value);
      const name = global ?? partOfEmptyList(aliases.pathOf(expression), emptyPaths);
      return name === null ? withOperands(expression, expression.operands.map(force)) : nameAt(name, expression.place);
    };
    visitParts(root, null, (part, _, visiting) => {
      changeExpressions(part, force);
      visiting.enter(null);
    });
  }

  #note({ label, place }: Expression, isList: boolean): void {
    if (label === null) return;
    const text = tidy(label);
    const condition = this.#found.get(text) ?? { text, isList, places: new Set() };
    condition.isList &&= isList;
    condition.places.add(`${place.template}:${place.line}`);
    this.#found.set(text, condition);
  }

  #valueFor({ label }: Expression): boolean | undefined {
    return label === null ? undefined : this.#forced.get(tidy(label));
  }
}

type Forcing = keyof typeof FORCING_GLOBALS | null;

function forcedTest(value: boolean | undefined): Forcing {
  if (value === undefined) return null;
  return value ? "forcedTrue" : "forcedFalse";
}

function forcedList(value: boolean | undefined): Forcing {
  return value === false ? "forcedEmpty" : null;
}

// The rest of the page agrees with an emptied loop: the list is empty wherever it is read, and its length is 0.
function partOfEmptyList(path: string | null, emptyPaths: readonly string[]): Forcing {
  if (path === null) return null;
  if (emptyPaths.includes(path)) return "forcedEmpty";
  return emptyPaths.includes(path.replace(/\.(?:length|size)$/, "")) ? "forcedZero" : null;
}

function listOf(loop: Expression): Expression {
  return loop.kind === Kind.Where ? (loop.operands[0] as Expression) : loop;
}

function tidy(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}
