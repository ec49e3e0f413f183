// The steps that fill one form control.

import { targetOfInput } from "../../runtime/data/controls.js";
import { isObject } from "../../runtime/data/kinds.js";
import { takesDates } from "../../runtime/data/moments.js";
import { type Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import type { FieldSpec } from "../../runtime/model/specs.js";
import { constant, either, listOfValues } from "../expression/compose.js";
import { type Expression, expressionOf, Kind, withOperands } from "../expression/expression.js";
import { newAttribute } from "../parse/attributes.js";
import { Element } from "../parse/tree.js";
import { Code } from "../tree/instruction.js";
import { Bound, flatParts, Step, type Variables, valueStep } from "../tree/parts.js";
import { type PageAttribute, showsSample, subjectOf, type Tag } from "../tree/tag.js";
import type { HiddenInputs, InForm } from "./hidden-inputs.js";
import { spellingOf } from "./spelling.js";

/** An element with `fields`. */
export interface Form {
  readonly data: Expression;
  /** How many others stand round it, or `null` for none. */
  readonly group: string | null;
  readonly hiddenInputs: HiddenInputs;
  /** For each fixed name, how many of the text inputs so far are sure to be written. */
  readonly turns: Map<string, number>;
}

/** A `<select>` whose options data picks: by its `sub:value`, or by its name in a form. */
export interface Select {
  readonly tag: Tag;
  readonly value: Expression | null;
  readonly name: Expression | null;
}

/** What a step has to know of its control: its name, type, own value and step. */
type Properties = readonly (Expression | null)[];

const DATE_ATTRIBUTES: readonly string[] = ["value", "min", "max"];

/** Gives form controls their steps. */
export class Controls {
  readonly #variables: Variables;
  readonly #timeZone: string;

  constructor(variables: Variables, timeZone: string) {
    this.#variables = variables;
    this.#timeZone = timeZone;
  }

  /** The text of an attribute, worked out once for the attribute and for the steps; `null` if the element lacks it. */
  propertyOf(tag: Tag, name: string): Expression | null {
    const attribute = tag.records.length > 0 ? tag.ensure(name) : tag.attribute(name);
    if (attribute === undefined) return null;
    attribute.value &&= tag.hold(attribute.value, this.#variables);
    const sample = constant(attribute.sample?.value ?? null, attribute.value ?? subjectOf(tag));
    if (attribute.value === null) return sample;
    return showsSample(attribute) ? either(attribute.value, sample) : attribute.value;
  }

  /** The value of a `sub:NAME` as it is, and not as text. */
  givenTo(tag: Tag, attribute: PageAttribute): Expression {
    const value = attribute.value as Expression;
    const isLonePiece =
      value.kind === Kind.Pattern && value.operands.length === 1 && value.detail.literals.join("") === "";
    const given = tag.hold(isLonePiece ? (value.operands[0] as Expression) : value, this.#variables);
    attribute.value = isLonePiece ? withOperands(value, [given]) : given;
    return given;
  }

  /** Lets a form's data, and dates from `sub:value`, `sub:min` and `sub:max`, fill an `<input>`. */
  fillInput(tag: Tag, form: Form | null, standing: InForm): void {
    const hasRecords = tag.records.length > 0;
    // The name in a record is like no other.
    const spelling = hasRecords ? `{${this.#variables.next()}}` : spellingOf(tag.attribute("name"));
    const isTypeFromData = hasRecords || Boolean(tag.attribute("type")?.value);
    const type = tag.fixed("type")?.toLowerCase() ?? "text";
    const mayTakeDates = isTypeFromData || takesDates(type);
    const hasOwnValue = Boolean(tag.attribute("value")?.value) && !tag.attribute("value")?.isOnlyFromRecords;
    if (hasRecords) for (const name of DATE_ATTRIBUTES) tag.ensure(name);
    const dates = mayTakeDates
      ? tag.attributes.filter(({ name, value }) => DATE_ATTRIBUTES.includes(name) && value !== null)
      : [];
    const name = form && this.propertyOf(tag, "name");
    const targets = name === null ? [] : targetsOf(isTypeFromData ? null : type, hasOwnValue);
    if (dates.length === 0 && targets.length === 0) return;

    const givens = dates.map((attribute) => this.givenTo(tag, attribute));
    const kind = this.propertyOf(tag, "type");
    const step = mayTakeDates ? this.propertyOf(tag, "step") : null;
    for (const [index, attribute] of dates.entries()) {
      attribute.controls = [
        this.#step(givens[index] as Expression, [null, kind, null, step], { target: "value", bare: bareOf(attribute) }),
      ];
    }
    if (form === null || name === null) return;
    const control = { tag, standing, spelling, name, type: kind ?? constant(type, name) };
    form.hiddenInputs.addChoice(control);
    const earliestTurn = form.turns.get(spelling) ?? 0;
    for (const target of targets) {
      const ownValue = target === "checked" ? this.propertyOf(tag, "value") : this.#valueOfRecords(tag);
      const spec = { target, keepsHidden: hasOwnValue, earliestTurn };
      const filling = this.#addFromForm(tag.ensure(target), form, [name, kind, ownValue, step], spec);
      if (target === "value" && !hasOwnValue) form.hiddenInputs.addInput(control, filling);
    }
    const takesTurn = !isTypeFromData && type !== "hidden" && targets[0] === "value" && name.kind === Kind.Constant;
    if (takesTurn && standing.isCertain && tag.tags === "written") form.turns.set(spelling, earliestTurn + 1);
  }

  // Only the data can tell whether the record of a sub:* has a value.
  #valueOfRecords(tag: Tag): Expression | null {
    return tag.records.length === 0 ? null : this.givenTo(tag, tag.ensure("value"));
  }

  /** Lets the value of its select, or a form's data, pick an `<option>`. */
  pickOption(tag: Tag, select: Select, form: Form | null): void {
    const ownValue = this.propertyOf(tag, "value");
    const properties = [select.name, null, tag.sourceText === null ? ownValue : this.#submittedBy(tag, ownValue), null];
    const selected = tag.ensure("selected");
    const spec = { target: "selected", takesNull: takesNull(tag, select.tag) } as const;
    if (select.value !== null)
      selected.controls = [this.#step(select.value, properties, { ...spec, bare: bareOf(selected) })];
    if (form !== null && select.name !== null) this.#addFromForm(selected, form, properties, spec);
  }

  #submittedBy(option: Tag, ownValue: Expression | null): Expression {
    const [only, ...others] = flatParts(option.content);
    const isLoneValue =
      only instanceof Step &&
      only.code === Code.Value &&
      only.first.length === 0 &&
      others.length === 0 &&
      !option.isTranslated;
    if (isLoneValue) only.operand = option.hold(only.operand as Expression, this.#variables);
    const text = (isLoneValue ? only.operand : option.sourceText) as Expression;
    return ownValue === null ? text : expressionOf(Kind.Fallback, "null", text, [ownValue, text]);
  }

  /** Gives a translated option with no value its source text as one. The form then submits what it did. */
  keepSourceText(tag: Tag): void {
    const text = tag.sourceText as Expression;
    const attribute = tag.ensure("value");
    if (text.kind === Kind.Constant) attribute.sample = newAttribute("value", text.detail as string, -1);
    else attribute.controls = [this.#step(text, [], { target: "optionText", bare: bareOf(attribute) })];
  }

  /** Lets the `value` among the entries of its records take the place of the content of a `<textarea>`. */
  fillTextareaFromRecords(tag: Tag): void {
    const attribute = tag.ensure("value");
    tag.content = [valueStep(attribute.value as Expression, tag.context, [tag.content])];
    attribute.value = null;
  }

  /** Lets a form's data take the place of the content of a `<textarea>`. */
  fillTextarea(tag: Tag, form: Form): void {
    const name = this.propertyOf(tag, "name");
    if (name === null) return;
    const step = this.#step(fieldOf(form, name), [name], {
      target: "textarea",
      isFromForm: true,
      group: form.group,
    });
    // A bind offers what the page shows, which is this text.
    const [first] = flatParts(tag.content);
    const content = first instanceof Bound ? first.content : tag.content;
    step.first = content.splice(0, content.length, step);
  }

  // The form's data goes first, then a sub:NAME, then what is written.
  #addFromForm(attribute: PageAttribute, form: Form, properties: Properties, spec: Partial<FieldSpec>): Step {
    const step = this.#step(fieldOf(form, properties[0] as Expression), properties, {
      ...spec,
      isFromForm: true,
      group: form.group,
      bare: bareOf(attribute),
    });
    attribute.controls = [step, ...attribute.controls];
    return step;
  }

  #step(given: Expression, properties: Properties, spec: Partial<FieldSpec>): Step {
    const payload: FieldSpec = {
      target: "value",
      isFromForm: false,
      timeZone: this.#timeZone,
      group: null,
      keepsHidden: false,
      earliestTurn: 0,
      takesNull: false,
      bare: NO_MARKUP,

      ...spec,
    };
    const texts = properties.map((property) => property ?? constant(null, given));
    const isFixed = texts.every(({ kind, detail }) => kind === Kind.Constant && !isObject(detail));
    const list = isFixed
      ? constant(
          texts.map(({ detail }) => detail),
          given,
        )
      : expressionOf(Kind.List, "texts", given, texts);
    return new Step({ code: Code.Field, payload, operand: listOfValues([given, list], given) });
  }
}

// The attributes of an input that a form's data may set. `type` is `null` if it comes from data.
function targetsOf(type: string | null, hasOwnValue: boolean): FieldSpec["target"][] {
  if (type === null) return ["value", "checked"];
  const target = type === "hidden" && hasOwnValue ? null : targetOfInput(type);
  return target === null ? [] : [target];
}

function fieldOf({ data }: Form, name: Expression): Expression {
  return expressionOf(Kind.Field, null, data, [data, name]);
}

function bareOf({ name, lead }: PageAttribute): Markup {
  return tagMarkup(`${/^\s/.test(lead) ? lead : ` ${lead}`}${name}`);
}

// With nothing picked a browser shows the first option that is enabled, so that one need not be marked.
function takesNull(option: Tag, select: Tag): boolean {
  if (select.attribute("multiple") !== undefined) return false;
  const isFirst = select.element.children.find((child) => child instanceof Element) === option.element;
  return !isFirst || option.attribute("disabled")?.sample != null || option.isRepeated;
}
