import { templateOf } from "../load/generate/blueprints.js";
import { operationOf, Region } from "../load/plan/plan.js";
import type { Settings } from "../load/settings.js";
import { Code } from "../load/tree/instruction.js";
import { scalarText } from "../runtime/data/text.js";
import { badArgument, describeType } from "../runtime/errors/errors.js";
import { markupOfText } from "../runtime/escape/html.js";
import { NO_MARKUP } from "../runtime/model/markup.js";
import type { TemplateState } from "../runtime/template/state.js";

/** The state of a template that offers each text under its name. Nothing is parsed. */
export function stateOfStrings(entries: readonly [string, unknown][], settings: Settings): TemplateState {
  const binds = [...new Map(entries)].map(([name, value]) => {
    const text = scalarText(value);
    if (text === undefined) throw badArgument(`The binding "${name}" must be a string, not ${describeType(value)}.`);
    const payload = { name, context: "words", insideOf: null, file: null, closers: NO_MARKUP } as const;
    return operationOf({ code: Code.Bind, payload }, new Region([markupOfText(text)]));
  });
  return templateOf("bindings", new Region(binds), settings);
}
