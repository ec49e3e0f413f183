// A page leaves the links of trusted() markup alone. In a mailbox they would lead nowhere.
import { valueOffsetOf } from "../../load/parse/attributes.js";
import { escapeAttribute } from "../../runtime/escape/html.js";
import { attributePolicy, linkRoleOf } from "../../runtime/escape/policy.js";
import type { Linker } from "../../runtime/links/linker.js";
import type { LinkSite } from "../../runtime/model/markup.js";
import { type Edit, EmailPage } from "./page.js";

const IN_STYLE: LinkSite = { tag: "style", attribute: "", folder: "", role: "asset", format: "css" };

/** Trusted HTML with its links resolved, as links from data are. */
export function withLinksResolved(html: string, linker: Linker): string {
  // Outside a table, the parser would pass over the tags of rows and cells.
  const start = /^\s*<(?:t[rdh]|tbody|thead|tfoot)[\s>]/i.test(html) ? "<table>" : "";
  const page = new EmailPage(start + html);
  const edits: Edit[] = [];
  for (const { name: tag, attributes, contentStart, contentEnd } of page.select("*")) {
    for (const attribute of attributes) {
      const { name, value, writtenValue, quote } = attribute;
      const format = attributePolicy(tag, name, false).links;
      if (format === undefined) continue;
      const resolved = linker.value(value, { tag, attribute: name, folder: "", role: linkRoleOf(tag, name), format });
      if (resolved === value) continue;
      const offset = valueOffsetOf(attribute);
      const [from, end] = [offset - quote.length, offset + writtenValue.length + quote.length];
      edits.push({ start: from, end, text: `"${escapeAttribute(resolved)}"` });
    }
    if (tag === "style") {
      const text = linker.value(page.html.slice(contentStart, contentEnd), IN_STYLE);
      edits.push({ start: contentStart, end: contentEnd, text });
    }
  }
  return page.edited(edits).slice(start.length);
}
