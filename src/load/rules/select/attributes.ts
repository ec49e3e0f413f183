import type { AttributeSelector } from "css-what";
import { wordsOf } from "../../../runtime/support/strings.js";
import type { Test } from "./page.js";

// https://html.spec.whatwg.org/multipage/semantics-other.html#case-sensitivity-of-selectors
const IGNORE_CASE: ReadonlySet<string> = new Set(
  wordsOf(`accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer dir
    direction disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref noresize
    noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink`),
);

const COMPARISONS: Readonly<Record<`${AttributeSelector["action"]}`, (value: string, wanted: string) => boolean>> = {
  exists: () => true,
  equals: (value, wanted) => value === wanted,
  not: (value, wanted) => value !== wanted,
  element: (value, wanted) => value.includes(wanted) && wordsOf(value).includes(wanted),
  hyphen: (value, wanted) => value === wanted || value.startsWith(`${wanted}-`),
  start: (value, wanted) => wanted !== "" && value.startsWith(wanted),
  end: (value, wanted) => wanted !== "" && value.endsWith(wanted),
  any: (value, wanted) => wanted !== "" && value.includes(wanted),
};

/** The test for an attribute, a class or an id. */
export function attributeTest({ name, action, value, ignoreCase }: AttributeSelector): Test {
  const lowerName = name.toLowerCase();
  const compare = COMPARISONS[action];
  const foldsInHTML = ignoreCase === null && IGNORE_CASE.has(lowerName);
  const folded = foldCase(value);
  return ({ element }) => {
    const actual = element.attribute(element.isXML ? name : lowerName) ?? (action === "not" ? "" : undefined);
    if (actual === undefined) return false;
    const folds = ignoreCase === true || (foldsInHTML && !element.isForeign);
    return folds ? compare(foldCase(actual), folded) : compare(actual, value);
  };
}

// CSS knows the case of ASCII letters only.
function foldCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
