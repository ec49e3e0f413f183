import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Roots } from "../../builder/roots.js";
import { baseFor, hasPlaceholder, isRelativeLink } from "../../runtime/links/base.js";
import type { LinkSite } from "../../runtime/model/markup.js";

/** Whether a link is to an asset that should be on disk, and is not. */
export function isMissingAsset(url: string, { role, folder, attribute }: LinkSite, roots: Roots): boolean {
  if (role !== "asset" || attribute === "cite" || !isRelativeLink(url) || hasPlaceholder(url)) return false;
  // Where a path from the host's root leads is the server's business.
  if (url.trim().startsWith("/")) return false;
  const link = baseFor(".").resolve(url, folder);
  if (!link.startsWith("../")) return roots.asset(link) === null;
  // Assets may lie beside the roots, as in ../public or ../node_modules.
  return !roots.folders.some((root) => existsSync(new URL(link, pathToFileURL(`${root}/`))));
}
