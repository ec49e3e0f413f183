// Which attributes are directives.
import { DIRECTIVES, directiveNamed } from "../directives/index.js";
import type { Attribute } from "../parse/tree.js";

/**
 * One spelling for each directive, or `null` if the name is none.
 * What follows a colon keeps its case, which matters for classes, variables and the attributes of components.
 */
export function canonicalName(bare: string): string | null {
  const directive = directiveNamed(bare);
  return directive === undefined ? null : directive.name + bare.slice(directive.name.length);
}

/** The directive that an attribute is wherever it stands, if any. Some are directives only in their place. */
export function directiveOf(attribute: Attribute, prefix: string): string | null {
  const name = spelledDirective(attribute, prefix);
  const needsItsPlace = name !== null && directiveNamed(name)?.misplaced !== undefined;
  return needsItsPlace && attribute.rule === null && !isOwnPrefix(prefix) ? null : name;
}

/** Whether a prefix leaves no doubt that a directive was meant. */
export function isOwnPrefix(prefix: string): boolean {
  return prefix.length > "data-".length;
}

/** The directive that an attribute is, or would be in the right place. A rule's directives never have the prefix. */
export function spelledDirective(
  { name, writtenName, opening, isInPlaceholder, rule }: Attribute,
  prefix: string,
): string | null {
  if (isInPlaceholder && opening === "") return null;
  if (rule !== null || prefix === "") return canonicalName(writtenName);
  if (!name.startsWith(prefix)) return null;
  const bare = writtenName.slice(prefix.length);
  // Validators refuse a colon in a data-* attribute, so there a hyphen may stand for it.
  if (!isOwnPrefix(prefix)) return canonicalName(bare.replace(/^sub-/i, "sub:"));
  const aliased = DIRECTIVES.find(({ prefixedName }) => prefixedName === bare.toLowerCase());
  return aliased?.name ?? canonicalName(bare) ?? canonicalName(bare.replace("-", ":"));
}
