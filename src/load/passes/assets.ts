// A page repeats its layout's stylesheets and scripts so that it looks right from disk. They are written once.

import { baseFor } from "../../runtime/links/base.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { textOf } from "../parse/tree.js";
import { Code } from "../tree/instruction.js";
import { Call, Detached, type Parts, Step } from "../tree/parts.js";
import { type PageAttribute, Tag } from "../tree/tag.js";
import { type Visiting, visitParts } from "../tree/visit.js";
import { spellingOf } from "./spelling.js";

const IN_KEY: readonly string[] = ["src", "href", "rel", "media"];
const HOW_FETCHED: readonly string[] = ["nonce", "integrity", "crossorigin", "referrerpolicy"];
const USUAL_TYPE = /^text\/(?:javascript|css)$/i;

/** Where a part stands. `isCertain` says that it is written whatever the data is. */
interface Position {
  readonly within: "head" | "body" | "deeper";
  readonly isCertain: boolean;
}

/** An asset, and where it stands. */
interface Asset extends Position {
  /** `null` for a script that data has a say in, and that so repeats no other. */
  readonly key: string | null;
  readonly tag: Tag;
}

/** For each key, the layout's asset that a page need not repeat. */
type StandIns = Map<string | null, Asset>;

/** Leaves out each asset of a page that one of its layouts has in the head or directly in the body. `layouts` is their count. */
export function dropRepeatedAssets(root: Parts, layouts: number): void {
  const assets: Asset[] = [];
  visitAssets(root, (key, tag, position) => assets.push({ ...position, key, tag }));
  const repeats = repeatsAmong(assets, layouts);
  visitAssets(root, (_, tag, __, visiting) => {
    if (repeats.has(tag)) visiting.replace([]);
  });
}

function repeatsAmong(assets: readonly Asset[], layouts: number): Set<Tag> {
  const keyed = assets.filter(({ key }) => key !== null);
  const standIns: StandIns = new Map();
  const counts = new Map<string, number>();
  for (const asset of keyed) {
    const { key, tag, within, isCertain } = asset;
    // The head of an inner layout lands in that of the outermost, where the first of two alike is kept.
    const mayStandIn = within === "body" || (within === "head" && tag.level === layouts);
    if (isCertain && mayStandIn && tag.level > (standIns.get(key)?.tag.level ?? 0)) standIns.set(key, asset);
    counts.set(`${tag.level} ${key}`, (counts.get(`${tag.level} ${key}`) ?? 0) + 1);
  }
  const repeats = new Set<Tag>();
  const inHead = new Set<string | null>();
  for (const asset of keyed) {
    const { key, tag, within, isCertain } = asset;
    const standIn = standIns.get(key);
    const isAlone = counts.get(`${tag.level} ${key}`) === 1;
    if ((standIn !== undefined && isRepeatOf(standIn, asset, isAlone)) || (tag.level < layouts && inHead.has(key)))
      repeats.add(tag);
    else if (isCertain && within === "head") inHead.add(key);
  }
  keepEarlyCopies(assets, standIns, repeats);
  return repeats;
}

function isRepeatOf(standIn: Asset, { tag, isCertain }: Asset, isAlone: boolean): boolean {
  if (tag.level >= standIn.tag.level) return false;
  if (standIn.within === "head") return true;
  // In a body, code that a page has several times or for each row does something each time, as an advert's does.
  const isInline = tag.element.is("script") && tag.attribute("src") === undefined;
  if (isInline && !tag.isOnce && !(isCertain && isAlone)) return false;
  return attributesOf(tag, HOW_FETCHED) === attributesOf(standIn.tag, HOW_FETCHED);
}

// Attributes such as data-slot, defer or onload make another use of the same file.
function attributesOf({ attributes }: Tag, ignored: readonly string[]): string {
  const isTelling = ({ name, sample }: PageAttribute): boolean =>
    !IN_KEY.includes(name) && !ignored.includes(name) && !(name === "type" && USUAL_TYPE.test(sample?.value ?? ""));
  const spellings = attributes.filter(isTelling).map((attribute) => `${attribute.name} ${spellingOf(attribute)}`);
  return JSON.stringify(spellings.sort());
}

// A page needs an asset early if it has it in its head, or before a script of its own. Its copy is then the one to stay.
function keepEarlyCopies(assets: readonly Asset[], standIns: StandIns, repeats: Set<Tag>): void {
  const settled = new Set<Asset>();
  const waiting = new Map<Asset, Asset>();
  const keep = (copy: Asset, later: Asset): void => {
    waiting.delete(later);
    repeats.delete(copy.tag);
    // The layout's stays too if the page's may be dropped, or lacks its nonce or integrity.
    if (!copy.isCertain || attributesOf(copy.tag, []) !== attributesOf(later.tag, [])) return;
    repeats.add(later.tag);
    settled.add(later);
  };
  for (const asset of assets) {
    const { key, tag, within } = asset;
    const later = standIns.get(key);
    const isScript = tag.element.is("script");
    settled.add(asset);
    waiting.delete(asset);
    if (!repeats.has(tag)) {
      for (const [standIn, copy] of isScript ? waiting : []) if (standIn.tag.level > tag.level) keep(copy, standIn);
    } else if (later?.within === "body" && !settled.has(later) && !waiting.has(later)) {
      if (within === "head") keep(asset, later);
      else if (isScript) waiting.set(later, asset);
    }
  }
}

function visitAssets(
  root: Parts,
  visit: (key: string | null, tag: Tag, position: Position, visiting: Visiting<Position>) => void,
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
    const key = part.tags === "written" && (part.isOnce || !part.mayBeDropped) ? assetKeyOf(part) : null;
    if (key !== null || (part.tags === "written" && part.element.is("script"))) visit(key, part, position, visiting);
    // The stylesheets of a <template> are for its shadow root, so they repeat nothing.
    else if (part.tags !== "written" || !part.element.is("template"))
      visiting.enterRegion(part.content, positionInside(part, position));
  });
}

function positionInside({ element, tags, snippet }: Tag, outer: Position): Position {
  const isCertain = outer.isCertain && snippet === null && !element.is("noscript");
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
