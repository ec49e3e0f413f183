import { parseName } from "../syntax/names.js";
import type { Directive } from "./directive.js";

/** `bind="name"`. `../expand/binds.ts` offers the content. */
export const BIND: Directive<string> = {
  name: "bind",
  form: 'bind="name"',
  explanation:
    "Gives a name to what is inside this element, so that a layout, another template or `fragment()` can use it.",
  traits: ["declares"],
  parse: (text) => parseName(text),
};
