// Pieces that are written as another template language would have them.
import { SUB_ATTRIBUTE } from "../../load/directives/sub-attribute.js";
import { Kind } from "../../load/expression/expression.js";
import type { Element } from "../../load/parse/tree.js";
import { liveElements } from "../../load/reading/live-comments.js";
import type { Sheet } from "../../load/sheet.js";
import { guardOfName, holdsCode, holdsURLs } from "../../runtime/escape/policy.js";
import { createPath, headOf } from "../../runtime/model/path.js";
import { subAttributeName } from "../editors/custom-data.js";
import { namesDefinedBy, namesReadBy } from "../names.js";
import type { Surroundings, Warning } from "./surroundings.js";

// A name in single braces, perhaps with filters. Double braces are another system's.
const PIECE = /(?<![{\\])\{\s*([\p{L}_$][\p{L}\p{N}_$.[\]-]*)\??\s*(?:\|[^{}]*)?\}(?!\})/gu;

// Elsewhere a dollar sign before a piece is likely a price's.
const NAMES_AN_ELEMENT = /^(?:id|for|class|form|list|aria-(?:controls|describedby|labelledby))$/;

/** Finds `href="/p/{slug}"`, where `slug` is a name of the template and `sub:` was forgotten. */
export function* unfilledPieces(element: Element, sheet: Sheet, surroundings: Surroundings): Generator<Warning> {
  const { attributePrefix, plainAttributes } = surroundings.settings;
  for (const attribute of element.attributes) {
    const { name, writtenName, value, offset } = attribute;
    if (!value.includes("{") || attribute.isInPlaceholder || sheet.directivesOf(element).written.has(attribute))
      continue;
    const guard = guardOfName(name, plainAttributes);
    // The page's own scripts often keep patterns in data-* attributes.
    const isForScripts = holdsCode(guard) || (name.startsWith("data-") && !holdsURLs(guard));
    if (isForScripts || sheet.settingOf(element, name) !== undefined) continue;
    const piece = [...value.matchAll(PIECE)].find(([, path = ""]) => isNameOf(sheet, path, surroundings));
    if (piece === undefined) continue;
    const message = `${piece[0]} stays in the page, since only a directive has pieces. Write ${subAttributeName(writtenName, attributePrefix)} to fill it.`;
    yield { code: "unfilled-piece", message, offset };
  }
}

/** Finds a piece that has JavaScript's dollar sign before it, in a URL or in the name of an element. */
export function* dollarPieces(element: Element, sheet: Sheet, { settings }: Surroundings): Generator<Warning> {
  for (const { parsed, attribute } of sheet.directivesOf(element).all(SUB_ATTRIBUTE)) {
    const name = parsed.writtenName.toLowerCase();
    if (parsed.value.kind !== Kind.Pattern) continue;
    if (!holdsURLs(guardOfName(name, settings.plainAttributes)) && !NAMES_AN_ELEMENT.test(name)) continue;
    const { detail, operands } = parsed.value;
    const piece = operands.find((_, index) => detail.literals[index]?.endsWith("$"));
    if (piece === undefined) continue;
    const message = `The $ before the piece "${piece.name}" stays in the page. A piece needs only braces, so leave the $ out.`;
    yield { code: "dollar-piece", message, offset: attribute.offset };
  }
}

function isNameOf(sheet: Sheet, path: string, surroundings: Surroundings): boolean {
  const head = headOf(path);
  if (surroundings.settings.globals.has(createPath(head))) return true;
  if (surroundings.intakeOf(sheet.file.name)?.names.has(head)) return true;
  return [...liveElements(sheet.root)]
    .flatMap(([element]) => sheet.directivesOf(element).active)
    .some((written) => [...namesDefinedBy(written), ...namesReadBy(written).map(headOf)].includes(head));
}
