import { constant, either } from "../expression/compose.js";
import type { Expression } from "../expression/expression.js";
import { nameCheckOf } from "../parse/renaming.js";
import { withFilter } from "../syntax/positions.js";
import { parseExpressionOrPattern } from "../syntax/values.js";
import type { Directive } from "./directive.js";

/** `setTag="h{level}"`. */
export const SET_TAG: Directive<Expression> = {
  name: "setTag",
  form: `setTag="h{level}" or setTag="href ? 'a'"`,
  explanation: "Gives this element another name. With `null` or `false` its tags are left out, and its content stays.",
  traits: ["drops"],
  parse: parseExpressionOrPattern,
  refusal(element, _, others) {
    if (others.isComponent)
      return "A component's tag is not written, so it cannot be renamed. Pass the name as a prop.";
    if (others.has("removeTag")) return "removeTag leaves out the tags that setTag would write. Keep one.";
    return nameCheckOf(element) === null
      ? `setTag goes on an element that holds ordinary content, such as <div>, and not on <${element.name}>.`
      : null;
  },
  layer: "tag",
  use: {},
  lower(value, { tag, settings, variables }) {
    const { name } = tag.element;
    const check = nameCheckOf(tag.element) ?? "tag?";
    tag.name = tag.hold(either(withFilter(value, check, name, settings), constant(name, value)), variables);
  },
};
