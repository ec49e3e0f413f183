// What a filter gets in place of markup, of a pattern, and of data that is on its way. Each takes a settled object.

import { isDOMNode } from "../data/dom.js";
import { isAsyncList } from "../data/lists.js";
import { Trusted } from "../data/trusted.js";
import { variableError } from "../errors/errors.js";
import { createLinker } from "../links/linker.js";
import { FilledPattern, ListedPattern } from "../model/filled-pattern.js";
import type { Site, Subject } from "../model/site.js";
import { HTMLSink } from "../output/diversions.js";
import { writeContent } from "./content.js";
import { diverted, type Task } from "./fiber.js";
import { contentOf, type Frame } from "./frame.js";
import { withoutMarkupOrPieces, withTrustedAsText } from "./text.js";
import { wholeOf } from "./waiting.js";

/** The text of a template or of a pattern, or else all of the value. */
export function* asWhole(frame: Frame, subject: Subject, value: object): Task {
  const plain = yield* withoutMarkupOrPieces(frame, subject, value);
  return plain === value ? yield* wholeOf(frame, subject, value) : plain;
}

/** For most filters. A whole `trusted()` value stays one, since the builder's own filters may want its HTML. */
export function asInput(frame: Frame, subject: Subject, value: object): Task {
  return asWhole(frame, subject, value instanceof FilledPattern ? (withTrustedAsText(value) as object) : value);
}

/** For a filter that takes markup as it is. */
export function* asCollected(frame: Frame, subject: Subject, value: object): Task {
  return isAsyncList(value) ? yield* wholeOf(frame, subject, value) : value;
}

/** For a filter that reads HTML. It gets any markup as `trusted()` text, with links that start at the template root. */
export function* asHTML(frame: Frame, site: Site, value: object): Task {
  if (value instanceof Trusted) return value;
  if (!holds(value, (part) => part instanceof Trusted || isParsedMarkup(part)))
    return yield* asWhole(frame, site, value);
  const sink = new HTMLSink(frame.run.limits, createLinker("."), false);
  yield diverted(sink, writeContent(frame, { ...site, context: "html", among: null }, value));
  return new Trusted(sink.finish());
}

/** For a filter whose result goes on to `trusted`. The text of markup has its escaping undone, and must not get there. */
export function* asSource(frame: Frame, subject: Subject, value: object): Task {
  if (Array.isArray(value) ? value.some(isPatternWithMarkup) : holds(value, isParsedMarkup)) {
    const reason = `"${subject.name}" is markup, and its text is not safe as HTML. Leave out the filter trusted.`;
    throw variableError("unsafe-value", reason, subject);
  }
  const whole = yield* asWhole(frame, subject, value);
  return Array.isArray(whole) ? whole.map(sourceOf) : sourceOf(whole);
}

function sourceOf(value: unknown): unknown {
  return value instanceof Trusted ? value.toString() : value;
}

// An item of a template's own list has been made text already.
function isPatternWithMarkup(item: unknown): boolean {
  return item instanceof ListedPattern && holds(item, isParsedMarkup);
}

function isParsedMarkup(value: unknown): boolean {
  return isDOMNode(value) || contentOf(value) !== undefined;
}

// Whether a value passes a test, or any piece or item of it does.
function holds(value: unknown, test: (part: unknown) => boolean): boolean {
  if (value instanceof FilledPattern) return value.pieces.some((piece) => holds(piece, test));
  return Array.isArray(value) ? value.some(test) : test(value);
}
