// What an editor says about each directive, in Markdown.
import type { DirectiveName } from "../../load/directives/names.js";

/** One for each directive, so that none can be added without. */
export const EXPLANATIONS: Record<DirectiveName, string> = {
  bind: "Gives a name to what is inside this element, so that a layout, another template or `fragment()` can use it.",
  sub: "Puts a value in the place of the sample content. With `?` the sample stays if there is no value.",
  ins: "Marks where `ins()` adds content, after what is there. With `?` it is fine if nothing is added.",
  removeTag: "Writes the content without the tags round it. `<template removeTag>` can wrap anything, anywhere.",
  remove: "Marks a mock-up: it shows when the file is opened from disk, and never in the served page.",
  keepURL: "Leaves this element's links as written, whatever the base URL.",
  each: "Writes this element once for each item. `$index`, `$number`, `$first`, `$last` and `$odd` tell which.",
  if: 'Writes this element only if the condition holds. No value, `null`, `false`, `0`, `""` and an empty list are false.',
  "else-if": "Writes this element if the conditions just before it failed and its own holds.",
  else: "Writes this element if the `if` or `else-if` just before it failed, or the `each` had no items.",
  fields: "Sets the inputs, selects and text areas in here from an object, by their names.",
  include: "Puts another file, or one `bind` of it, in the place of the sample content.",
  extends: "Makes this file a page of that layout, which its binds fill. What stands outside them is left out.",
  props: "Lists what this component takes from its tag, or this layout from its page. `?` marks one as optional.",
  forward: "Gives this element those attributes of the component's tag that are not props.",
  snippet: "Has `runSnippets()` call the builder's function of that name for this element's data.",
};

/** For `sub:NAME`. */
export const ATTRIBUTE_EXPLANATION =
  "Sets the attribute after the colon from data. `null` and `false` remove it. With `?` the sample stays if there is no value.";

/** For `sub:class.NAME`. */
export const CLASS_EXPLANATION = "Adds the class after the dot if the condition holds, and removes it if not.";
