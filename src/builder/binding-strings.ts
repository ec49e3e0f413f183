import type { Settings } from "../load/settings.js";
import { scalarText } from "../runtime/data/text.js";
import { badArgument, describeType } from "../runtime/errors/errors.js";
import { markupOfText } from "../runtime/escape/html.js";
import { createPart } from "../runtime/model/create.js";
import { NO_MARKUP } from "../runtime/model/markup.js";
import { Block, Content, Kind } from "../runtime/model/parts.js";
import type { Offer } from "../runtime/template/bindings.js";
import { loadedState, type TemplateState } from "../runtime/template/state.js";

/** The state of a template that offers each text under its name. Nothing is parsed. */
export function stateOfStrings(entries: readonly [string, unknown][], { globals, limits }: Settings): TemplateState {
  const offers = new Map<string, Offer>();
  for (const [name, value] of entries) {
    const text = scalarText(value);
    if (text === undefined) throw badArgument(`The binding "${name}" must be a string, not ${describeType(value)}.`);
    offers.set(name, {
      content: new Content(name, new Block(markupOfText(text))),
      loops: null,
      inside: null,
      startTag: NO_MARKUP,
      endTag: NO_MARKUP,
    });
  }
  const parts = [...offers.values()].map(({ content }) => createPart(Kind.Bind, NO_MARKUP, content));
  return loadedState({
    name: "bindings",
    root: new Content(null, new Block(NO_MARKUP, parts)),
    offers,
    globals,
    limits,
  });
}
