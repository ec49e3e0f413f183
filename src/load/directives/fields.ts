import type { Expression } from "../expression/expression.js";
import { asSettling } from "../expression/unbound.js";
import { parseReference } from "../syntax/values.js";
import type { Directive } from "./directive.js";

/** `fields="name"`. `../passes/forms.ts` fills the controls. */
export const FIELDS: Directive<Expression> = {
  name: "fields",
  form: 'fields="name"',
  explanation: "Sets the inputs, selects and text areas in here from an object, by their names.",
  traits: [],
  parse: (text, writing) => asSettling(parseReference(text, writing)),
  layer: "tag",
  use: {},
  lower(data, { tag }) {
    tag.form = data;
  },
};
