// Finding what a template offers under a name.
import type { Limits } from "../errors/limits.js";
import { endTagKeyOf, keyOf, nameOf, tagKeyOf } from "../model/bind-keys.js";
import { NO_MARKUP } from "../model/markup.js";
import type { Offer } from "../model/offer.js";
import { Code } from "../model/operation.js";
import { type Alternative, bound, Conditional, Content, type Program } from "../model/program.js";
import { ProgramWriter } from "../model/program-builder.js";
import { asMarkup } from "../sinks/markup-sink.js";
import { standingAlone, takenOut } from "./offers.js";

const DROPS_FIRST_NEWLINE = /^<\/(?:pre|textarea|listing)[\s>]/i;

/** The offers of a template, and where each key is among them. */
export interface Catalog {
  readonly offers: readonly Offer[];
  readonly positions: ReadonlyMap<string, number>;
  readonly limits: Limits;
}

function offerOf(key: string, { offers, positions }: Catalog): Offer | undefined {
  return offers[positions.get(key) ?? -1];
}

/** The binds of a name that may still win, in order. */
function contenders(name: string, catalog: Catalog): Offer[] {
  const found: Offer[] = [];
  for (let rank = 0; found.at(-1)?.condition !== null; rank++) {
    const offer = offerOf(keyOf(name, rank), catalog);
    if (offer === undefined) break;
    if (!offer.isWithheld) found.push(offer);
  }
  return found;
}

/** What a template has for a name, if it binds that; with `isOuter`, the whole element. */
export function findBinding(name: string, isOuter: boolean, catalog: Catalog): Content | Conditional | undefined {
  const first = offerOf(name, catalog);
  if (first === undefined) return undefined;
  return first.condition === null && !isOuter
    ? standingAlone(first, catalog).content
    : firstThatHolds(first, isOuter, catalog);
}

function firstThatHolds(first: Offer, isOuter: boolean, catalog: Catalog): Content | Conditional {
  const name = first.site.key;
  const alternativeOf = (offer: Offer): Alternative => {
    const alone = standingAlone(offer, catalog);
    return isOuter ? { condition: alone.condition, content: new Content(wholeElement(offer, catalog)) } : alone;
  };
  const alternatives = contenders(name, catalog).map(alternativeOf);
  if (alternatives[0]?.condition === null) return alternatives[0].content;
  const asContent = (): Content =>
    isOuter
      ? new Content(fragmentProgram(name, true, catalog))
      : inPlaceOf(first, fragmentProgram(name, false, catalog));
  return new Conditional(alternatives, asContent);
}

/** A program as content of the same kind as that of a bind. It supplies its own end tags. */
export function inPlaceOf({ content }: Offer, program: Program): Content {
  return new Content(program, content.context, NO_MARKUP, content.insideOf);
}

/** A program that writes the first bind of a name whose conditions hold, and in which that stays on offer. */
export function fragmentProgram(name: string, isOuter: boolean, catalog: Catalog): Program {
  const writer = new ProgramWriter();
  const starts: number[] = [];
  for (const offer of contenders(name, catalog)) {
    const { condition } = standingAlone(offer, catalog);
    if (condition !== null) starts.push(writer.keep({ code: Code.If, payload: null, operand: condition }));
    writer.keep({ code: Code.Group, payload: isOuter ? wholeElement(offer, catalog) : boundAlone(offer, catalog) });
    if (!isOuter) writer.markup.addMarkup(offer.content.closers);
    if (condition !== null) writer.otherwise(starts.at(-1) as number);
  }
  for (const start of starts.reverse()) writer.close(start);
  return writer.finish();
}

/** A program that writes the content of a bind, and in which that stays on offer. */
export function boundAlone(offer: Offer, { limits }: Catalog): Program {
  return takenOut(bound(offer.site.key, offer.content), offer, "content", limits);
}

function wholeElement(offer: Offer, catalog: Catalog): Program {
  const { key, startTag, endTag } = offer.site;
  const inside = takenOut(bound(key, offer.content), offer, "all", catalog.limits);
  if (hasTaggedSnippet(offer)) return inside;
  const writer = new ProgramWriter();
  const fromData = offerOf(tagKeyOf(key), catalog);
  if (fromData === undefined) writer.markup.addMarkup(startTag ?? NO_MARKUP);
  else writer.keep({ code: Code.Group, payload: boundAlone(fromData, catalog) });
  const opening = startTag ?? asMarkup(fromData?.content.program.after ?? NO_MARKUP);
  const dropsNewline = DROPS_FIRST_NEWLINE.test(endTag.html) && !/[\r\n]$/.test(opening.html);
  const start = dropsNewline ? writer.keep({ code: Code.KeepNewline, payload: null }) : null;
  writer.keep({ code: Code.Group, payload: inside });
  if (start !== null) writer.close(start);
  writer.markup.addMarkup(offer.content.closers);
  const closing = offerOf(endTagKeyOf(key), catalog);
  if (closing === undefined) writer.markup.addMarkup(endTag);
  else writer.keep({ code: Code.Group, payload: boundAlone(closing, catalog) });
  return writer.finish();
}

function hasTaggedSnippet({ surroundings, site }: Offer): boolean {
  for (let round = surroundings; round !== null; round = round.outer) {
    const { code, payload } = round.instruction;
    if (code === Code.Snippet && payload.bind === site.key) return payload.startTag.size > 0;
  }
  return false;
}

const childrenByKey = new WeakMap<object, Map<string, number[]>>();

/** The offers under some names, and those that are bound inside them, in their order. */
export function offersWithin(names: readonly string[], { offers, positions }: Catalog): Offer[] {
  const children = childrenByKey.get(positions) ?? indexChildren(offers);
  childrenByKey.set(positions, children);
  const found = new Set(names.flatMap((name) => children.get(`?name ${name}`) ?? []));
  for (const position of found)
    for (const child of children.get((offers[position] as Offer).site.key) ?? []) found.add(child);
  return [...found].sort((a, b) => a - b).map((position) => offers[position] as Offer);
}

// Each offer is listed under the key of the bind round it, and under its own name.
function indexChildren(offers: readonly Offer[]): Map<string, number[]> {
  const children = new Map<string, number[]>();
  for (const [position, { site }] of offers.entries()) {
    for (const holder of [site.inside, `?name ${nameOf(site.key)}`]) {
      if (holder === null) continue;
      if (!children.has(holder)) children.set(holder, []);
      children.get(holder)?.push(position);
    }
  }
  return children;
}

/** The position of each offer by its key. */
export function positionsOf(offers: readonly Offer[]): Map<string, number> {
  return new Map(offers.map(({ site }, position) => [site.key, position]));
}
