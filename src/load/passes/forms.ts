// The controls that `fields` fills, and those whose `sub:value` is more than an attribute.

import { constant } from "../expression/compose.js";
import { type Expression, Has } from "../expression/expression.js";
import { type Environment, report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { withFilter } from "../syntax/positions.js";
import { Code } from "../tree/instruction.js";
import { Bound, flatParts, Insertion, type Part, type Parts, Step, type Variables } from "../tree/parts.js";
import { Tag } from "../tree/tag.js";
import { visitParts } from "../tree/visit.js";
import { Controls, type Form, type Select } from "./controls.js";
import { HiddenInputs, type InForm } from "./hidden-inputs.js";
import { spellingOf } from "./spelling.js";

/** The nearest element with `fields` round a part, and the nearest select that data fills. */
interface Position {
  readonly form: Form | null;
  readonly select: Select | null;
  readonly standing: InForm;
}

/** The elements and directives that {@link fillForms} is about. */
export const FORM_PARTS: readonly string[] = ["fields", "input", "select", "option", "textarea"];

/** Gives each form control in a tree the steps that fill it from data, if it needs any. */
export function fillForms(root: Parts, variables: Variables, environment: Environment): void {
  const controls = new Controls(variables, environment.settings.timeZone);
  const hiddenInputs = new Set<HiddenInputs>();
  const outermost = { form: null, select: null, standing: { branch: null, isCertain: true, isInSnippet: false } };
  visitParts<Position>(root, outermost, (part, outer, visiting) => {
    if (!(part instanceof Tag)) {
      const inValues = { ...outer, standing: { ...outer.standing, isCertain: false } };
      visiting.enter(inValues, (region) => ({ ...outer, standing: standingIn(part, region, outer.standing) }));
      return;
    }
    const form = part.form === null ? outer.form : startForm(part, outer.form, variables);
    const standing = {
      branch: outer.standing.branch,
      isCertain: (outer.standing.isCertain || form !== outer.form) && part.snippet === null,
      isInSnippet: (outer.standing.isInSnippet && outer.form !== null) || part.snippet !== null,
    };
    const { element } = part;
    let { select } = outer;
    if (element.is("textarea") && part.records.length > 0) controls.fillTextareaFromRecords(part);
    if (element.is("select")) select = selectOf(part, form, standing, controls, environment) ?? select;
    else if (element.is("input")) controls.fillInput(part, form, standing);
    else if (element.is("textarea") && form !== null) controls.fillTextarea(part, form);
    else if (element.is("option")) fillOption(part, { form, select }, controls);
    if (form !== null && form !== outer.form) {
      hiddenInputs.add(form.hiddenInputs);
      const variable = outer.form === null ? form.hiddenInputs.variable : -1;
      part.content = [new Step({ code: Code.Form, payload: form.group, variable }, part.content)];
    }
    visiting.enter({ form, select, standing });
  });
  for (const inputs of hiddenInputs) inputs.pair();
}

function standingIn(part: Part, region: Parts, outer: InForm): InForm {
  const code = part instanceof Step ? part.code : null;
  return {
    branch: code === Code.If ? { step: part, region, outer: outer.branch } : outer.branch,
    isCertain: outer.isCertain && (part instanceof Bound || code === Code.Let || code === Code.Form),
    isInSnippet: outer.isInSnippet,
  };
}

function startForm(tag: Tag, outer: Form | null, variables: Variables): Form {
  const data = tag.hold(tag.form as Expression, variables);
  tag.form = null;
  return {
    data,
    group: outer === null ? null : `${Number(outer.group) + 1}`,
    turns: new Map(),
    hiddenInputs: outer?.hiddenInputs ?? new HiddenInputs(variables.next()),
  };
}

function fillOption(tag: Tag, { form, select }: Pick<Position, "form" | "select">, controls: Controls): void {
  if (tag.tags === "none") return;
  const gainsValue = tag.isTranslated && tag.sourceText !== null;
  // The value comes before `selected`, but only what the source has counts as the option's own.
  const attributeCount = tag.attributes.length;
  if (select !== null) controls.pickOption(tag, select, form);
  if (gainsValue) {
    const added = tag.attributes.splice(attributeCount);
    controls.keepSourceText(tag);
    tag.attributes.push(...added.filter(({ name }) => name !== "value"));
  }
  tag.sourceText = null;
}

function selectOf(
  tag: Tag,
  form: Form | null,
  standing: InForm,
  controls: Controls,
  environment: Environment,
): Select | null {
  const value = valueOfSelect(tag, controls, environment);
  const spelling = spellingOf(tag.attribute("name"));
  const name = form && controls.propertyOf(tag, "name");
  if (name !== null && tag.attribute("multiple") !== undefined)
    form?.hiddenInputs.addChoice({ tag, standing, spelling, name, type: constant("checkbox", name) });
  return value === null && name === null ? null : { tag, value, name };
}

// The value of a select is the option that is picked, so it is no attribute.
function valueOfSelect(tag: Tag, controls: Controls, environment: Environment): Expression | null {
  const isWritten = tag.attribute("value") !== undefined;
  const attribute = tag.records.length > 0 ? tag.ensure("value") : tag.attribute("value");
  if (!attribute?.value) return null;
  const late = lateOptionsOf(tag);
  const reason = `cannot pick among the options that "${late?.name}" brings later. Make them with each, or give them sub:selected.`;
  if (late !== null && !isWritten) {
    // Only the data can tell whether the record of a sub:* has a value.
    attribute.value = withFilter(attribute.value, "noEntry?", `its value ${reason}`, environment.settings);
    return null;
  }
  const value = controls.givenTo(tag, attribute);
  Object.assign(attribute, { value: null, sample: null });
  if (late !== null) report(environment, badTemplate(`sub:value ${reason}`, value.place));
  return value;
}

function lateOptionsOf(select: Tag): Expression | null {
  if (select.filling === "source") return null;
  const parts = [...flatParts(select.content)].flatMap((part) =>
    part instanceof Bound ? [...flatParts(part.content)] : [part],
  );
  return parts.map(lateContentOf).find((late) => late !== null) ?? null;
}

// The name or value by which a part brings content that is not known at load.
function lateContentOf(part: Part): Expression | null {
  if (part instanceof Insertion) return part.isInserted ? null : part.target;
  const value = part instanceof Step && part.code === Code.Value ? part.operand : null;
  return value !== null && (value.has & Has.Name) !== 0 ? value : null;
}
