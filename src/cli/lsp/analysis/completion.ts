// What can be typed at the cursor, but for the words of expressions.

import { posix } from "node:path";
import { type CompletionItem, CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import { namesIn } from "../../../builder/map-root.js";
import { BIND } from "../../../load/directives/bind.js";
import { EXTENDS } from "../../../load/directives/extends.js";
import { INCLUDE } from "../../../load/directives/include.js";
import { PROPS } from "../../../load/directives/props.js";
import { valueOffsetOf } from "../../../load/parse/attributes.js";
import { customData, subAttributeName } from "../../editors/custom-data.js";
import { caretOf, type InName, type InTag, type InValue } from "./caret.js";
import { type Offer, type Offers, wordsFor } from "./expression-words.js";
import { Scope } from "./scope.js";
import { nameOf, rangeIn, type Site } from "./site.js";
import { componentAt, openTagsOf, propsFor, spellingOf, tagsFilledFrom } from "./slots.js";

/** The completions at the site's position, the likeliest first. */
export async function completionsAt(site: Site): Promise<CompletionItem[]> {
  const cursor = caretOf(site);
  if (cursor === null) return [];
  const { start, end = cursor.end, offers } = await offersAt(cursor, site);
  const range = rangeIn(cursor.sheet.file, start, end);
  const items = new Map<string, CompletionItem>();
  for (const { insert, takesValue, ...offer } of offers) {
    if (items.has(offer.label)) continue;
    const text = insert ?? offer.label;
    const isSnippet = takesValue === true && site.takesSnippets;
    items.set(offer.label, {
      ...offer,
      sortText: String(items.size).padStart(5, "0"),
      textEdit: { range, newText: isSnippet ? `${text.replace(/[$\\]/g, "\\$&")}="$1"` : text },
      insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    });
  }
  return [...items.values()];
}

function offersAt(cursor: InTag | InName | InValue, site: Site): Offers | Promise<Offers> {
  const { start, sheet } = cursor;
  if (cursor.kind === "tag") return { start, offers: sheet.file.text[start - 1] === "<" ? components(site) : [] };
  if (cursor.kind === "name") return { start, offers: attributes(cursor, site) };
  if (cursor.directive === BIND) return { start: valueOffsetOf(cursor.attribute), offers: slots(cursor, site) };
  if (cursor.directive === PROPS) return { start, offers: slotProps(cursor, site) };
  const namesFile = cursor.directive === EXTENDS || (cursor.directive === INCLUDE && !typedIn(cursor).includes("{"));
  return namesFile ? files(cursor, site) : wordsFor(cursor, site);
}

function components(site: Site): Offer[] {
  const { components } = site.settings;
  const tags = [...components.tags, ...templateNames(site).flatMap((name) => components.tagOf(name) ?? [])];
  return tags.map((label) => ({ label, kind: CompletionItemKind.Class, detail: components.get(label) }));
}

function attributes(cursor: InName, site: Site): Offer[] {
  const { element, attribute } = cursor;
  const directives = customData(site.settings.attributePrefix).globalAttributes.map(
    ({ name, description, valueSet }): Offer => ({
      label: name,
      kind: CompletionItemKind.Keyword,
      documentation: description,
      takesValue: valueSet === undefined,
    }),
  );
  const present = element.attributes.filter((other) => other !== attribute).map(({ name }) => name);
  const offers = [...props(cursor, site), ...directives].filter(({ label }) => !present.includes(label.toLowerCase()));
  return attribute?.opening ? offers.map((offer) => ({ ...offer, takesValue: false })) : offers;
}

// A component that declares no props takes each name that it reads.
function props({ element, sheet }: InName, site: Site): Offer[] {
  const component = componentAt(element, site);
  const taken =
    component?.props === null
      ? openTagsOf(component, site).map(({ name }) => ({ name: name.replace(/[.[].*/s, ""), detail: undefined }))
      : propsFor(element, sheet, site).map((prop) => ({ name: prop.name, detail: `prop ${spellingOf(prop)}` }));
  return taken
    .filter(({ name }) => component === undefined || name !== "content")
    .flatMap(({ name, detail }) =>
      [name, subAttributeName(name, site.settings.attributePrefix)].map((label) => ({
        label,
        detail,
        kind: CompletionItemKind.Property,
        takesValue: true,
      })),
    );
}

function slots({ element, sheet }: InValue, site: Site): Offer[] {
  // A path such as user.name is more likely the data's to fill, so it comes last.
  const tags = tagsFilledFrom(element, sheet, site).sort(
    (first, second) => Number(first.name.includes(".")) - Number(second.name.includes(".")),
  );
  return tags.map(({ name, position }) => ({ label: name, kind: CompletionItemKind.Field, detail: position.template }));
}

function slotProps({ element, sheet }: InValue, site: Site): Offer[] {
  const variables = new Scope(site, sheet, []).atSlotOf(element)?.variables ?? [];
  return variables.map(({ name }) => ({ label: name, kind: CompletionItemKind.Variable }));
}

function files(cursor: InValue, site: Site): Offers {
  const { sheet, attribute, offset } = cursor;
  const typed = typedIn(cursor);
  const start = valueOffsetOf(attribute);
  const end = offset + sheet.file.text.slice(offset).search(/[\s"'<>#{]|$/);
  const hash = typed.indexOf("#");
  if (hash !== -1) {
    const names = site.sheetOf(site.find(typed.slice(0, hash).trim(), sheet.file))?.binds.keys() ?? [];
    return {
      start: start + hash + 1,
      end,
      offers: [...names].map((label) => ({ label, kind: CompletionItemKind.Field })),
    };
  }
  const others = templateNames(site).filter((name) => name !== nameOf(sheet.file));
  const spelled = typed.startsWith(".") ? others.map((name) => relativeName(sheet.file.folder, name)) : others;
  const offers = spelled.map((name) => ({ label: name.replace(/\.html$/, ""), kind: CompletionItemKind.File }));
  return { start, end, offers };
}

function relativeName(folder: string, name: string): string {
  const path = posix.relative(`/${folder}`, `/${name}`);
  return path.startsWith("../") ? path : `./${path}`;
}

function templateNames(site: Site): string[] {
  const inMaps = site.library.roots.all.flatMap((root) => (typeof root === "string" ? [] : namesIn(root)));
  return [...site.templates().values(), ...inMaps.filter((name) => !name.endsWith(".json"))];
}

function typedIn({ sheet, attribute, offset }: InValue): string {
  return sheet.file.text.slice(valueOffsetOf(attribute), offset);
}
