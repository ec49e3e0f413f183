// An attribute is text, so open="false" gives a component a prop that is true.
import { type Element, elementsBelow } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import { directiveOn, directivesOn, isConditional } from "../written.js";
import type { Intake, Surroundings, Warning } from "./surroundings.js";

const QUOTED_TEXT = /'[^']*'|"[^"]*"/g;
const LOGIC = /(?:^|\s)(?:and|or|not)[\s(]/;
const BETWEEN_TESTS = /(?:^|\s)(?:and|or|not)(?=[\s(])|(?<![\w$])\(|\)/;
/** The test of `test ? a : b`. */
const TEST_OF_CHOICE = /[^{:?]+\??(?=\s\?\s)/g;

/** Finds a prop that is written as "false", where its component or layout asks whether it is true. */
export function* falseProps(element: Element, { file }: Sheet, surroundings: Surroundings): Generator<Warning> {
  for (const { name, writtenName, value, offset } of element.attributes) {
    if (value.trim().toLowerCase() !== "false") continue;
    if (!takersOf(element, file.name, surroundings).some(({ tested }) => tested.has(name))) continue;
    const message = `${writtenName}="${value}" gives text, which a condition takes as true. Write ${surroundings.settings.attributePrefix}sub:${writtenName}="false".`;
    yield { code: "false-prop", message, offset };
  }
}

function takersOf(element: Element, file: string, surroundings: Surroundings): Intake[] {
  const { components, attributePrefix } = surroundings.settings;
  if (directiveOn(element, "extends", attributePrefix) !== undefined)
    return surroundings.layoutsOf(file).filter(({ props }) => props !== null);
  const component = components.get(element.name);
  const intake = component === undefined ? null : surroundings.intakeOf(component);
  return intake === null ? [] : [intake];
}

/** The names, in lower case, that a file's conditions take as true or false. One that is compared is not among them. */
export function namesTestedIn(root: Element, prefix: string): Set<string> {
  const conditions = [...elementsBelow(root)].flatMap((element) =>
    [...directivesOn(element, prefix)].flatMap(([directive, { value }]) => conditionsIn(directive, value)),
  );
  const tests = conditions.flatMap((condition) => condition.split(BETWEEN_TESTS));
  return new Set(tests.map((test) => test.trim().replace(/\?$/, "").toLowerCase()));
}

function conditionsIn(directive: string, value: string): string[] {
  const bare = value.replace(QUOTED_TEXT, "''");
  if (directive === "each") return bare.split(/\swhere\s/).slice(1);
  if (/^(?:let:|setTag$)/.test(directive) && LOGIC.test(bare) && !bare.includes(" ? ")) return [bare];
  const ofChoices = bare.match(TEST_OF_CHOICE) ?? [];
  // An ARIA state that is given one name shows its text, and there "false" is right.
  const showsText = /^sub:aria-/i.test(directive) && !BETWEEN_TESTS.test(bare);
  return isConditional(directive) && !showsText ? [bare, ...ofChoices] : ofChoices;
}
