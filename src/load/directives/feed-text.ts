// A feed reader takes the text of some elements for HTML. The text of `body | sanitize | truncate(80)` would then
// become markup again, so it is escaped as HTML first.

import { choose, isUnbound, mayBeUnbound, not, partsOf } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import type { Element } from "../parse/tree.js";
import { draftAt, valueStep } from "../tree/parts.js";

const HOLD_HTML: readonly string[] = ["description", "content:encoded"];

/** The value for the content of an XML element. It is HTML if readers expect that there and it has any rich text. */
export function forFeedReaders(value: Expression, element: Element): Expression {
  const holdsHTML = element.attribute("type") === "html" || HOLD_HTML.includes(element.name);
  if (!holdsHTML || ![...partsOf(value)].some(isSanitizing)) return value;
  const html = draftAt({ parts: [valueStep(value, "html")], context: "html" }, value);
  return mayBeUnbound(value) ? choose(not(isUnbound(value)), html) : html;
}

function isSanitizing({ kind, detail }: Expression): boolean {
  return kind === Kind.Filter && detail.name === "sanitize";
}
