import { EncodedPiece } from "../data/url-piece.js";
import { INVALID_URL } from "../escape/policy.js";
import { encodePiece } from "../escape/url.js";
import { type Family, inputText } from "./filter.js";

function encodePath(path: string): EncodedPiece {
  // Two slashes at the start of a URL would make the first segment a host.
  const segments = path.replace(/^\/+/, "/").split("/");
  const hasDotSegment = segments.includes(".") || segments.includes("..");
  return new EncodedPiece(hasDotSegment ? INVALID_URL : segments.map(encodePiece).join("/"));
}

/** The built-in filter for paths in URLs. */
export const PATH_FILTERS: Family = {
  path: { prepare: () => (value) => encodePath(inputText(value)) },
};
