import { EncodedPiece } from "../data/url-piece.js";
import { checkReplaceable, type Limits, outputTooLarge } from "../errors/limits.js";
import { INVALID_URL } from "../escape/policy.js";
import { encodePiece } from "../escape/url.js";
import { type Family, inputText } from "./filter.js";

function encodePath(path: string): EncodedPiece {
  checkReplaceable(path);
  // Two slashes at the start of a URL would make the first segment a host.
  const segments = path.replace(/^\/+/, "/").split("/");
  const hasDotSegment = segments.includes(".") || segments.includes("..");
  return new EncodedPiece(hasDotSegment ? INVALID_URL : segments.map(encodePiece).join("/"));
}

// Encoding makes text up to nine times as long, which could be more than a string holds.
const CHUNK = /.{1,65536}/gsu;

function urlencode(text: string, limits: Limits): EncodedPiece | "" {
  let size = 0;
  const encoded = text.replace(CHUNK, (chunk) => {
    const piece = encodePiece(chunk);
    size += piece.length;
    if (size > limits.outputSize) throw outputTooLarge(limits);
    return piece;
  });
  // An object would be true, even with no text.
  return encoded === "" ? "" : new EncodedPiece(encoded);
}

/** The built-in filters for parts of URLs. A URL pattern does not encode their results again. */
export const PATH_FILTERS: Family = {
  path: { prepare: () => (value) => encodePath(inputText(value)) },
  urlencode: {
    prepare(_, { limits }) {
      return (value) => urlencode(inputText(value), limits);
    },
  },
};
