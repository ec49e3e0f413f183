// Values in attributes.
import { scalarText } from "../../data/text.js";
import { Trusted } from "../../data/trusted.js";
import { booleanAttributeValue } from "../../data/truth.js";
import { guardDeclarations, styleShapeOf } from "../../escape/css.js";
import {
  asScriptValue,
  guardFrameworkPattern,
  guardFrameworkValue,
  isFrameworkGuard,
  type Misfit,
  takesJSON,
} from "../../escape/frameworks.js";
import { escapeAttribute } from "../../escape/html.js";
import { guardAppendedURL, guardHtmxURL, guardSocketURL } from "../../escape/htmx.js";
import { guardPaint } from "../../escape/paint.js";
import { joinPattern, pieceText, urlPieceOf } from "../../escape/pattern.js";
import { holdsURLs, isBooleanGuard, turnsOff } from "../../escape/policy.js";
import { codeRefusal, pieceRefusal, textRefusal } from "../../escape/refusals.js";
import { guardSrcset, joinSrcsetPattern } from "../../escape/srcset.js";
import { guardStylePattern } from "../../escape/style.js";
import { guardURL } from "../../escape/url.js";
import { joinURLPattern } from "../../escape/url-pattern.js";
import { type Expression, Kind, type Subject, Wording } from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { Hole } from "../../model/hole.js";
import { type LinkSite, type Markup, NO_MARKUP, tagMarkup } from "../../model/markup.js";
import type { AttributeSpec, Code, OperationOf } from "../../model/operation.js";
import type { Sink } from "../../sinks/sink.js";
import { classesOf, classesOfPiece } from "../expressions/classes.js";
import type { Machine } from "../machine.js";
import { flattened } from "../values/flatten.js";
import { contentOf, isObject, NOT_YET } from "../values/hold.js";
import { asText, checkLength } from "../values/text.js";
import { asTruth } from "../values/truth.js";
import { asWhole } from "../values/waiting.js";
import { asJSON } from "./content.js";

/** An object as an attribute takes it: text, `trusted()` text, JSON, or a pattern of those. Or `NOT_YET`. */
export function asAttribute(machine: Machine, value: object, attribute: AttributeSpec, subject: Subject): unknown {
  if (value instanceof FilledPattern) return value.isPlain ? value : settlePieces(machine, value, attribute, subject);
  if (isBooleanGuard(attribute.guard)) return asSwitch(machine, value, attribute, subject);
  if (attribute.name === "class" && !(value instanceof Trusted)) return classesOf(machine, value, subject);
  return asPiece(machine, value, takesJSON(attribute.guard, null), subject);
}

function asSwitch(machine: Machine, value: object, { guard }: AttributeSpec, subject: Subject): unknown {
  const holds = asTruth(machine, value, subject);
  return holds === true && guard === "customBoolean" ? (scalarText(value) ?? true) : holds;
}

function asPiece(machine: Machine, given: object, isJSON: boolean, subject: Subject): unknown {
  if (given instanceof Trusted) return given;
  if (!isJSON || given instanceof FilledPattern || contentOf(given) !== undefined)
    return asText(machine, given, subject);
  const value = asWhole(machine, given, subject);
  if (value === NOT_YET) return value;
  return asJSON(subject, () => asScriptValue(value, machine.run.limits)) ?? asText(machine, given, subject);
}

function settlePieces(
  machine: Machine,
  pattern: FilledPattern,
  { guard, name }: AttributeSpec,
  subject: Subject,
): unknown {
  const { literals, pieces } = flattened(pattern, !holdsURLs(guard) && !isFrameworkGuard(guard));
  const positions = guard === "style" ? styleShapeOf(literals).positions : null;
  const isJSON = takesJSON(guard, literals);
  const settled = pieces.map((piece, index) => {
    if (!isObject(piece)) return piece;
    const own = subjectOfPiece(subject, pattern, index);
    if (name === "class" && !(piece instanceof Trusted)) return classesOfPiece(machine, literals, index, piece, own);
    const isInURL = holdsURLs(guard) || positions?.[index] === "url";
    const whole = isInURL && !(piece instanceof FilledPattern) ? asWhole(machine, piece, own) : piece;
    if (whole === NOT_YET) return whole;
    return (isInURL ? urlPieceOf(whole, machine.run.limits, own) : undefined) ?? asPiece(machine, piece, isJSON, own);
  });
  if (settled.includes(NOT_YET)) return NOT_YET;
  checkLength(machine, literals, settled);
  const wording =
    literals === pattern.wording.literals
      ? pattern.wording
      : new Wording(literals, pattern.wording.isNamed, pattern.wording.folder);
  return new FilledPattern(wording, settled, false, 1);
}

// An error names the piece if the pattern is the attribute's own, and else the attribute's whole value.
function subjectOfPiece(subject: Subject, pattern: FilledPattern, index: number): Subject {
  const { kind, detail, operands } = subject as Expression;
  return (kind === Kind.Pattern && detail === pattern.wording && pattern.count === 1 && operands[index]) || subject;
}

/** Writes an attribute whose value has been through {@link asAttribute}. */
export function writeAttribute(sink: Sink, operation: OperationOf<Code.Attribute>, value: unknown): void {
  const attribute = operation.payload;
  const guarded = guardAttribute(attribute, value, operation.operand as Expression);
  if (typeof guarded !== "string") {
    sink.markup(operation.before);
    sink.markup(guarded);
    return;
  }
  const { hole } = operation;
  const site = attribute.site && siteFor(attribute.site, value);
  sink.value(site === hole.site ? hole : new Hole(hole.before, hole.escaping, site), guarded);
}

