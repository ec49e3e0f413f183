import { joinPattern } from "../../runtime/escape/pattern.js";
import { type Expression, Kind } from "../expression/expression.js";
import type { PageAttribute } from "../tree/tag.js";

/** Two attributes that are spelled alike here have the same text, whatever the data. What data gives is in braces. */
export function spellingOf(attribute: PageAttribute | undefined): string {
  return attribute?.value ? spell(attribute.value) : (attribute?.sample?.value ?? "");
}

function spell({ kind, detail, operands, name }: Expression): string {
  if (kind === Kind.Constant && typeof detail === "string") return detail;
  if (kind === Kind.Pattern) return joinPattern(detail.literals, operands.map(spell));
  const own =
    kind === Kind.Filter
      ? `${detail.name}:${detail.argument}`
      : `${kind === Kind.Variable ? detail.variable : ""} ${name}`;
  return `{${own} ${kind === Kind.Name ? "" : operands.map(spell).join()}}`;
}
