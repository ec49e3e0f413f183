// Where the thing at the cursor is defined.

import type { Location } from "vscode-languageserver";
import { BIND } from "../../../load/directives/bind.js";
import { EXTENDS } from "../../../load/directives/extends.js";
import { INCLUDE } from "../../../load/directives/include.js";
import { LET } from "../../../load/directives/let.js";
import { PROPS } from "../../../load/directives/props.js";
import { valueOffsetOf } from "../../../load/parse/attributes.js";
import type { Element } from "../../../load/parse/tree.js";
import type { Written } from "../../../load/reading/directives.js";
import { spelledDirective } from "../../../load/reading/names.js";
import type { Sheet } from "../../../load/sheet.js";
import { caretOf, type InName, type InTag, type InValue, wordAt } from "./caret.js";
import { filesOf, type Mention, mentionByTag, mentionsByDirectives } from "./mentions.js";
import { Scope, scopeAt } from "./scope.js";
import { positionOf, type Site } from "./site.js";
import { type Declared, propsFor, tagsFilledFrom } from "./slots.js";
import { meaningOfWord } from "./word.js";

/** The definitions of what is at the site's position. */
export async function definitionsAt(site: Site): Promise<Location[]> {
  const cursor = caretOf(site);
  if (cursor === null) return [];
  const variables = cursor.kind === "value" ? await definitionsOfValue(cursor, site) : [];
  if (variables.length > 0) return variables;
  const prop = cursor.kind === "name" ? propAt(cursor, site) : undefined;
  if (prop === undefined) return mentionsAt(cursor, site).flatMap((mention) => definitionsOfFile(mention, site));
  const [props] = prop.sheet.directivesOf(prop.sheet.propsElement as Element).all(PROPS);
  return locateName(prop.name, props as Written, prop.sheet, site);
}

/** The mention of another file that the cursor is in, if it is in one. */
export function mentionsAt(cursor: InTag | InName | InValue, site: Site): Mention[] {
  if (cursor.kind === "tag") return cursor.element === null ? [] : mentionByTag(cursor.element, site);
  const name = cursor.attribute && spelledDirective(cursor.attribute, site.settings.attributePrefix);
  const kinds = [INCLUDE, EXTENDS].filter((kind) => kind.name === name);
  return mentionsByDirectives(cursor.element, cursor.sheet, kinds);
}

/** The prop that the attribute at the cursor gives, as `label` and `sub:label` do. */
export function propAt({ attribute, element, sheet }: InName, site: Site): Declared | undefined {
  if (attribute === null) return undefined;
  const name = spelledDirective(attribute, site.settings.attributePrefix)?.replace(/^sub:/, "") ?? attribute.name;
  return propsFor(element, sheet, site).find((prop) => prop.name.toLowerCase() === name.toLowerCase());
}

function definitionsOfFile(mention: Mention, site: Site): Location[] {
  const { binding } = mention.target;
  return filesOf(mention, site).flatMap((file) => {
    const sheet = site.sheetOf(file);
    if (sheet === undefined) return [];
    const binds = binding === null ? undefined : sheet.binds.get(binding);
    return binds?.flatMap(({ start }) => site.locate(sheet.file, start)) ?? site.locate(sheet.file);
  });
}

async function definitionsOfValue(cursor: InValue, site: Site): Promise<Location[]> {
  const { sheet, element, attribute, directive } = cursor;
  if (directive === BIND) {
    const tags = tagsFilledFrom(element, sheet, site).filter(({ name }) => name === attribute.value.trim());
    return tags.flatMap(({ position }) =>
      site.locateRange(position.template, { start: positionOf(position), end: positionOf(position) }),
    );
  }
  if (directive === PROPS) return definitionsIn(new Scope(site, sheet, []).atSlotOf(element), wordAt(cursor));
  const word = meaningOfWord(cursor, site.settings);
  if (word?.kind !== "step") return [];
  // A member is defined nowhere in a template, so it leads to the variable that its path starts at.
  const name = word.holder?.name.replace(/[.[].*/s, "") ?? word.before + wordAt(cursor) + word.after;
  return definitionsIn(await scopeAt(cursor, word, null, site), name);
}

function definitionsIn(scope: Scope | undefined, name: string): Location[] {
  const variable = scope?.variable(name);
  return scope && variable ? locateName(name, variable.written, scope.sheet, scope.site) : [];
}

// The name within the directive that defines it.
function locateName(name: string, { attribute, directive }: Written, { file }: Sheet, site: Site): Location[] {
  if (attribute.rule !== null) return site.locate(file, attribute.offset);
  const words = [...attribute.writtenValue.matchAll(/'[^']*'|[^\s,=?]+/g)];
  const start =
    directive === LET
      ? attribute.offset + attribute.writtenName.length - name.length
      : valueOffsetOf(attribute) + (words.find(([word]) => word === name)?.index ?? 0);
  return site.locate(file, start, start + name.length);
}
