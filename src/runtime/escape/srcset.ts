import { replaceLinks } from "../links/found.js";
import { findSrcsetLinks } from "../links/srcset.js";
import { pieceText } from "./pattern.js";
import { INVALID_URL } from "./policy.js";
import { cachedByLiterals, joinStretches, skeletonOf, stretchesOf } from "./stretches.js";
import { encodePiece, guardURL } from "./url.js";
import type { Confine } from "./url-pattern.js";

/** A `srcset` from data, with each candidate guarded. One that cannot be read does not pass. */
export function guardSrcset(srcset: string, schemes: readonly string[]): string {
  const links = findSrcsetLinks(srcset);
  if (links.length === 0) return srcset.trim() === "" ? srcset : INVALID_URL;
  return replaceLinks(srcset, links, (url) => guardURL(url, true, schemes));
}

// White space, or a comma at the end, would let a piece spill into the descriptor or the next candidate.
const IN_CANDIDATE: Confine = (text) => text.replace(/\s|,$/g, encodeURIComponent);

const candidatesOf = cachedByLiterals((literals) => stretchesOf(literals, findSrcsetLinks(skeletonOf(literals))));

/** A `srcset` pattern, in which each candidate is a URL pattern. */
export function joinSrcsetPattern(literals: readonly string[], values: readonly unknown[]): string {
  return joinStretches(candidatesOf(literals), values, IN_CANDIDATE, (value) => encodePiece(pieceText(value)));
}
