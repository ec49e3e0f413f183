import { replaceLinks } from "../links/found.js";
import { findSrcsetLinks } from "../links/srcset.js";
import { joinPattern, pieceText } from "./pattern.js";
import { INVALID_URL } from "./policy.js";
import { encodePiece, guardURL } from "./url.js";

/** A `srcset` from data, with each candidate guarded. One that cannot be read does not pass. */
export function guardSrcset(srcset: string, schemes: readonly string[]): string {
  const links = findSrcsetLinks(srcset);
  if (links.length === 0) return srcset.trim() === "" ? srcset : INVALID_URL;
  return replaceLinks(srcset, links, (url) => guardURL(url, true, schemes));
}

/** A `srcset` pattern. A piece that opens a candidate is a whole URL, but must not spill into the descriptor. */
export function guardSrcsetPattern(
  literals: readonly string[],
  values: readonly unknown[],
  schemes: readonly string[],
): string {
  const pieces = values.map((value, index) => {
    const before = literals[index] as string;
    const opens =
      (index === 0 && before.trim() === "") || (before !== before.trimEnd() && before.trimEnd().endsWith(","));
    return opens ? pieceText(value).replace(/\s|,$/g, encodeURIComponent) : encodePiece(pieceText(value));
  });
  return guardSrcset(joinPattern(literals, pieces, 0), schemes);
}
