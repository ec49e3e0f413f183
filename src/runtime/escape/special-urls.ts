// The attributes whose patterns hold URLs in a syntax of their own.
import type { Guard, OwnSyntax } from "../model/markup.js";
import { joinHtmxURL } from "./htmx.js";
import { joinSrcsetPattern } from "./srcset.js";

/** Whether a guard is that of such an attribute. */
export function hasOwnSyntax(guard: Guard): guard is OwnSyntax {
  return guard === "htmx" || guard === "htmxAppended" || guard === "srcset";
}

/** Such a pattern with its pieces encoded. It has yet to pass its guard. */
export function joinInSyntax(
  syntax: OwnSyntax,
  literals: readonly string[],
  values: readonly unknown[],
  first: number,
): string {
  return (syntax === "srcset" ? joinSrcsetPattern : joinHtmxURL)(literals, values.slice(first));
}
