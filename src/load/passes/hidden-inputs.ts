// A hidden input beside a checkbox or a multiple select of its name holds what the form submits when nothing is picked.

import { Wording } from "../../runtime/model/filled-pattern.js";
import { CHOICE_END, type FieldSpec, withoutBrackets } from "../../runtime/model/specs.js";
import { listOfValues, variableAt } from "../expression/compose.js";
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import { Code } from "../tree/instruction.js";
import { type Parts, Step } from "../tree/parts.js";
import type { Tag } from "../tree/tag.js";

/** A control in a form. */
interface Control {
  readonly tag: Tag;
  /** The nearest region round it that a condition may leave out. */
  readonly branch: Parts;
  /** The spelling of its name. */
  readonly spelling: string;
  readonly name: Expression;
  readonly type: Expression;
}

const FROM_DATA = "{";
const CHOICE = new Wording(["", " ", CHOICE_END]);

/**
 * Pairs the hidden inputs and checkboxes of one form, whichever of the two comes first and whatever file it is in.
 * Where only the data can tell, the input looks ahead through the form as it is written.
 */
export class HiddenInputs {
  /** The variable of the form's step. */
  readonly variable: number;
  readonly #choices: Control[] = [];
  readonly #inputs: (readonly [Control, Step])[] = [];
  readonly #branches = new Map<Parts, number>();

  constructor(variable: number) {
    this.variable = variable;
  }

  /** Takes note of an input that may be hidden, and of the step that fills it. */
  addInput(control: Control, filling: Step): void {
    this.#inputs.push([control, filling]);
  }

  /** Takes note of a control that may submit nothing unless something is picked. */
  addChoice(control: Control): void {
    const { kind, detail } = control.type;
    if (kind !== Kind.Constant || String(detail).toLowerCase() === "checkbox") this.#choices.push(control);
  }

  /** Tells the inputs what they need to keep their values, once all controls are known. */
  pair(): void {
    const certain = new Set(this.#choices.filter(hasFixedType).map((choice) => this.#keyOf(choice)));
    const names = new Set(this.#choices.map(({ spelling }) => withoutBrackets(spelling)));
    const starts = new Set(this.#choices.map(startOf));
    const openStarts = new Set(this.#choices.filter(hasNameFromData).map(startOf));
    let looksAhead = false;
    for (const [input, filling] of this.#inputs) {
      const hasNamesake = names.has(withoutBrackets(input.spelling));
      (filling.payload as FieldSpec).keepsHidden = hasNamesake;
      if (certain.has(this.#keyOf(input))) continue;
      if (!hasNamesake && !mayMeet(startOf(input), hasNameFromData(input) ? starts : openStarts)) continue;
      const { operands } = filling.operand as Expression;
      filling.operand = listOfValues([...operands, variableAt(this.variable, input.name)], operands[0] as Expression);
      looksAhead = true;
    }
    for (const { tag, type, name } of looksAhead ? this.#choices : []) {
      const operand = expressionOf(Kind.Pattern, CHOICE, name, [type, name]);
      tag.content = [tag.content, new Step({ code: Code.Choice, payload: null, operand })];
    }
  }

  // Two controls with one key are shown together, and have the same name.
  #keyOf({ spelling, branch }: Control): string {
    if (!this.#branches.has(branch)) this.#branches.set(branch, this.#branches.size);
    return `${this.#branches.get(branch)} ${withoutBrackets(spelling)}`;
  }
}

function hasFixedType({ type }: Control): boolean {
  return type.kind === Kind.Constant;
}

function hasNameFromData({ spelling }: Control): boolean {
  return spelling.includes(FROM_DATA);
}

// Names that start with different characters are never the same, so most forms need not look ahead.
function startOf({ spelling }: Control): string {
  return spelling.charAt(0);
}

function mayMeet(start: string, others: ReadonlySet<string>): boolean {
  return start === FROM_DATA ? others.size > 0 : others.has(start) || others.has(FROM_DATA);
}
