// A hidden input beside a checkbox or a multiple select of its name holds what the form submits when nothing is picked.

import { joinPattern } from "../../runtime/escape/pattern.js";
import type { FieldSpec } from "../../runtime/model/specs.js";
import { type Expression, Kind } from "../expression/expression.js";
import type { PageAttribute } from "../tree/tag.js";

/** Pairs the hidden inputs and checkboxes of one form, whichever of the two comes first and whatever file it is in. */
export class HiddenInputs {
  readonly #choices = new Set<string>();
  /** The names of inputs whose type comes from data. Each may be the checkbox of an input that is written as hidden. */
  readonly #untyped = new Set<string>();
  readonly #inputs: { field: FieldSpec; name: string; isTypeWritten: boolean }[] = [];

  /** Takes note of an input. */
  add(field: FieldSpec, spelledName: string, spelledType: string): void {
    const name = withoutBrackets(spelledName);
    const isTypeWritten = !spelledType.includes("{");
    if (spelledType.toLowerCase() === "checkbox") this.#choices.add(name);
    else if (field.target === "value") this.#inputs.push({ field, name, isTypeWritten });
    if (!isTypeWritten) this.#untyped.add(name);
  }

  /** Takes note of a control that submits nothing unless something is picked. */
  addChoice(spelledName: string): void {
    this.#choices.add(withoutBrackets(spelledName));
  }

  /** Marks the fields that must keep their value, once all controls are known. */
  pair(): void {
    for (const { field, name, isTypeWritten } of this.#inputs)
      field.keepsHidden ||= this.#choices.has(name) || (isTypeWritten && this.#untyped.has(name));
  }
}

function withoutBrackets(name: string): string {
  return name.replace(/\[\]$/, "");
}

/** Two attributes that are spelled alike here have the same text, whatever the data. */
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
