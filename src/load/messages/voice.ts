import { TRANSLATE_CONTEXT } from "../directives/translate-context.js";
import type { Element } from "../parse/tree.js";
import type { DirectiveSource } from "../reading/directives.js";
import type { Environment, Settings } from "../settings.js";
import type { Home } from "../tree/parts.js";
import type { Translator } from "./translator.js";

/** What the translation of some source depends on. */
export interface Voice {
  readonly sheet: DirectiveSource & Pick<Home, "losesTags">;
  readonly translates: boolean;
  /** From the nearest `translateContext`. */
  readonly messageContext: string | null;
  readonly compilation: {
    readonly environment: Environment;
    readonly settings: Settings;
    readonly translator: Translator;
  };
}

/** The voice of an element and its content, as its `translate` and `translateContext` have it. */
export function voiceInside<Outer extends Voice>(element: Element, outer: Outer): Outer {
  if (!outer.compilation.settings.translates) return outer;
  const mode = element.attribute("translate")?.toLowerCase();
  const translates = mode === "yes" || mode === "" || (mode !== "no" && outer.translates);
  const messageContext = outer.sheet.directivesOf(element).get(TRANSLATE_CONTEXT) ?? outer.messageContext;
  return translates === outer.translates && messageContext === outer.messageContext
    ? outer
    : { ...outer, translates, messageContext };
}
