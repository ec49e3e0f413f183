// Warnings about the tags of components.
import { SUB_ATTRIBUTE } from "../../load/directives/sub-attribute.js";
import { Element } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import { nearest } from "../../runtime/errors/suggest.js";
import { isHTMLAttribute, isHTMLName, isOneSlip } from "./slips.js";
import type { Surroundings, Warning } from "./surroundings.js";

/** Finds a tag that is one slip away from a component's. */
export function* misspeltComponent(element: Element, _: Sheet, { settings }: Surroundings): Generator<Warning> {
  const { name, isForeign, start } = element;
  if (settings.components.has(name) || isHTMLName(name) || (isForeign && !name.includes("-"))) return;
  const meant = settings.components.tags.find((tag) => isOneSlip(name, tag));
  if (meant === undefined) return;
  const message = `<${name}> is no component, so it stays in the page. Did you mean <${meant}>?`;
  yield { code: "misspelt-component", message, offset: start };
}

/** Finds the attributes that a component with no `props` never reads. */
export function* droppedAttributes(element: Element, sheet: Sheet, surroundings: Surroundings): Generator<Warning> {
  const file = surroundings.settings.components.get(element.name);
  const intake = file === undefined || surroundings.propsOf(file) !== null ? null : surroundings.intakeOf(file);
  if (intake === null) return;
  for (const [name, offset] of namesGivenBy(element, sheet)) {
    if (intake.names.has(name)) continue;
    const near = nearest(name, intake.names);
    const advice =
      near === undefined
        ? `Use it in ${file}, or declare props there, so that other attributes are passed on.`
        : `Did you mean "${near}"?`;
    yield { code: "dropped-attribute", message: `<${element.name}> drops "${name}". ${advice}`, offset };
  }
}

/** Finds a forwarded attribute that is one slip from an optional prop. The lack of any other prop is an error. */
export function* misspeltProps(element: Element, sheet: Sheet, surroundings: Surroundings): Generator<Warning> {
  const file = surroundings.settings.components.get(element.name);
  const props = file === undefined ? null : surroundings.propsOf(file);
  if (!props) return;
  const given = [...namesGivenBy(element, sheet)];
  const slots = element.children.flatMap((child) => (child instanceof Element && sheet.boundNameOf(child)) || []);
  const filled = [...given.map(([name]) => name), ...slots].map((name) => name.toLowerCase());
  const declared = [...props.keys()].map((name) => name.toLowerCase());
  for (const [name, offset] of given) {
    const lower = name.toLowerCase();
    // A sign before a name is a framework's, as in :error and @error.
    if (declared.includes(lower) || isHTMLAttribute(lower) || /^[^\p{L}]/u.test(name)) continue;
    const [meant] =
      [...props].find(
        ([prop, { isOptional }]) =>
          isOptional && !filled.includes(prop.toLowerCase()) && isOneSlip(lower, prop.toLowerCase()),
      ) ?? [];
    if (meant === undefined) continue;
    const message = `<${element.name}> has no prop "${name}", so it is forwarded as an attribute. Did you mean "${meant}"?`;
    yield { code: "misspelt-prop", message, offset };
  }
}

function* namesGivenBy(element: Element, sheet: Sheet): Generator<[name: string, offset: number]> {
  const directives = sheet.directivesOf(element);
  const { written } = directives;
  const fromData = new Map(
    directives.all(SUB_ATTRIBUTE).map((setting) => [setting.parsed.writtenName.toLowerCase(), setting]),
  );
  for (const { parsed, attribute } of fromData.values()) yield [parsed.writtenName, attribute.offset];
  for (const attribute of element.attributes) {
    // "translate" has done its work on the tag's content.
    if (written.has(attribute) || fromData.has(attribute.name) || attribute.name === "translate") continue;
    yield [attribute.writtenName, attribute.offset];
  }
}
