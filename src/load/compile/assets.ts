// A page repeats its layout's stylesheets and scripts so that it looks right from disk. They are written once.
import { baseFor } from "../../runtime/links/base.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { type Element, elementsBelow, textOf } from "../parse/tree.js";
import type { Scope } from "./scope.js";

/** Notes what a layout's head always has, before any page's content is compiled into it. */
export function noteHeadAssets(scope: Scope): void {
  const { sheet, compilation } = scope;
  if (sheet.head === null) return;
  const { sub, include } = sheet.directivesOf(sheet.head);
  if (sub !== undefined || include !== undefined) return;
  const isPlainWrapper = (element: Element): boolean => {
    const { removeTag, written } = sheet.directivesOf(element);
    return removeTag === true && written.size === 1;
  };
  for (const element of elementsBelow(sheet.head, isPlainWrapper)) {
    const key = keyOf(element, scope);
    if (key !== null) compilation.headAssets.add(key);
  }
}

/** Whether an element repeats one of those. Otherwise, if it lands in the head, it is noted too. */
export function isRepeatedAsset(element: Element, scope: Scope): boolean {
  if (!scope.live || !(scope.extendsLayout || scope.alwaysInHead)) return false;
  const key = keyOf(element, scope);
  if (key === null) return false;
  const { headAssets } = scope.compilation;
  if (scope.extendsLayout && headAssets.has(key)) return true;
  if (scope.alwaysInHead) headAssets.add(key);
  return false;
}

function keyOf(element: Element, scope: Scope): string | null {
  const { attributes, sub, ins, each, if: test, follows, remove, include, snippet } = scope.sheet.directivesOf(element);
  if (each || test || follows || remove || snippet) return null;
  // A browser heeds only the first of these.
  if (element.is("title") || (element.is("meta") && element.attribute("charset") !== undefined)) return element.name;

  const isStylesheet = element.is("link") && wordsOf(element.attribute("rel")?.toLowerCase()).includes("stylesheet");
  if (!isStylesheet && !element.is("script") && !element.is("style")) return null;
  const attribute = isStylesheet ? "href" : "src";
  if (attributes.has(attribute) || sub || ins || include) return null;

  const url = element.attribute(attribute);
  const source = url === undefined ? textOf(element).trim() : baseFor(".").resolve(url, element.file.folderInURL);
  const isModule = element.attribute("type") === "module";
  return JSON.stringify([element.name, url === undefined, source, isModule, element.attribute("media") ?? "all"]);
}