/** The program cannot know which folder a template is in, so a link that starts with its data starts at the root. */
export function siteFor(site: LinkSite, value: unknown): LinkSite {
  const folder = typeof value === "object" && value instanceof FilledPattern ? value.wording.folder : "";
  return folder === site.folder ? site : { ...site, folder };
}

/** The text of an attribute once it has passed its guard; or the markup that stands for the whole attribute. */
export function guardAttribute(attribute: AttributeSpec, value: unknown, subject: Subject): string | Markup {
  const { guard } = attribute;
  if (typeof value === "string" && (guard === "text" || guard === "url" || guard === "image"))
    return guardText(attribute, value, null, subject);
  if (value instanceof FilledPattern) return guardPattern(attribute, value, subject);
  if (value === undefined) return attribute.sample;
  if (value instanceof Trusted) return trustedMarkup(attribute, value.toString());
  if (isBooleanGuard(guard)) return guardBoolean(attribute, value);
  if (guard === "sandbox" && (value === null || value === false)) return "";
  if (value === null || turnsOff(guard, value)) return NO_MARKUP;
  if (typeof value === "boolean" && !attribute.spellsBooleans) {
    if (value && guard === "code") throw codeRefusal(attribute.name, subject);
    return value ? attribute.bare : NO_MARKUP;
  }
  if (!isFrameworkGuard(guard)) return guardText(attribute, `${value}`, null, subject);
  const code = guardFrameworkValue(guard, value);
  if (code === null) throw textRefusal(attribute.name, subject);
  return code;
}

function guardText(
  attribute: AttributeSpec,
  text: string,
  literals: readonly string[] | null,
  subject: Subject,
): string {
  const { guard, schemes } = attribute;
  switch (guard) {
    case "text":
      return text;
    case "url":
    case "image":
      return guardURL(text, guard === "image", schemes);
    case "htmx":
      return guardHtmxURL(text, schemes);
    case "htmxSocket":
      return guardSocketURL(text, schemes);
    case "htmxAppended":
      return guardAppendedURL(text, literals, schemes);
    case "srcset":
      return guardSrcset(text, schemes);
    case "paint":
      return guardPaint(text, literals);
    case "style":
      return guardDeclarations(text);
    case "code":
      throw codeRefusal(attribute.name, subject);
    default:
      return text;
  }
}

function guardBoolean({ name, guard, bare }: AttributeSpec, value: unknown): string | Markup {
  const written = booleanAttributeValue(name, value, guard === "customBoolean");
  if (typeof written === "string") return written;
  return written ? bare : NO_MARKUP;
}

function guardPattern(attribute: AttributeSpec, pattern: FilledPattern, subject: Subject): string | Markup {
  const { guard } = attribute;
  const { pieces } = pattern;
  const { literals } = pattern.wording;
  if (guard === "code") return codePattern(attribute, pattern, subject);
  let text: string;
  if (guard === "text") text = joinPattern(literals, pieces, 0);
  else if (holdsURLs(guard) && guard !== "srcset") text = joinURLPattern(literals, pieces, 0);
  else text = joinSpecial(attribute, pattern, subject);
  if (!pattern.isPlain && pieces.some((piece) => piece instanceof Trusted) && pieces.every(isTrustedOrAbsent))
    return trustedMarkup(attribute, joinPattern(literals.map(escapeAttribute), pieces, 0));
  if (isBooleanGuard(guard)) return guardBoolean(attribute, text);
  if (turnsOff(guard, text)) return NO_MARKUP;
  return guard === "style" ? text : guardText(attribute, text, literals, subject);
}

function joinSpecial(attribute: AttributeSpec, pattern: FilledPattern, subject: Subject): string {
  const { guard } = attribute;
  const { pieces } = pattern;
  const { literals } = pattern.wording;
  if (guard === "style") return guardStylePattern(literals, pieces, attribute.schemes);
  if (guard === "srcset") return joinSrcsetPattern(literals, pieces);
  if (!isFrameworkGuard(guard)) return joinPattern(literals, pieces, 0);
  const refusal = (index: number, misfit: Misfit): Error =>
    pieceRefusal(attribute.name, misfit, subjectOfPiece(subject, pattern, index));
  return guardFrameworkPattern(guard, literals, pieces, refusal);
}

function codePattern(attribute: AttributeSpec, pattern: FilledPattern, subject: Subject): Markup {
  const untrusted = pattern.pieces.findIndex((piece) => !isTrustedOrEmpty(piece));
  if (untrusted !== -1) throw codeRefusal(attribute.name, subjectOfPiece(subject, pattern, untrusted));
  return trustedMarkup(attribute, joinPattern(pattern.wording.literals.map(escapeAttribute), pattern.pieces, 0));
}

function isTrustedOrAbsent(piece: unknown): boolean {
  return piece instanceof Trusted || piece === null || piece === undefined;
}

function isTrustedOrEmpty(piece: unknown): boolean {
  return piece instanceof Trusted || pieceText(piece) === "";
}

// The quote alone is escaped: as it is, it would end the attribute and not be part of the value.
function trustedMarkup({ open }: AttributeSpec, value: string): Markup {
  return tagMarkup(`${open.html}${value.replaceAll('"', "&quot;")}"`);
}
