import type { Expression } from "../../runtime/model/expression.js";
import { parseReference } from "../syntax/values.js";
import type { Directive } from "./directive.js";

/** `fields="name"`. `../passes/forms.ts` fills the controls. */
export const FIELDS: Directive<Expression> = {
  name: "fields",
  form: 'fields="name"',
  explanation: "Sets the inputs, selects and text areas in here from an object, by their names.",
  traits: [],
  parse: (text, writing) => parseReference(text, writing),
  layer: "tag",
  use: {},
  lower(data, { tag }) {
    tag.form = data;
  },
};
