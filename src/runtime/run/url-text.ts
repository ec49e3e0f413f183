// A value as the text of an element that holds a URL, such as a feed's <link>. It takes the way of an href.

import { attributeSpec } from "../escape/attribute.js";
import { linkInText } from "../escape/xml-policy.js";
import { NO_MARKUP } from "../model/markup.js";
import type { AttributeSpec } from "../model/specs.js";
import { writeText } from "../output/pen.js";
import { Escaping } from "../output/utf8.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { asAttribute, guardedForPage, withLinksResolved } from "./attribute.js";
import type { ContentSite } from "./content.js";
import type { Task } from "./fiber.js";
import type { Frame } from "./frame.js";
import { asText } from "./text.js";

const specs = new BoundedCache<AttributeSpec>(64);

/** Writes a settled value as a URL: its pieces encoded, its scheme checked, and resolved against the base. */
export function* writeURL(frame: Frame, site: ContentSite, given: unknown): Task<void> {
  const spec = specs.get(site.context, () =>
    attributeSpec("", "", "", { ...linkInText(site.context), guard: "url", sample: NO_MARKUP }),
  );
  const value = yield* asAttribute(frame, site, spec, given);
  const guarded = guardedForPage(spec, value, site);
  if (typeof guarded === "string") writeText(NO_MARKUP, withLinksResolved(guarded, spec, value), Escaping.Text);
  // What is trusted is neither checked nor resolved, as in an attribute.
  else if (guarded.length > 0) writeText(NO_MARKUP, yield* asText(frame, site, value), Escaping.Text);
}
