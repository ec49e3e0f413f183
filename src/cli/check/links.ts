// Links that lead to no file.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Roots } from "../../builder/roots.js";
import { withoutQuery } from "../../runtime/escape/url.js";
import { baseFor, hasPlaceholder, isRelativeLink } from "../../runtime/links/base.js";
import { isXMLFile } from "../../runtime/model/formats.js";
import type { LinkSite } from "../../runtime/model/markup.js";
import { PAGE_EXTENSION } from "../files.js";

/** The code of the warning for a link to a file that should be on disk and is not; `null` for any other link. */
export function deadLinkCode(url: string, site: LinkSite, roots: Roots): "missing-asset" | "missing-page" | null {
  // Where a path from the host's root leads is the server's business.
  if (!isRelativeLink(url) || hasPlaceholder(url) || url.trim().startsWith("/")) return null;
  const isAsset = site.role === "asset" && site.attribute !== "cite";
  const path = withoutQuery(url.trim());
  // A feed is often a route with no template of that name.
  const isPage = site.role === "navigation" && PAGE_EXTENSION.test(path) && !isXMLFile(path);
  if (!(isAsset || isPage) || leadsToFile(baseFor(".").resolve(url, site.folder), roots)) return null;
  return isAsset ? "missing-asset" : "missing-page";
}

function leadsToFile(link: string, roots: Roots): boolean {
  if (!link.startsWith("../")) return roots.asset(link) !== null;
  // Files may lie beside the roots, as in ../public or ../node_modules.
  return roots.folders.some((root) => existsSync(new URL(link, pathToFileURL(`${root}/`))));
}
