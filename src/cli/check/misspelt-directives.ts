// Attributes that are one slip away from a directive, and so reach the page as they are.
import { directiveNamed, PLAIN_DIRECTIVES } from "../../load/directives/index.js";
import { OFTEN_SET } from "../../load/directives/sub-attribute.js";
import type { Attribute, Element } from "../../load/parse/tree.js";
import { isOwnPrefix } from "../../load/reading/names.js";
import type { Sheet } from "../../load/sheet.js";
import { isHTMLName, isOneSlip, isStumble } from "./slips.js";
import type { Surroundings, Warning } from "./surroundings.js";

/** Attributes of HTML, SVG and widespread libraries that are one slip from a directive. */
const LOOK_ALIKES: readonly string[] = ["id", "is", "in", "kind", "ease", "remote", "nonce"];

/** Words that are one slip from a long directive, and that a custom element may well have as attributes. */
const WORDS: readonly string[] =
  "crops drops extend extents field forwards included includes prop removed remover removes snippets yields".split(" ");

const LONGEST_SHORT_NAME = 4;

/** Finds them. */
export function* misspeltDirectives(element: Element, sheet: Sheet, { settings }: Surroundings): Generator<Warning> {
  const { written } = sheet.directivesOf(element);
  for (const attribute of element.attributes) {
    if (attribute.isInPlaceholder) continue;
    const directive = written.get(attribute);
    const meant =
      directive === undefined ? directiveMeant(attribute, element, settings.attributePrefix) : toggleMeant(directive);
    if (meant === undefined) continue;
    const effect = directive === undefined ? "is no directive, so it stays in the page" : "toggles no class";
    const message = `${attribute.writtenName} ${effect}. Did you mean "${settings.attributePrefix}${meant}"?`;
    yield { code: "misspelt-directive", message, offset: attribute.offset };
  }
}

function directiveMeant({ name, writtenName }: Attribute, element: Element, prefix: string): string | undefined {
  // A long prefix is the library's alone: a slip after it is a load error, and one in it is no other library's name.
  if (isOwnPrefix(prefix)) return name.startsWith(prefix) ? undefined : afterSlipInPrefix(name, prefix);
  if (!name.startsWith(prefix)) return undefined;
  const bare = writtenName.slice(prefix.length);
  // On anything but HTML's own elements, and in data-*, an attribute may have any name.
  const isFree = prefix !== "" || element.isForeign || !isHTMLName(element.name);
  return namedMeant(bare.toLowerCase(), element, isFree) ?? attributeMeant(bare, element);
}

function afterSlipInPrefix(name: string, prefix: string): string | undefined {
  const names = [
    ...PLAIN_DIRECTIVES.map((known) => known.name),
    ...OFTEN_SET.flatMap((set) => [`sub:${set}`, `sub-${set}`]),
  ];
  return names.find((directive) => isOneSlip(name, prefix + directive.toLowerCase()));
}

function namedMeant(name: string, element: Element, isFree: boolean): string | undefined {
  // A sign in a name is a framework's, as in :if, @remove, #else and bind:.
  if (!/^[a-z]+(?:[-_][a-z]+)?$/.test(name) || LOOK_ALIKES.includes(name)) return undefined;
  // Data grids name their columns so.
  if (name === "field" && !element.is("form")) return undefined;
  return PLAIN_DIRECTIVES.map((known) => known.name).find((directive) => {
    if (directiveNamed(directive)?.hosts?.includes(element.name) === false) return false;
    const isAnyonesWord = isFree && (directive.length <= LONGEST_SHORT_NAME || WORDS.includes(name));
    const isNear = directive === "if" || isAnyonesWord ? isStumble : isOneSlip;
    return isNear(name, directive.toLowerCase());
  });
}

function attributeMeant(written: string, element: Element): string | undefined {
  const [, head = "", sign, target = ""] = /^([a-z]+)([-:;._])(.+)$/i.exec(written) ?? [];
  if (sign === ":" && isStumble(head.toLowerCase(), "let")) return `let:${target}`;
  if (sign === ":") return isOneSlip(head.toLowerCase(), "sub") ? `sub:${target}` : undefined;
  if (head.toLowerCase() !== "sub") return undefined;
  // Many a component has a sub-title.
  const name = target.toLowerCase();
  const isSet = OFTEN_SET.includes(name) || name.startsWith("class.") || element.attribute(name) !== undefined;
  return sign !== "-" || (isSet && isHTMLName(element.name)) ? `sub:${target}` : undefined;
}

function toggleMeant(directive: string): string | undefined {
  const [, head = "", sign, className] = /^sub:([a-z]+)([.:])(.+)$/i.exec(directive) ?? [];
  return isOneSlip(head.toLowerCase() + sign, "class.") ? `sub:class.${className}` : undefined;
}
