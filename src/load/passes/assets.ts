// A page repeats its layout's stylesheets and scripts so that it looks right from disk. They are written once.
import { baseFor } from "../../runtime/links/base.js";
import { Code } from "../../runtime/model/operation.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { textOf } from "../parse/tree.js";
import { Call, Detached, type Parts, Step } from "../tree/parts.js";
import { Tag } from "../tree/tag.js";
import { type Visiting, visitParts } from "../tree/visit.js";
import { spellingOf } from "./hidden-inputs.js";

/** Where a part stands. `isCertain` says that it is written whatever the data is. */
interface Position {
  readonly within: "head" | "body" | "deeper";
  readonly isCertain: boolean;
}

/** Leaves out each asset of a page that one of its layouts has in the head or directly in the body. `layouts` is their count. */
export function dropRepeatedAssets(root: Parts, layouts: number): void {
  const levels = new Map<string, number>();
  visitAssets(root, (key, { level }, { within, isCertain }) => {
    // The head of an inner layout lands in that of the outermost, where the first of two alike is kept.
    const counts = within === "body" || (within === "head" && level === layouts);
    if (isCertain && counts) levels.set(key, Math.max(level, levels.get(key) ?? 0));
  });
  const inHead = new Set<string>();
  visitAssets(root, (key, { level }, { within, isCertain }, visiting) => {
    if (level < (levels.get(key) ?? 0) || (level < layouts && inHead.has(key))) visiting.replace([]);
    else if (isCertain && within === "head") inHead.add(key);
  });
}

function visitAssets(
  root: Parts,
  visit: (key: string, tag: Tag, position: Position, visiting: Visiting<Position>) => void,
): void {
  visitParts<Position>(root, { within: "body", isCertain: true }, (part, position, visiting) => {
    // Only some readers see what is in a conditional comment, so it neither repeats an asset nor stands in for one.
    if (part instanceof Detached || (part instanceof Step && part.code === Code.InComment)) return;
    if (!(part instanceof Tag)) {
      const isCertain =
        position.isCertain && !(part instanceof Call) && !(part instanceof Step && part.code !== Code.Let);
      if (part instanceof Step)
        for (const region of [part.first, part.second]) visiting.enterRegion(region, { ...position, isCertain });
      else visiting.enter({ ...position, isCertain });
      return;
    }
    const key = part.tags === "written" && !part.mayBeDropped ? assetKeyOf(part) : null;
    if (key !== null) visit(key, part, position, visiting);
    // The stylesheets of a <template> are for its shadow root, so they repeat nothing.
    else if (part.tags !== "written" || !part.element.is("template"))
      visiting.enterRegion(part.content, positionInside(part, position));
  });
}

function positionInside({ element, tags, snippet }: Tag, outer: Position): Position {
  const isCertain = outer.isCertain && snippet === null;
  if (element.is("head") && tags === "written") return { within: "head", isCertain };
  const isUnseen = tags !== "written" || element.is("html") || element.is("body");
  return { within: isUnseen ? outer.within : "deeper", isCertain };
}

function assetKeyOf(tag: Tag): string | null {
  const { element } = tag;
  // A browser heeds only the first title and the first charset.
  if (element.is("title") || (element.is("meta") && tag.attribute("charset") !== undefined)) return element.name;
  const isStylesheet = element.is("link") && wordsOf(tag.fixed("rel")?.toLowerCase()).includes("stylesheet");
  if (!isStylesheet && !element.is("script") && !element.is("style")) return null;
  const link = tag.attribute(isStylesheet ? "href" : "src");
  if (link?.value || tag.filling !== "source") return null;
  const source =
    link === undefined ? textOf(element).trim() : baseFor(".").resolve(link.sample?.value ?? "", link.file.folderInURL);
  const media = tag.attribute("media");
  return JSON.stringify([
    element.name,
    link === undefined,
    source,
    tag.fixed("type") === "module",
    media === undefined ? "all" : spellingOf(media),
  ]);
}
