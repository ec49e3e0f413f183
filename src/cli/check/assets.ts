import type { Roots } from "../../builder/roots.js";
import { baseFor, hasPlaceholder, isRelativeLink } from "../../runtime/links/base.js";
import type { LinkSite } from "../../runtime/model/markup.js";

/** Whether a link is to an asset that should be among the roots, and is not. */
export function isMissingAsset(url: string, { role, folder, attribute }: LinkSite, roots: Roots): boolean {
  if (role !== "asset" || attribute === "cite" || !isRelativeLink(url) || hasPlaceholder(url)) return false;
  // Where a path from the host's root leads is the server's business.
  return !url.trim().startsWith("/") && roots.asset(baseFor(".").resolve(url, folder)) === null;
}
