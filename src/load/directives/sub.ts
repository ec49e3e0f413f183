import { mayBeUnbound } from "../expression/compose.js";
import { type Expression, Has } from "../expression/expression.js";
import { parseValue } from "../syntax/values.js";
import { EndTags, type Parts, valueStep } from "../tree/parts.js";
import { type Directive, refuseVoid } from "./directive.js";
import { forFeedReaders } from "./feed-text.js";

/** `sub="value"`. */
export const SUB: Directive<Expression> = {
  name: "sub",
  form: 'sub="name", sub="name?", sub="name | filter" or sub="{count} items"',
  explanation: "Puts a value in the place of the sample content. With `?` the sample stays if there is no value.",
  traits: ["fills", "replaces"],
  parse: (text, writing) => parseValue(text, writing, "value"),
  refusal: (element, _, { isComponent }) => refuseVoid("sub", element, isComponent),
  layer: "content",
  use: { isContent: true },
  lower(given, to) {
    const { context, isMoved } = to.standing;
    const value = context === "xml" ? forFeedReaders(given, to.element) : given;
    const showsSample = mayBeUnbound(value) || (to.keepsSamples && (value.has & (Has.Name | Has.Variable)) !== 0);
    const sample: Parts = [];
    if (showsSample) to.add([valueStep(value, context, [sample, EndTags.supplied(to.endsItself || isMoved)])], sample);
    else to.replace([valueStep(value, context)]);
  },
};
