// The attributes whose patterns hold URLs in a syntax of their own.
import type { Guard, OwnSyntax } from "../model/markup.js";
import { joinURLPattern, type URLSyntax } from "./pattern.js";
import { joinSrcsetPattern } from "./srcset.js";
import { encodeKeepingSlashes } from "./url.js";

const IN_HTMX: URLSyntax = { encode: encodeKeepingSlashes, confine: null };

/** Whether a guard is that of such an attribute. */
export function hasOwnSyntax(guard: Guard): guard is OwnSyntax {
  return guard === "htmx" || guard === "srcset";
}

/** Such a pattern with its pieces encoded. It has yet to pass its guard. */
export function joinInSyntax(
  syntax: OwnSyntax,
  literals: readonly string[],
  values: readonly unknown[],
  first: number,
): string {
  return syntax === "htmx"
    ? joinURLPattern(literals, values, first, IN_HTMX)
    : joinSrcsetPattern(literals, values.slice(first));
}
