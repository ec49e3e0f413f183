import { INVALID_URL } from "../escape/policy.js";
import { encodePiece, guardURL } from "../escape/url.js";
import { joinPattern, pieceText } from "../evaluate/expression.js";
import { replaceLinks } from "../links/found.js";
import { findSrcsetLinks, findUsableCandidates } from "../links/srcset.js";
import type { ValueLanguage } from "../model/slots.js";

/** The language of a `srcset` attribute. */
export const SRCSET: ValueLanguage = { guardWhole, guardPattern, findLinks: findUsableCandidates };

// Each candidate is guarded. A srcset that cannot be read does not pass.
function guardWhole(srcset: string, schemes: readonly string[]): string {
  const links = findSrcsetLinks(srcset);
  if (links.length === 0) return srcset.trim() === "" ? srcset : INVALID_URL;
  return replaceLinks(srcset, links, (url) => guardURL(url, true, schemes));
}

// A piece that opens a candidate is a whole URL, but must not spill into the descriptor.
function guardPattern(literals: readonly string[], values: readonly unknown[], schemes: readonly string[]): string {
  const pieces = values.map((value, index) => {
    const before = literals[index] as string;
    const opens =
      (index === 0 && before.trim() === "") || (before !== before.trimEnd() && before.trimEnd().endsWith(","));
    return opens ? pieceText(value).replace(/\s|,$/g, encodeURIComponent) : encodePiece(pieceText(value));
  });
  return guardWhole(joinPattern(literals, pieces, 0), schemes);
}
