// Many mail clients drop <base>, so the links of an email that has one are resolved against it beforehand.
import { type DefaultTreeAdapterTypes, html as names, parse } from "parse5";
import { cleanURL, withoutQuery } from "../../runtime/escape/url.js";
import { type Base, baseFor, isRelativeLink } from "../../runtime/links/base.js";

const HOST_AND_PATH = /^((?:https?:)?\/\/[^/]+)?(.*)$/is;
// A browser takes the last segment for the name of a page, unless it is "." or "..".
const PAGE_NAME = /(^|\/)(?!\.\.?$)[^/]*$/;

/**
 * Where the relative links of a page lead under its `<base href>`; `null` if it has none. Each becomes a path from the
 * template root, or a URL outside it, or `undefined` if the base is another system's placeholder.
 */
export function ownBaseOf(page: string, root: Base | null): ((url: string) => string | undefined) | null {
  const href = withoutQuery(cleanURL(baseHrefOf(page) ?? ""));
  if (href === "") return null;
  const [, host = "", path = ""] = HOST_AND_PATH.exec(href.replaceAll("\\", "/")) ?? [];
  if (host === "" && !isRelativeLink(href)) return () => undefined;
  const base = baseFor(host + path.replace(PAGE_NAME, "$1") || ".");
  if (host === "" || root === null) return (url) => base.resolve(url, "");

  // What lies where the root is served is a file of the root.
  const served = root.resolve("./", "");
  return (url) => {
    const target = base.resolve(url, "");
    return target.startsWith(served) ? `./${target.slice(served.length)}` : target;
  };
}

// The first in the document counts: not one in a comment, a <template> or an <svg>.
function baseHrefOf(page: string): string | undefined {
  if (!/<base[\s/]/i.test(page)) return undefined;
  const pending: DefaultTreeAdapterTypes.Node[] = [parse(page)];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if ("attrs" in node && node.tagName === "base" && node.namespaceURI === names.NS.HTML) {
      const href = node.attrs.find(({ name }) => name === "href");
      if (href !== undefined) return href.value;
    }
    if ("childNodes" in node) for (const child of node.childNodes.toReversed()) pending.push(child);
  }
  return undefined;
}
