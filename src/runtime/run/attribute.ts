// Values in attributes, on their way to the guards.

import { isObject } from "../data/kinds.js";
import { scalarText } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { type AttributeSubject, guardAttribute, linkSiteFor, subjectOfPiece } from "../escape/attribute.js";
import { styleShapeOf } from "../escape/css.js";
import { flattened } from "../escape/flatten.js";
import { asScriptValue, isFrameworkGuard, takesJSON } from "../escape/frameworks.js";
import { urlPieceOf } from "../escape/pattern.js";
import { holdsURLs, isBooleanGuard } from "../escape/policy.js";
import { encodePiece } from "../escape/url.js";
import { mayMakeDotSegment } from "../escape/url-pattern.js";
import { FilledPattern, ListedPattern, Wording } from "../model/filled-pattern.js";
import type { Markup } from "../model/markup.js";
import { type Site, type Subject, siteOfValue } from "../model/site.js";
import { ABSENT } from "../model/slot.js";
import type { AttributeSpec } from "../model/specs.js";
import { linked, pen, writeAttribute, writeMarkup } from "../output/pen.js";
import { codeAt } from "../support/strings.js";
import { withoutForbidden } from "../xml/syntax.js";
import { classesOf, classesOfPiece } from "./classes.js";
import { asJSON } from "./content.js";
import type { Task } from "./fiber.js";
import { contentOf, type Frame } from "./frame.js";
import { settle } from "./read.js";
import { asText, checkLength, fillPattern, withTrustedAsText } from "./text.js";
import { truthOf } from "./truth.js";
import { wholeOf } from "./waiting.js";

const SLASH = 0x2f;

/** An attribute that data sets. */
export interface AttributeSite extends Site, AttributeSubject {
  readonly spec: AttributeSpec;
  readonly pieces: readonly Site[];
}

/** Writes an attribute if its value needs no further work. Else it writes nothing, and returns false. */
export function quickAttribute(site: AttributeSite, value: unknown): boolean {
  const isPlain = !isObject(value) || value === ABSENT || (value instanceof FilledPattern && value.isPlain);
  if (isPlain) writeGuarded(site.spec, value === ABSENT ? undefined : value, site);
  return isPlain;
}

/** The same for the pieces of its own pattern. */
export function quickPattern(site: AttributeSite, pieces: unknown[]): boolean {
  const isPlain = !pieces.some(isObject);
  if (isPlain) writeGuarded(site.spec, new FilledPattern(site.wording as Wording, pieces, true, 1), site);
  return isPlain;
}

/** Writes an attribute with any value that has been read. */
export function* attribute(frame: Frame, site: AttributeSite, read: unknown): Task<void> {
  const value = yield* settle(frame, site, read);
  writeGuarded(site.spec, yield* asAttribute(frame, site, site.spec, value), site);
}

/** Writes an attribute whose own pattern has these pieces, as they have been read. */
export function* patternAttribute(frame: Frame, site: AttributeSite, read: readonly unknown[]): Task<void> {
  const pieces: unknown[] = [];
  for (const [index, piece] of read.entries()) pieces.push(yield* settle(frame, site.pieces[index] as Site, piece));
  const pattern = fillPattern(frame, site, site.wording as Wording, pieces);
  writeGuarded(site.spec, yield* asAttribute(frame, site, site.spec, pattern), site);
}

/** Whether a link may be written as its start, resolved once, and then its pieces. `rewriteURL` and XML have to see it whole. */
export function joinsLinks(): boolean {
  const { linker } = pen.sink;
  return (linker === null || !linker.rewrites) && !pen.sink.isXML;
}

/** As {@link writeAttribute}, for a link whose start shows that neither its guard nor the base URL would change it. */
export function writeLink(before: Markup, url: unknown): boolean {
  if (typeof url !== "string" || url === "" || !joinsLinks()) return false;
  const isFinal = codeAt(url, 0) === SLASH ? pen.sink.linker?.hasOrigin !== true : url.startsWith("https://");
  return isFinal && writeAttribute(before, url);
}

/** A value as a piece in the middle of a link; `undefined` if it may do more there than be a part of one segment. */
export function linkPiece(value: unknown): string | number | undefined {
  if (typeof value === "number") return (value | 0) === value ? value : undefined;
  if (typeof value !== "string" || mayMakeDotSegment(value)) return undefined;
  const piece = encodePiece(value);
  // Resolving a link encodes an apostrophe in its query.
  return piece.includes("'") ? undefined : piece;
}

