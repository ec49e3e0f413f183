// Content whose shape is known at load is taken apart: what a page or a tag gives, a pattern, and the branches of a plural.

import { escapeText } from "../../runtime/escape/html.js";
import { jsonStretchesOf } from "../../runtime/escape/json-pattern.js";
import { holdsJSON } from "../../runtime/escape/json-urls.js";
import { holdsURL } from "../../runtime/escape/xml-policy.js";
import { type Context, Markup } from "../../runtime/model/markup.js";
import { fitsIn } from "../../runtime/run/content.js";
import { constant, isResultOf, mayBeUnbound, variableAt } from "../expression/compose.js";
import { type Expression, type ExpressionOf, expressionOf, Kind } from "../expression/expression.js";
import type { Element } from "../parse/tree.js";
import { type Environment, report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { withFilter } from "../syntax/positions.js";
import { Code } from "../tree/instruction.js";
import { type Draft, ifStep, letStep, type Parts, Reused, Step, type Variables, valueStep } from "../tree/parts.js";
import { Tag } from "../tree/tag.js";
import { visitParts } from "../tree/visit.js";
import { checkedPieces, openersIn } from "./content-pieces.js";

/** Puts markup and simpler steps in the place of each value whose shape is known at load. */
export function inlineContent(root: Parts, variables: Variables, environment: Environment): void {
  const openers = new Map<Element, string>();
  visitParts(root, "", (part, outer, visiting) => {
    if (part instanceof Tag && part.context.endsWith(":script"))
      for (const [element, opener] of openersIn(part.element)) openers.set(element, opener);
    const opener = (part instanceof Tag && openers.get(part.element)) || outer;
    const parts =
      part instanceof Step && part.code === Code.Value
        ? new Inliner(variables, environment, opener).partsFor(
            part.operand as Expression,
            part.payload as Context,
            part.first,
          )
        : null;
    if (parts === null) {
      visiting.enter(opener);
    } else {
      visiting.replace(parts);
      visiting.enterRegion(parts, opener);
    }
  });
}

class Inliner {
  readonly #variables: Variables;
  readonly #environment: Environment;
  /** In a script, the start of the string or the comment that the value stands in. */
  readonly #opener: string;

  constructor(variables: Variables, environment: Environment, opener: string) {
    this.#opener = opener;
    this.#variables = variables;
    this.#environment = environment;
  }

  /** What stands for a value as content; `null` if it stays one value. */
  partsFor(value: Expression, context: Context, sample: Parts): Parts | null {
    // A URL is guarded whole.
    if (holdsURL(context)) return null;
    // Content of another kind goes as a value, to be escaped or refused.
    if (value.kind === Kind.Draft)
      return fitsIn((value.detail as Draft).context, context) ? (value.detail as Draft).parts : null;
    // The text of a prop is the template's own, so Vue's braces in it stay together.
    if (
      value.kind === Kind.Constant &&
      context === "html" &&
      typeof value.detail === "string" &&
      value.detail.includes("{")
    )
      return [new Markup(escapeText(value.detail), value.detail)];
    if (value.kind === Kind.Select) return this.#branches(value, context);
    if (value.kind === Kind.Pattern && value.operands.length > 0) return this.#pattern(value, context);
    if (value.kind === Kind.Pattern && /[{}]/.test(value.name)) return this.#pattern(value, context);
    const hasMarkup = (result: Expression, index: number): boolean =>
      isResultOf(value, index) &&
      (result.kind === Kind.Draft || (result.kind === Kind.Pattern && this.#environment.keepsSamples));
    return value.kind === Kind.Choose && value.operands.some(hasMarkup) ? this.#choice(value, context, sample) : null;
  }

  #choice({ operands }: Expression, context: Context, sample: Parts): Parts {
    const last = operands.length - 1;
    const unboundCount = operands.filter(
      (operand, index) => (index % 2 === 1 || index === last) && mayBeUnbound(operand),
    ).length;
    const shown = unboundCount > 1 ? [new Reused(sample)] : sample;
    const write = (result: Expression): Parts => [valueStep(result, context, mayBeUnbound(result) ? shown : [])];
    let parts = write(operands[last] as Expression);
    for (let index = last - 2; index >= 0; index -= 2)
      parts = [ifStep(operands[index] as Expression, write(operands[index + 1] as Expression), parts)];
    return parts;
  }

  // The key of the branch is worked out once, and then compared with each.
  #branches(select: ExpressionOf<Kind.Select>, context: Context): Parts {
    const [key, ...branches] = select.operands as [Expression, ...Expression[]];
    const step = letStep(this.#variables.next(), key);
    const { timeZone } = this.#environment.settings;
    const partsAt = (index: number): Parts => {
      const branch = branches[index] as Expression;
      return branch.kind === Kind.Pattern ? this.#pattern(branch, context) : [valueStep(branch, context)];
    };
    step.first = select.detail.reduceRight(
      (otherwise, name, index): Parts => {
        if (name === "other") return otherwise;
        const test = expressionOf(Kind.Compare, { operator: "==", timeZone }, select, [
          variableAt(step.variable, select),
          constant(name, select),
        ]);
        return [ifStep(test, partsAt(index), otherwise)];
      },
      partsAt(select.detail.indexOf("other")),
    );
    return [step];
  }

  #pattern(pattern: ExpressionOf<Kind.Pattern>, context: Context): Parts {
    const { literals: all } = pattern.detail;
    const isRaw = context === "json" || context.startsWith("raw:");
    if (isRaw && all.some((literal) => /<[/!]/.test(literal))) {
      report(
        this.#environment,
        badTemplate(
          'This pattern could end its element: it holds "</" or "<!". Put that text in the data.',
          pattern.place,
        ),
      );
    }
    const stretches = holdsJSON(context) ? jsonStretchesOf(all) : [{ literals: all, first: 0, isInside: false }];
    const operands = checkedPieces(pattern, context, this.#opener, this.#environment);
    return stretches.map(({ literals, first, isInside }): Parts => {
      const pieces = operands.slice(first, first + literals.length - 1);
      if (isInside) return [valueStep(this.#jsonString(literals, pieces), context)];
      return literals.map((literal, index): Parts => {
        const piece = pieces[index];
        return [
          new Markup(isRaw ? literal : escapeText(literal), literal),
          ...(piece === undefined ? [] : [valueStep(piece, context)]),
        ];
      });
    });
  }

  // A string with pieces is put together first, so that a URL in it is judged whole.
  #jsonString(literals: readonly string[], pieces: readonly Expression[]): Expression {
    const texts = expressionOf(Kind.List, "texts", pieces[0] as Expression, pieces);
    return withFilter(texts, "jsonString?", JSON.stringify(literals), this.#environment.settings);
  }
}
