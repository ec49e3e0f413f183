import { Unbound } from "../../runtime/model/site.js";
import { nameAt } from "../expression/compose.js";
import type { Expression } from "../expression/expression.js";
import { parseName } from "../syntax/names.js";
import { EndTags, Insertion, type Parts, valueStep } from "../tree/parts.js";
import { type Directive, refuseVoid } from "./directive.js";

/** `ins="prefix.name"`. */
export const INS: Directive<Expression> = {
  name: "ins",
  form: 'ins="prefix.name" or ins="prefix.name?"',
  explanation: "Marks where `ins()` adds content, after what is there. With `?` it is fine if nothing is added.",
  traits: ["fills"],
  parse(text, { place }) {
    if (text.includes("|")) throw new SyntaxError("It takes no filters.");
    const isOptional = text.trimEnd().endsWith("?");
    const name = parseName(isOptional ? text.trimEnd().slice(0, -1) : text);
    if (!name.slice(1, -1).includes("."))
      throw new SyntaxError(
        "ins() always has a prefix, so a name with no dot can never match. Put a prefix and a dot in front.",
      );
    return nameAt(name, place, { unbound: isOptional ? Unbound.Waits : Unbound.Fails });
  },
  refusal: (element, _, { isComponent }) => refuseVoid("ins", element, isComponent),
  layer: "content",
  lower(target, to) {
    const { standing } = to;
    const present: Parts = [];
    // The layouts and the page each have their turn.
    const given = to.givenFor(target).map((value): Parts => [EndTags.NOW, valueStep(value, standing.context)]);
    to.add([present, given, new Insertion(target, standing, given.length > 0)], present);
    to.endsItself = true;
  },
};