/** Writes an attribute whose value has been through {@link asAttribute}. */
export function writeGuarded(spec: AttributeSpec, value: unknown, subject: AttributeSubject): void {
  const guarded = guardedForPage(spec, value, subject);
  if (typeof guarded === "string") writeAttribute(spec.open, withLinksResolved(guarded, spec, value));
  else writeMarkup(linked(guarded));
}

/** A value once it has passed its guard. That has to judge what is written, so what XML forbids is dropped first. */
export function guardedForPage(spec: AttributeSpec, value: unknown, subject: AttributeSubject): string | Markup {
  return guardAttribute(spec, pen.sink.isXML ? allowedInXML(value) : value, subject);
}

function allowedInXML(value: unknown): unknown {
  if (typeof value === "string") return withoutForbidden(value);
  if (!(value instanceof FilledPattern)) return value;
  const allowed = new FilledPattern(value.wording, value.pieces.map(allowedInXML), value.isPlain, value.count);
  return value instanceof ListedPattern ? new ListedPattern(allowed, withoutForbidden(value.toString())) : allowed;
}

/** The guarded text of a value, with its links resolved. */
export function withLinksResolved(text: string, { site }: AttributeSpec, value: unknown): string {
  const { linker } = pen.sink;
  return site === null || linker === null ? text : linker.value(text, linkSiteFor(site, value));
}

/** A settled value as an attribute takes it: a scalar, `trusted()` text, JSON, or a pattern of those. */
export function* asAttribute(frame: Frame, subject: AttributeSubject, spec: AttributeSpec, given: unknown): Task {
  const value = spec.isProse ? withTrustedAsText(given) : given;
  if (!isObject(value)) return value;
  if (value instanceof FilledPattern) return value.isPlain ? value : yield* withPieces(frame, subject, spec, value);
  if (isBooleanGuard(spec.guard)) {
    const holds = yield* truthOf(frame, siteOfValue(subject), value);
    return holds && spec.guard === "customBoolean" ? (scalarText(value) ?? true) : holds;
  }
  if (spec.name === "class" && !(value instanceof Trusted)) return yield* classesOf(frame, subject, value);
  return yield* asPiece(frame, subject, value, takesJSON(spec.guard, null));
}

function* asPiece(frame: Frame, subject: Subject, given: object, isJSON: boolean): Task {
  if (given instanceof Trusted) return given;
  if (!isJSON || given instanceof FilledPattern || contentOf(given) !== undefined)
    return yield* asText(frame, subject, given);
  const value = yield* wholeOf(frame, subject, given);
  return asJSON(subject, () => asScriptValue(value, frame.run.limits)) ?? (yield* asText(frame, subject, given));
}

function* withPieces(frame: Frame, subject: AttributeSubject, spec: AttributeSpec, pattern: FilledPattern): Task {
  const { guard, name } = spec;
  const { wording } = pattern;
  const { literals, pieces } = flattened(pattern, !holdsURLs(guard) && !isFrameworkGuard(guard));
  const positions = guard === "style" ? styleShapeOf(literals).positions : null;
  const settled: unknown[] = [];
  for (const [index, piece] of pieces.entries()) {
    const own = subjectOfPiece(subject, pattern, index);
    const isInURL = holdsURLs(guard) || positions?.[index] === "url";
    if (!isObject(piece)) settled.push(piece);
    else if (name === "class" && !(piece instanceof Trusted))
      settled.push(yield* classesOfPiece(frame, own, literals, index, piece));
    else
      settled.push(
        (isInURL && (yield* asURLPiece(frame, own, spec, piece))) ||
          (yield* asPiece(frame, own, piece, takesJSON(guard, literals))),
      );
  }
  checkLength(frame, literals, settled);
  const flat = literals === wording.literals ? wording : new Wording(literals, wording.isNamed, wording.folder);
  return new FilledPattern(flat, settled, false, 1);
}

function* asURLPiece(frame: Frame, subject: Subject, spec: AttributeSpec, piece: object): Task<object | undefined> {
  if (!(piece instanceof FilledPattern))
    return urlPieceOf(yield* wholeOf(frame, subject, piece), frame.run.limits, subject);
  const settled = piece.isPlain ? piece : ((yield* withPieces(frame, subject, spec, piece)) as FilledPattern);
  return new ListedPattern(settled, yield* asText(frame, subject, piece));
}
