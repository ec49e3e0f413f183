// The parts of one element, spelled as XML needs them.

import type { References } from "./references.js";
import { isXMLName, prefixOf, type ScannedAttribute, type ScannedTag, withoutForbidden } from "./syntax.js";

const SECTION = /<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<!--(?:[^-]|-[^-])*?-->/g;
const XLINK = "http://www.w3.org/1999/xlink";

/** The attributes of a tag that XML can have, each once and with its value in quotes. */
export function mendedAttributes({ attributes }: ScannedTag, references: References): string {
  const seen = new Set<string>();
  let written = "";
  for (const { lead, name, equals, quote, value } of attributes.filter(isAllowed)) {
    if (seen.has(name)) continue;
    seen.add(name);
    const text = references.mend(withoutForbidden(value, "\ufffd"));
    written += (lead.replace(/[/\f]/g, "") || " ") + name + (equals.replaceAll("\f", "") || "=");
    written += quote === "" ? `"${text.replaceAll('"', "&quot;")}"` : quote + text + quote;
  }
  return written;
}

function isAllowed({ name, value }: ScannedAttribute): boolean {
  return isXMLName(name) && (prefixOf(name) !== "xmlns" || (value.trim() !== "" && name !== "xmlns:xmlns"));
}

/**
 * The prefixes that are known inside an element, and the declarations that its tag lacks. HTML declares no prefix,
 * not even xlink, and a parser refuses a whole document for that.
 */
export function prefixesIn(
  tag: ScannedTag,
  outer: readonly string[],
  isInDocument: boolean,
): [prefixes: readonly string[], declarations: string] {
  const attributes = tag.attributes.filter((attribute) => attribute.name.includes(":") && isAllowed(attribute));
  const names = [tag.name, ...attributes.map(({ name }) => name)];
  const declared = names.filter((name) => prefixOf(name) === "xmlns").map((name) => name.slice("xmlns:".length));
  const used = names.map(prefixOf).filter((prefix) => isInDocument && !outer.includes(prefix));
  if (declared.length + used.length === 0) return [outer, ""];
  const missing = [...new Set(used)].filter((prefix) => !declared.includes(prefix));
  const declarations = missing.map(
    (prefix) => ` xmlns:${prefix}="${prefix === "xlink" ? XLINK : `urn:prefix:${prefix}`}"`,
  );
  return [[...new Set([...outer, ...declared, ...missing])], declarations.join("")];
}

/** The content of a `<script>` or a `<style>`. Comments round the markers keep it the same for a reader of HTML. */
export function mendedCode(written: string, { attributes }: ScannedTag, references: References): string {
  const code = withoutForbidden(written, "\ufffd");
  const outsideSections = code.replace(SECTION, (section) => (/^<!--|\]\]>$/.test(section) ? " " : section));
  if (references.mend(outsideSections) === outsideSections) return code;
  const type = attributes.find(({ name }) => name === "type")?.value ?? "";
  return /^$|script|module|css/i.test(type)
    ? `/*<![CDATA[*/${code.replaceAll("]]>", "]]]]><![CDATA[>")}/*]]>*/`
    : references.mend(code);
}
