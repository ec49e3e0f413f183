// A hidden input beside a checkbox or a multiple select of its name holds what the form submits when nothing is picked.

import { Wording } from "../../runtime/model/filled-pattern.js";
import { CHOICE_END, type FieldSpec, withoutBrackets } from "../../runtime/model/specs.js";
import { listOfValues, variableAt } from "../expression/compose.js";
import { type Expression, expressionOf, Kind } from "../expression/expression.js";
import { Code } from "../tree/instruction.js";
import { type Parts, Step } from "../tree/parts.js";
import type { Tag } from "../tree/tag.js";

/** One region of a condition, and the branch round that. */
interface Branch {
  readonly step: object;
  readonly region: Parts;
  readonly outer: Branch | null;
}

/** Where a control stands in its form. */
export interface InForm {
  readonly branch: Branch | null;
  /** Whether the form writes it exactly once, whatever the data is. */
  readonly isCertain: boolean;
  /** Whether a snippet stands between the form and it. */
  readonly isInSnippet: boolean;
}

/** A control in a form. */
interface Control {
  readonly tag: Tag;
  readonly standing: InForm;
  /** The spelling of its name. */
  readonly spelling: string;
  readonly name: Expression;
  readonly type: Expression;
}

// In the spelling of a name, this starts a part that data gives.
const FROM_DATA = "{";
const CHOICE = new Wording(["", " ", CHOICE_END]);

/**
 * Pairs the hidden inputs and checkboxes of one form, whichever of the two comes first and whatever file it is in.
 * Where only the data can tell, the input looks ahead through the form as it is written.
 */
export class HiddenInputs {
  /** The variable of the form's step. */
  readonly variable: number;
  /** By their names. */
  readonly #choices = new Map<string, Control[]>();
  readonly #inputs: (readonly [Control, Step])[] = [];

  constructor(variable: number) {
    this.variable = variable;
  }

  /** Takes note of an input if it may be hidden, and of the step that fills it. */
  addInput(control: Control, filling: Step): void {
    if (mayHaveType(control, "hidden")) this.#inputs.push([control, filling]);
  }

  /** Takes note of a control if it may submit nothing unless something is picked. */
  addChoice(control: Control): void {
    if (!mayHaveType(control, "checkbox")) return;
    const name = withoutBrackets(control.spelling);
    if (!this.#choices.has(name)) this.#choices.set(name, []);
    this.#choices.get(name)?.push(control);
  }

  /** Tells the inputs what they need to keep their values, once all controls are known. */
  pair(): void {
    // Looking ahead would call a snippet that a fragment has no need of.
    const visible = [...this.#choices.values()].flat().filter(({ standing }) => !standing.isInSnippet);
    const starts = new Set(visible.map(startOf));
    const openStarts = new Set(visible.filter((choice) => !isFixed(choice)).map(startOf));
    let looksAhead = false;
    for (const [input, filling] of this.#inputs) {
      const namesakes = this.#choices.get(withoutBrackets(input.spelling)) ?? [];
      if (namesakes.some((choice) => arePair(input, choice))) {
        (filling.payload as FieldSpec).keepsHidden = true;
      } else if (mayMeet(startOf(input), isFixed(input) && namesakes.length === 0 ? openStarts : starts)) {
        const { operands } = filling.operand as Expression;
        filling.operand = listOfValues([...operands, variableAt(this.variable, input.name)], operands[0] as Expression);
        looksAhead = true;
      }
    }
    for (const { tag, type, name } of looksAhead ? visible : []) {
      const operand = expressionOf(Kind.Pattern, CHOICE, name, [type, name]);
      tag.content = [tag.content, new Step({ code: Code.Choice, payload: null, operand })];
    }
  }
}

function mayHaveType({ type }: Control, wanted: string): boolean {
  return type.kind !== Kind.Constant || String(type.detail).toLowerCase() === wanted;
}

function isFixed({ type, spelling }: Control): boolean {
  return type.kind === Kind.Constant && !spelling.includes(FROM_DATA);
}

// Two namesakes are no pair for sure if data gives both their types, or if one is shown only when the other is not.
function arePair(input: Control, choice: Control): boolean {
  if (input.type.kind !== Kind.Constant && choice.type.kind !== Kind.Constant) return false;
  const regions = new Map(branchesOf(input).map(({ step, region }) => [step, region]));
  return branchesOf(choice).every(({ step, region }) => (regions.get(step) ?? region) === region);
}

function branchesOf({ standing }: Control): Branch[] {
  const branches: Branch[] = [];
  for (let { branch } = standing; branch !== null; branch = branch.outer) branches.push(branch);
  return branches;
}

// Names that start with different characters are never the same, so most forms need not look ahead.
function startOf({ spelling }: Control): string {
  return spelling.charAt(0);
}

function mayMeet(start: string, others: ReadonlySet<string>): boolean {
  return start === FROM_DATA ? others.size > 0 : others.has(start) || others.has(FROM_DATA);
}
