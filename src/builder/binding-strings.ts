import type { Settings } from "../load/settings.js";
import { scalarText } from "../runtime/data/text.js";
import { badArgument, describeType } from "../runtime/errors/errors.js";
import { markupOfText } from "../runtime/escape/html.js";
import { NO_MARKUP } from "../runtime/model/markup.js";
import { Offer } from "../runtime/model/offer.js";
import { Code } from "../runtime/model/operation.js";
import { Content, Program } from "../runtime/model/program.js";
import { ProgramWriter } from "../runtime/model/program-builder.js";
import { loadedState, type TemplateState } from "../runtime/template/state.js";

/** The state of a template that offers each text under its name. Nothing is parsed. */
export function stateOfStrings(entries: readonly [string, unknown][], { globals, limits }: Settings): TemplateState {
  const writer = new ProgramWriter();
  const offers = [...new Map(entries)].map(([key, value]) => {
    const text = scalarText(value);
    if (text === undefined) throw badArgument(`The binding "${key}" must be a string, not ${describeType(value)}.`);
    const content = new Content(new Program(markupOfText(text)));
    writer.keep({ code: Code.Bind, payload: { key, content, condition: null, isAside: false } });
    return new Offer(
      { key, inside: null, startTag: NO_MARKUP, endTag: NO_MARKUP, isMockUp: false },
      content,
      null,
      null,
    );
  });
  return loadedState("bindings", new Content(writer.finish()), offers, { globals, limits });
}
