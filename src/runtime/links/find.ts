import type { LinkFormat } from "../model/markup.js";
import { findCSSLinks } from "./css.js";
import type { FoundLink } from "./found.js";
import { findUsableCandidates } from "./srcset.js";

/** The links in the value of an attribute. */
export function findLinks(value: string, format: LinkFormat): FoundLink[] {
  if (format === "url") return [{ start: 0, end: value.length, url: value }];
  return format === "css" ? findCSSLinks(value) : findUsableCandidates(value);
}
