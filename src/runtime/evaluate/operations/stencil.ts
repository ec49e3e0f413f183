// An attribute's pattern as markup round its pieces. Joined into one string, the template's own words would be
// guarded, escaped and encoded again for each value.
import { escapeAttribute } from "../../escape/html.js";
import { pieceText } from "../../escape/pattern.js";
import { encodePiece } from "../../escape/url.js";
import { mayMakeDotSegment } from "../../escape/url-pattern.js";
import type { Wording } from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { Escape, Hole, type OpenedLink, type Stencil } from "../../model/hole.js";
import { joinMarkup, type LinkSite, type Markup, NO_MARKUP, tagMarkup } from "../../model/markup.js";
import type { AttributeSpec, Code, OperationOf } from "../../model/operation.js";
import type { Sink } from "../../sinks/sink.js";

// After such a start, no piece can change the scheme or the host, so each is only percent-encoded.
const SETTLED_START = /^(?:(https?:\/\/[\w.:-]+\/)|(\/[\w~-])|[\w-]+[/?])/;
// An attribute meets one pattern for each branch of a choice, or for each caller of a component that uses itself.
const MOST_STENCILS = 8;

/** Writes a pattern whose pieces are all text or numbers, unless its guard has to see it whole. Returns whether it has. */
export function writeStenciled(sink: Sink, { hole, payload }: OperationOf<Code.Attribute>, value: object): boolean {
  if (!(value instanceof FilledPattern) || !value.isPlain) return false;
  const { wording, pieces } = value;
  let stencil = hole.stencils;
  while (stencil !== null && stencil.wording !== wording) stencil = stencil.next;
  stencil ??= addStencil(hole, payload, wording);
  if (stencil === null || stencil.holes === null) return false;
  const { holes, end } = stencil;
  if (payload.site !== null) {
    const { literals } = wording;
    let rest = "";
    for (let index = 0; index < pieces.length; index++) {
      const text = pieceText(pieces[index]);
      if (mayMakeDotSegment(text)) return false;
      rest += encodePiece(text) + (literals[index + 1] as string);
    }
    sink.value(holes[0] as Hole, rest);
    return true;
  }
  for (let index = 0; index < pieces.length; index++) sink.value(holes[index] as Hole, pieceText(pieces[index]));
  if (end !== NO_MARKUP) sink.markup(end);
  return true;
}

function addStencil(hole: Hole, { guard, site }: AttributeSpec, wording: Wording): Stencil | null {
  const next = hole.stencils;
  const count = (next?.count ?? 0) + 1;
  if (count > MOST_STENCILS) return null;
  const isLink = (guard === "url" || guard === "image") && site !== null;
  const cut =
    guard === "text" && site === null
      ? cutText(hole, wording)
      : isLink
        ? cutLink(hole, { ...site, folder: wording.folder }, wording)
        : null;
  hole.stencils = { wording, holes: cut?.holes ?? null, end: cut?.end ?? NO_MARKUP, next, count };
  return hole.stencils;
}

function cutText({ before }: Hole, { literals }: Wording): Pick<Stencil, "holes" | "end"> {
  const markups = literals.map((literal) => tagMarkup(escapeAttribute(literal)));
  markups[0] = joinMarkup(before, markups[0] as Markup);
  const last = markups.pop() as Markup;
  const endsInPiece = last === NO_MARKUP;
  const holes = markups.map(
    (markup, index) =>
      new Hole(markup, endsInPiece && index === markups.length - 1 ? Escape.Attribute : Escape.InAttribute, null),
  );
  return { holes, end: endsInPiece ? NO_MARKUP : joinMarkup(last, tagMarkup('"')) };
}

function cutLink({ before }: Hole, site: LinkSite, { literals }: Wording): Pick<Stencil, "holes" | "end"> | null {
  const start = literals[0] as string;
  const match = SETTLED_START.exec(start);
  if (match === null || literals.length === 1) return null;
  const from = match[1] !== undefined ? "host" : match[2] !== undefined ? "root" : "folder";
  const hole = new Hole(before, Escape.Attribute, site);
  const link: OpenedLink = { start, from, hole, linkedFor: null, linked: null };
  return {
    holes: [new Hole(joinMarkup(before, tagMarkup(escapeAttribute(start))), Escape.Attribute, null, link)],
    end: NO_MARKUP,
  };
}
