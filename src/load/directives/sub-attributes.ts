import type { Expression } from "../expression/expression.js";
import { badTemplate } from "../source-file.js";
import { withFilter } from "../syntax/positions.js";
import { parseExpression } from "../syntax/values.js";
import type { Directive } from "./directive.js";

// On these elements one attribute changes what another means or how the content is read, so each guard has to be
// known at load.
const INTERDEPENDENT = /^(?:script|meta|base|annotation-xml|set|animate.*)$/;

/** `sub:*="record"`. */
export const SUB_ATTRIBUTES: Directive<Expression> = {
  name: "sub:*",
  prefixedName: "attributes",
  form: 'sub:*="attributes"',
  explanation:
    "Sets an attribute for each entry of a record or a `Map`. `class` and `style` are added to the element's own.",
  traits: ["forwarded"],
  parse: parseExpression,
  layer: "tag",
  use: {},
  lower(record, { tag, settings, variables }) {
    const { name } = tag.element;
    if (INTERDEPENDENT.test(name)) {
      throw badTemplate(
        `sub:* cannot go on <${name}>, where one attribute changes what another means. Write a sub:NAME for each.`,
        record.place,
      );
    }
    const checked = withFilter(record, "attributes?", JSON.stringify(settings.plainAttributes), settings);
    tag.addRecord(tag.hold(checked, variables));
  },
};
