// Comments that silence a warning, such as <!-- html-splicer-ignore missing-page -->.
import { Comment, Element, nodesBelow } from "../../load/parse/tree.js";

// The reason may follow the codes, after a colon.
const SILENCING = /^<!--\s*html-splicer-ignore\s([^:]*?)(?::|-->)/;

/** Each code that a comment of a file names, with the element that it is for: the next one that has a start tag. */
export function* silencesIn(root: Element): Generator<[code: string, element: Element]> {
  let codes: string[] = [];
  for (const node of nodesBelow(root)) {
    if (node instanceof Comment) codes.push(...(SILENCING.exec(node.written)?.[1]?.match(/[\w-]+/g) ?? []));
    if (!(node instanceof Element) || node.origin === "implied" || node.origin === "copy") continue;
    for (const code of codes) yield [code, node];
    codes = [];
  }
}
