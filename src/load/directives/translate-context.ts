import type { Directive } from "./directive.js";

/** `translateContext="verb"`. `../messages/voice.ts` reads it. */
export const TRANSLATE_CONTEXT: Directive<string> = {
  name: "translateContext",
  form: 'translateContext="verb"',
  explanation:
    "Gives the messages on and in this element keys of their own, such as `[verb] Open`, for a word with two meanings.",
  traits: ["declares"],
  parse(text) {
    if (!/^[^[\]]+$/.test(text.trim())) throw new SyntaxError("It takes a word or a few, with no square brackets.");
    return text.trim();
  },
};
