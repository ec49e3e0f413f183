// DOMParser has scripting off, so a tracking pixel in the head's <noscript> would end the head and move the rest of it
// to the body. A <noframes> is read as a browser with scripting on reads <noscript>, so it stands in during the parse.

const TAG = /<\/?noscript(?=[\t\n\f\r />])/gi;
/** The attribute of a stand-in. Its value is the offset of the tag in the page. */
const MARK = "data-html-splicer-noscript";

/** The document of a page, in which each `<noscript>` of the head stays there with its elements. */
export function parseKeepingHead(html: string, parse: (html: string) => Document): Document {
  const offsets = Array.from(html.matchAll(TAG), ({ index }) => index);
  const last = offsets.at(-1);
  if (last === undefined) return parse(html);

  // Only a parser can tell which of these are tags of the head, and which stand in the body, a script or a comment.
  const trial = parse(withStandIns(html.slice(0, last + "</noscript>".length), new Set(offsets)));
  const starts = standInsOf(trial).map((standIn) => Number(standIn.getAttribute(MARK)));
  const ends = starts.map((start) => offsets.find((offset) => offset > start && html[offset + 1] === "/"));
  const document = parse(withStandIns(html, new Set([...starts, ...ends])));
  for (const standIn of standInsOf(document)) standIn.replaceWith(noscriptFor(standIn));
  return document;
}

function withStandIns(html: string, offsets: ReadonlySet<number | undefined>): string {
  return html.replace(TAG, (tag, offset: number) => {
    if (!offsets.has(offset)) return tag;
    return tag.startsWith("</") ? "</noframes" : `<noframes ${MARK}=${offset} `;
  });
}

function standInsOf(document: Document): Element[] {
  return [...document.head.children].filter((child) => child.localName === "noframes" && child.hasAttribute(MARK));
}

function noscriptFor(standIn: Element): Element {
  const noscript = standIn.ownerDocument.createElement("noscript");
  const content = standIn.ownerDocument.createElement("template");
  standIn.removeAttribute(MARK);
  for (const attribute of [...standIn.attributes]) noscript.setAttributeNode(standIn.removeAttributeNode(attribute));
  content.innerHTML = standIn.textContent ?? "";
  noscript.append(content.content);
  return noscript;
}
