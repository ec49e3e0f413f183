// The value of an attribute on its way through the guard of its place.

import { Trusted } from "../data/trusted.js";
import { booleanAttributeValue } from "../data/truth.js";
import { checkReplaceable } from "../errors/limits.js";
import { FilledPattern, type Wording } from "../model/filled-pattern.js";
import { type LinkSite, type Markup, NO_MARKUP, tagMarkup } from "../model/markup.js";
import type { Subject } from "../model/site.js";
import type { AttributeSpec } from "../model/specs.js";
import { guardDeclarations } from "./css.js";
import { guardFrameworkPattern, guardFrameworkValue, isFrameworkGuard, type Misfit } from "./frameworks.js";
import { escapeAttribute } from "./html.js";
import { guardAppendedURL, guardHtmxURL, guardSocketURL } from "./htmx.js";
import { guardPaint } from "./paint.js";
import { joinPattern, pieceText } from "./pattern.js";
import { holdsURLs, isBooleanGuard, isForPeople, spellsBooleans, turnsOff } from "./policy.js";
import { codeRefusal, pieceRefusal, textRefusal } from "./refusals.js";
import { guardSrcset, joinSrcsetPattern } from "./srcset.js";
import { guardStylePattern } from "./style.js";
import { guardURL } from "./url.js";
import { joinURLPattern } from "./url-pattern.js";

/** What an error about an attribute names. With its own pattern, that may be one of the pieces. */
export interface AttributeSubject extends Subject {
  readonly wording?: Wording | null;
  readonly pieces?: readonly Subject[];
}

/** An error names the piece if the pattern is the attribute's own, and else the attribute's whole value. */
export function subjectOfPiece(subject: AttributeSubject, pattern: FilledPattern, index: number): Subject {
  return (subject.wording === pattern.wording && pattern.count === 1 && subject.pieces?.[index]) || subject;
}

/** An attribute that data sets. `tag` is the name that its policy goes by, and `written` is its name with the white space before it. */
export function attributeSpec(
  tag: string,
  name: string,
  written: string,
  { guard, site, schemes, sample }: Pick<AttributeSpec, "guard" | "site" | "schemes" | "sample">,
): AttributeSpec {
  const [bare, open] = [tagMarkup(written), tagMarkup(`${written}="`)];
  const isProse = guard === "text" && isForPeople(tag, name);
  return { name, bare, open, sample, guard, spellsBooleans: spellsBooleans(name, tag), isProse, schemes, site };
}

/** The program cannot know which folder a template is in, so a link that starts with its data starts at the root. */
export function linkSiteFor(site: LinkSite, value: unknown): LinkSite {
  const folder = typeof value === "object" && value instanceof FilledPattern ? value.wording.folder : "";
  return folder === site.folder ? site : { ...site, folder };
}

/** The text of an attribute once it has passed its guard; or the markup that stands for the whole attribute. */
export function guardAttribute(attribute: AttributeSpec, value: unknown, subject: Subject): string | Markup {
  const { guard } = attribute;
  if (guard !== "text") checkSize(value);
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

function checkSize(value: unknown): void {
  if (typeof value === "string") checkReplaceable(value);
  else if (value instanceof FilledPattern) for (const piece of value.pieces) checkSize(piece);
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
  if (guard === "text") text = joinPattern(literals, pieces);
  else if (holdsURLs(guard) && guard !== "srcset") text = joinURLPattern(literals, pieces, 0);
  else text = joinSpecial(attribute, pattern, subject);
  if (!pattern.isPlain && pieces.some((piece) => piece instanceof Trusted) && pieces.every(isTrustedOrAbsent))
    return trustedMarkup(attribute, joinPattern(literals.map(escapeAttribute), pieces));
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
  if (!isFrameworkGuard(guard)) return joinPattern(literals, pieces);
  const refusal = (index: number, misfit: Misfit): Error =>
    pieceRefusal(attribute.name, misfit, subjectOfPiece(subject, pattern, index));
  return guardFrameworkPattern(guard, literals, pieces, refusal);
}

function codePattern(attribute: AttributeSpec, pattern: FilledPattern, subject: Subject): Markup {
  const untrusted = pattern.pieces.findIndex((piece) => !isTrustedOrEmpty(piece));
  if (untrusted !== -1) throw codeRefusal(attribute.name, subjectOfPiece(subject, pattern, untrusted));
  return trustedMarkup(attribute, joinPattern(pattern.wording.literals.map(escapeAttribute), pattern.pieces));
}

function isTrustedOrAbsent(piece: unknown): boolean {
  return piece instanceof Trusted || piece === null || piece === undefined;
}

function isTrustedOrEmpty(piece: unknown): boolean {
  return piece instanceof Trusted || pieceText(piece) === "";
}

// The quote alone is escaped: as it is, it would end the attribute and not be part of the value.
function trustedMarkup({ open }: AttributeSpec, value: string): Markup {
  checkReplaceable(value, /"/g);
  return tagMarkup(`${open.html}${value.replaceAll('"', "&quot;")}"`);
}
