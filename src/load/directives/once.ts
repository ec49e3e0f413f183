import { baseFor } from "../../runtime/links/base.js";
import { Wording } from "../../runtime/model/filled-pattern.js";
import { constant, variableAt } from "../expression/compose.js";
import { expressionOf, Kind } from "../expression/expression.js";
import type { Element } from "../parse/tree.js";
import { Code } from "../tree/instruction.js";
import { letStep } from "../tree/parts.js";
import { type PageAttribute, subjectOf, type Tag } from "../tree/tag.js";
import { type Directive, parseSwitch } from "./directive.js";

const ASSETS: readonly string[] = ["link", "script", "style", "svg", "template"];

/** `once`. */
export const ONCE: Directive<boolean> = {
  name: "once",
  form: "once",
  explanation:
    "Writes this `link`, `script`, `style`, `svg` or `template` only the first time that the page reaches it, or another with its `src` or `href`.",
  traits: ["drops"],
  hosts: ASSETS,
  parse: parseSwitch,
  misplaced: ({ name }) =>
    ASSETS.includes(name)
      ? null
      : `once goes on ${ASSETS.join(", ")}. For other markup, put <template removeTag once> round it.`,
  refusal: ({ name }, _, others) =>
    name === "link" && others.has("sub:*")
      ? "once tells links apart by their href, and cannot see one that sub:* brings. Use sub:href."
      : null,
  layer: "tag",
  lower(_, to) {
    const { tag, element } = to;
    const subject = subjectOf(tag);
    const link = linkOf(tag);
    let key = constant(writtenKeyOf(tag) ?? placeKeyOf(element), subject);
    if (link?.value) {
      // The link from data is worked out once, for the key and for the attribute.
      const step = letStep(to.variables.next(), link.value);
      to.add([step], step.first);
      link.value = variableAt(step.variable, link.value);
      key = expressionOf(Kind.Fallback, "null", subject, [link.value, key]);
    }
    // A hint does not stand in for its asset, though it has the same link.
    if (isHint(tag)) key = expressionOf(Kind.Pattern, new Wording([`${tag.fixed("rel")} `, ""]), subject, [key]);
    tag.isOnce = true;
    to.enclose({ code: Code.Once, payload: null, operand: key });
  },
};

// Templates from strings share a name, so the element's source counts too.
function placeKeyOf({ file, start, end }: Element): string {
  return `${file.name} ${start} ${hashOf(file.text.slice(start, end))}`;
}

// FNV-1a.
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

function linkOf(tag: Tag): PageAttribute | undefined {
  return tag.attribute("src") ?? tag.attribute("href");
}

/** Whether an element only prepares for loading its link, as `preload` and `prefetch` do. */
export function isHint(tag: Tag): boolean {
  return tag.element.is("link") && /pre/i.test(tag.fixed("rel") ?? "");
}

/** What tells an asset from others: its written link, from the template root. */
export function writtenKeyOf(tag: Tag): string | undefined {
  const link = linkOf(tag);
  return link?.sample ? baseFor(".").resolve(link.sample.value, link.file.folderInURL) : undefined;
}
