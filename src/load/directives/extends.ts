import type { Element } from "../parse/tree.js";
import { GrammarError } from "../syntax/scanner.js";
import type { Directive } from "./directive.js";
import { type FileTarget, parseFileTarget } from "./include.js";

/** `extends="layout"`. `../expand/layouts.ts` opens the layout. */
export const EXTENDS: Directive<FileTarget> = {
  name: "extends",
  form: 'extends="layout"',
  explanation: "Makes this file a page of that layout, which its binds fill. What stands outside them is left out.",
  traits: ["declares"],
  parse(text, writing) {
    if (/[{}]/.test(text))
      throw new GrammarError(
        "The name of a layout cannot come from data. To pick one in the program, call sub() on that layout with this page.",
        text.search(/[{}]/),
      );
    return parseFileTarget(text, writing);
  },
  refusal(element, { binding }, others) {
    if (!isRoot(element)) return "extends goes on the root element of the file.";
    const control = ["if", "else-if", "else", "each"].find((name) => others.has(name));
    if (control !== undefined)
      return `${control} cannot stand beside extends, since the layout is always written once. Put it on an element inside, or pick the template in the program.`;
    return binding === null ? null : "extends takes a whole file, not a binding.";
  },
};

function isRoot({ parent }: Element): boolean {
  return parent === null || (parent.origin === "implied" && isRoot(parent));
}
