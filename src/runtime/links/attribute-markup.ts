import { escapeAttribute } from "../escape/html.js";
import type { LinkSite, Markup } from "../model/markup.js";
import { MarkupBuilder } from "../model/markup-builder.js";
import type { AttributeSpec } from "../model/specs.js";
import { findLinks } from "./find.js";

/** An attribute whose value has passed its guard, as markup whose links still wait for the base URL. */
export function guardedMarkup(spec: AttributeSpec, text: string | Markup, site: LinkSite | null): Markup {
  if (typeof text !== "string") return text;
  const markup = new MarkupBuilder();
  let copied = 0;
  markup.addMarkup(spec.open);
  for (const { start, end, url } of site === null ? [] : findLinks(text, site.format)) {
    markup.add(escapeAttribute(text.slice(copied, start)));
    markup.addLink(escapeAttribute(text.slice(start, end)), url, "quoted", site as LinkSite);
    copied = end;
  }
  markup.add(`${escapeAttribute(text.slice(copied))}"`);
  return markup.take();
}
