// The states of form controls in a page that nobody has touched yet.
// https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes
import { wordsOf } from "../../../runtime/support/strings.js";
import { among, type Item, inherited, type Page, type Test } from "./page.js";

const CONTROLS = wordsOf("button fieldset input select textarea");
const NEVER_REQUIRED = wordsOf("button color hidden image range reset submit");
const NOT_TYPED_IN = [...NEVER_REQUIRED, ...wordsOf("checkbox file radio")];

function has({ element }: Item, attribute: string): boolean {
  return element.attribute(attribute) !== undefined;
}

function isOneOf({ element }: Item, ...tags: readonly string[]): boolean {
  return !element.isForeign && tags.includes(element.name);
}

function inputTypeOf({ element }: Item): string | null {
  return element.is("input") ? (element.attribute("type")?.toLowerCase() ?? "text") : null;
}

function isInputExcept(item: Item, types: readonly string[]): boolean {
  const type = inputTypeOf(item);
  return type !== null && !types.includes(type);
}

function closest(page: Page, tag: string): (item: Item) => Item | null {
  return inherited<Item | null>(page, null, (item, outer) => (item.element.is(tag) ? item : outer));
}

function isOptionOff(item: Item): boolean {
  const { parent } = item;
  return has(item, "disabled") || (parent?.element.is("optgroup") === true && has(parent, "disabled"));
}

/** `:disabled`. A fieldset disables all that it holds, but for its first legend; a select, its options. */
export function disabled(page: Page): Test {
  const fieldsets = page.items.filter((item) => item.element.is("fieldset") && has(item, "disabled"));
  const isLockedChild = among(
    fieldsets.flatMap(({ children }) => {
      const legend = children.find(({ element }) => element.is("legend"));
      return children.filter((child) => child !== legend);
    }),
    page,
  );
  const isLocked = inherited(page, false, (item, outer) => outer || isLockedChild(item));
  const isOff = (item: Item | null): boolean => item !== null && (has(item, "disabled") || isLocked(item));
  const selectOf = closest(page, "select");
  return (item) =>
    isOneOf(item, "option", "optgroup")
      ? isOptionOff(item) || isOff(selectOf(item))
      : isOneOf(item, ...CONTROLS) && isOff(item);
}

/** `:enabled`. */
export function enabled(page: Page): Test {
  const isDisabled = disabled(page);
  return (item) => isOneOf(item, "option", "optgroup", ...CONTROLS) && !isDisabled(item);
}

/** `:required`. */
export function isRequired(item: Item): boolean {
  return has(item, "required") && (isOneOf(item, "select", "textarea") || isInputExcept(item, NEVER_REQUIRED));
}

/** `:read-write`. */
export function writable(page: Page): Test {
  const isDisabled = disabled(page);
  const isEditable = inherited(page, false, ({ element }, outer) => {
    const mode = element.attribute("contenteditable")?.toLowerCase() ?? "inherit";
    return ["", "true", "plaintext-only"].includes(mode) || (outer && mode !== "false");
  });
  return (item) => {
    if (!isOneOf(item, "input", "textarea")) return !item.element.isForeign && isEditable(item);
    return !NOT_TYPED_IN.includes(inputTypeOf(item) ?? "") && !has(item, "readonly") && !isDisabled(item);
  };
}

/** `:checked`. */
export function checked(page: Page): Test {
  const isChosen = among([...checkedRadios(page), ...selectedOptions(page)], page);
  return (item) => isChosen(item) || (inputTypeOf(item) === "checkbox" && has(item, "checked"));
}

// Checking a radio button clears the others of its name in its form.
function checkedRadios(page: Page): Item[] {
  const formOf = closest(page, "form");
  const formNumbers = new Map<Item | null, number>();
  const lastOfGroup = new Map<string | Item, Item>();
  for (const radio of page.items.filter((item) => inputTypeOf(item) === "radio" && has(item, "checked"))) {
    const form = formOf(radio);
    if (!formNumbers.has(form)) formNumbers.set(form, formNumbers.size);
    const owner = radio.element.attribute("form") ?? form?.element.attribute("id") ?? formNumbers.get(form);
    const name = radio.element.attribute("name");
    lastOfGroup.set(name ? JSON.stringify([owner, name]) : radio, radio);
  }
  return [...lastOfGroup.values()];
}

// A dropdown shows the last option that is selected, else the first that is not disabled.
function selectedOptions(page: Page): Item[] {
  const selectOf = closest(page, "select");
  const shown = new Map<Item, Item>();
  for (const option of page.items.filter(({ element }) => element.is("option"))) {
    const select = selectOf(option);
    const takesOne = select !== null && !has(select, "multiple");
    if (has(option, "selected")) shown.set(takesOne ? select : option, option);
    else if (takesOne && !shown.has(select) && !isListBox(select) && !isOptionOff(option)) shown.set(select, option);
  }
  return [...shown.values()];
}

function isListBox({ element }: Item): boolean {
  return Number.parseInt(element.attribute("size") ?? "", 10) > 1;
}
