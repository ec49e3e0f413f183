// A page leaves the links of trusted() markup alone. In a mailbox they would lead nowhere.
import { valueOffsetOf } from "../../load/parse/attributes.js";
import { escapeAttribute } from "../../runtime/escape/html.js";
import { attributePolicy, linkRoleOf } from "../../runtime/escape/policy.js";
import type { Linker } from "../../runtime/links/linker.js";
import { type Edit, EmailPage } from "./page.js";

/** Trusted HTML with the links of its attributes resolved, as links from data are. */
export function withLinksResolved(html: string, linker: Linker): string {
  // Outside a table, the parser would pass over the tags of rows and cells.
  const start = /^\s*<(?:t[rdh]|tbody|thead|tfoot)[\s>]/i.test(html) ? "<table>" : "";
  const page = new EmailPage(start + html);
  const edits: Edit[] = [];
  for (const { name: tag, attributes } of page.select("*")) {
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
  }
  return page.edited(edits).slice(start.length);
}
