// What the editor says of the thing under the pointer.

import { inspect } from "node:util";
import type { Hover } from "vscode-languageserver";
import { directiveNamed } from "../../../load/directives/index.js";
import { spelledDirective } from "../../../load/reading/names.js";
import { createPath } from "../../../runtime/model/path.js";
import { describeDirective } from "../../editors/custom-data.js";
import { describeFilter } from "../../editors/filters.js";
import { caretOf, type InName, type InTag, type InValue, wordAt } from "./caret.js";
import { propAt } from "./definition.js";
import { membersOf } from "./samples.js";
import { scopeAt } from "./scope.js";
import { rangeIn, type Site } from "./site.js";
import { componentAt, type Declared, openTagsOf, propsFor, spellingOf } from "./slots.js";
import { meaningOfWord, type Step } from "./word.js";

const MOST_VALUES = 3;
const BRIEFLY = { depth: 2, maxArrayLength: 5, maxStringLength: 200 };

/** The explanation for the site's position. */
export async function hoverAt(site: Site): Promise<Hover | null> {
  const cursor = caretOf(site);
  if (cursor === null || cursor.start === cursor.end) return null;
  const value = await explanationOf(cursor, site);
  if (!value) return null;
  return { contents: { kind: "markdown", value }, range: rangeIn(cursor.sheet.file, cursor.start, cursor.end) };
}

function explanationOf(cursor: InTag | InName | InValue, site: Site): string | undefined | Promise<string> {
  if (cursor.kind === "tag") return aboutComponent(cursor, site);
  if (cursor.kind === "name") return aboutAttribute(cursor, site);
  const word = meaningOfWord(cursor, site.settings);
  if (word === null) return undefined;
  return word.kind === "filter" ? describeFilter(wordAt(cursor), site.settings.filters) : aboutName(cursor, word, site);
}

function aboutComponent({ element, sheet }: InTag, site: Site): string | undefined {
  const component = element && componentAt(element, site);
  if (!component) return undefined;
  const title = `\`<${element.name}>\` is the component \`${component.file.name}\`.`;
  if (component.props !== null) {
    const props = propsFor(element, sheet, site).map((prop) => `- \`${spellingOf(prop)}\`: ${needOf(prop)}`);
    return `${title}\n\n${props.join("\n")}`;
  }
  const names = new Set(openTagsOf(component, site).map(({ name }) => `\`${name}\``));
  return `${title} It declares no props${names.size === 0 ? "" : `, and reads ${[...names].join(", ")}`}.`;
}

function aboutAttribute(cursor: InName, site: Site): string | undefined {
  const { attribute, element, sheet } = cursor;
  const prop = propAt(cursor, site);
  if (prop !== undefined) return `\`${spellingOf(prop)}\` is a prop of \`${prop.sheet.file.name}\`: ${needOf(prop)}.`;
  const { attributePrefix } = site.settings;
  const name = attribute && spelledDirective(attribute, attributePrefix);
  if (!name) return undefined;
  // Out of their place, words such as else are ordinary attributes.
  const isOrdinary = directiveNamed(name)?.misplaced && !sheet.directivesOf(element).written.has(attribute);
  return isOrdinary ? undefined : describeDirective(name, attributePrefix);
}

function needOf({ isOptional }: Declared): string {
  return isOptional ? "optional" : "mandatory";
}

async function aboutName(cursor: InValue, step: Step, site: Site): Promise<string> {
  const scope = await scopeAt(cursor, step, "default", site);
  const name = step.before + wordAt(cursor) + step.after;
  const { holder } = step;
  const values = holder === null ? scope.valuesOfName(name) : membersOf(scope.valuesOf(holder), createPath(name));
  const attribute = holder === null ? scope.variable(name)?.written.attribute : undefined;
  const shown = [...new Set(values.map((value) => inspect(value, BRIEFLY)))].slice(0, MOST_VALUES);
  return [
    ...(attribute ? [asCode("html", `${attribute.writtenName}="${attribute.value}"`)] : []),
    ...(shown.length === 0 ? [] : [shown.length === 1 ? "In the default state:" : "In the default state, one of:"]),
    ...shown.map((value) => asCode("js", value)),
  ].join("\n\n");
}

function asCode(language: string, code: string): string {
  return `\`\`\`${language}\n${code}\n\`\`\``;
}
