import parseSrcset from "@prettier/parse-srcset";
import type { FoundLink } from "./found.js";

/** The candidates of a `srcset`; none if it is malformed. */
export function findSrcsetLinks(srcset: string): FoundLink[] {
  try {
    return parseSrcset(srcset).map(({ source: { value, startOffset } }) => ({
      start: startOffset,
      end: startOffset + value.length,
      url: value,
    }));
  } catch {
    return [];
  }
}

/** The candidates that a browser uses. It drops only a bad one, where the parser refuses them all. */
export function findUsableCandidates(srcset: string): FoundLink[] {
  const links = findSrcsetLinks(srcset);
  if (links.length > 0) return links;
  let offset = 0;
  return srcset.split(/(?<=,\s)/).flatMap((candidate) => {
    const start = offset;
    offset += candidate.length;
    // The words of another system's placeholder are not candidates.
    const found = /[{}]/.test(candidate) ? [] : findSrcsetLinks(candidate);
    return found.map((link) => ({ ...link, start: start + link.start, end: start + link.end }));
  });
}
