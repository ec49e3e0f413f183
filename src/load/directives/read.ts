import type { HTMLSplicerError, Place } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { isAttributeName } from "../parse/attributes.js";
import type { Attribute, Element } from "../parse/tree.js";
import { attempt, type Environment, report, type Settings } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { DIRECTIVE_FORMS, type DirectiveName, directiveOf } from "./names.js";
import * as syntax from "./syntax.js";

/** The parsed value of a directive, and where it was written. */
export type Placed<Parsed> = Parsed & { readonly place: Place };

/** The `sub:NAME` and `sub:class.NAME` directives that set one attribute. */
export interface AttributeDirective {
  readonly writtenName: string;
  /** The first of those directives. */
  readonly first: Attribute;
  value: Placed<syntax.Value> | null;
  readonly toggles: Placed<syntax.Test & { readonly className: string }>[];
}

/** The directives of one element. */
export interface Directives {
  /** The attributes that are directives, each with its canonical name. */
  readonly written: ReadonlyMap<Attribute, string>;
  /** By the lower-case name of the attribute that they set. */
  readonly attributes: Map<string, AttributeDirective>;
  bind?: Placed<{ name: string }>;
  sub?: Placed<syntax.Value>;
  ins?: Placed<syntax.Reference>;
  each?: Placed<ReturnType<typeof syntax.parseLoop>>;
  if?: Placed<syntax.Test>;
  fields?: Placed<syntax.Reference>;
  include?: Placed<ReturnType<typeof syntax.parseTarget>>;
  extends?: Placed<ReturnType<typeof syntax.parseTarget>>;
  snippet?: Placed<ReturnType<typeof syntax.parseSnippet>>;
  remove?: boolean;
  removeTag?: boolean;
  keepURL?: boolean;
}

/** The directives of an element that has none. */
export const NO_DIRECTIVES: Directives = { written: new Map(), attributes: new Map() };

/** The error for a directive, which names the rule that gave it, if any. */
export function refusal(reason: string, element: Element, attribute: Attribute): HTMLSplicerError {
  return badTemplate(reason, placeOf(element, attribute));
}

function placeOf(element: Element, { rule, offset }: Attribute): Place {
  const place = element.file.place(offset);
  return rule === null ? place : { ...place, note: `It comes from ${rule}.` };
}

/** Finds and parses the directives of an element. */
export function readDirectives(element: Element, environment: Environment): Directives {
  const written = findDirectives(element, environment);
  if (written === null) return NO_DIRECTIVES;
  const directives: Directives = { written, attributes: new Map() };
  const seen = new Map<string, Attribute>();
  for (const [attribute, name] of written) {
    const key = name.toLowerCase().startsWith("sub:class.") ? name.slice(4) : name.toLowerCase();
    const earlier = seen.get(key);
    seen.set(key, attribute);
    attempt(environment, () => {
      if (earlier === undefined) readDirective(directives, name, element, attribute, environment);
      else checkRepeat(name, element, earlier, attribute);
    });
  }
  return directives;
}

function findDirectives(element: Element, environment: Environment): Map<Attribute, string> | null {
  const prefix = environment.settings.attributePrefix;
  let found: Map<Attribute, string> | null = null;
  for (const attribute of element.attributes) {
    const name = directiveOf(attribute, prefix);
    if (name !== null) {
      found ??= new Map();
      found.set(attribute, name);
    } else if (prefix.length > "data-".length && attribute.name.startsWith(prefix)) {
      // A prefix of its own leaves no doubt that a directive was meant.
      const advice = didYouMean(attribute.name.slice(prefix.length), Object.keys(DIRECTIVE_FORMS));
      report(environment, refusal(`There is no directive ${attribute.writtenName}.${advice}`, element, attribute));
    }
  }
  return found;
}

function checkRepeat(name: string, element: Element, earlier: Attribute, later: Attribute): void {
  if (later.rule === null) throw refusal(`${name} is given twice on this tag. Keep one.`, element, later);
  if (earlier.value.trim() === later.value.trim()) return;
  const reason = `${name}="${later.value}" conflicts with ${name}="${earlier.value}" from ${earlier.rule ?? "the tag itself"}.`;
  throw refusal(reason, element, later);
}

function readDirective(
  directives: Directives,
  name: string,
  element: Element,
  attribute: Attribute,
  { settings }: Environment,
): void {
  const place = placeOf(element, attribute);
  try {
    if (name.startsWith("sub:")) readAttributeDirective(directives, name.slice(4), attribute, place, settings);
    else readNamedDirective(directives, name as DirectiveName, attribute.value, place, settings);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw refusal(
      `Cannot read ${name}="${attribute.value.slice(0, 200)}". ${error.message} The form is ${formOf(name)}.`,
      element,
      attribute,
    );
  }
}

function formOf(name: string): string {
  if (/^sub:class\./i.test(name)) return 'sub:class.active="a and not b"';
  if (name.startsWith("sub:")) return 'sub:href="name", sub:href="name?" or sub:href="/p/{id}"';
  return DIRECTIVE_FORMS[name as DirectiveName];
}

function readNamedDirective(
  directives: Directives,
  name: DirectiveName,
  value: string,
  place: Place,
  settings: Settings,
): void {
  // biome-ignore format: a dispatch table reads best with one directive a line
  switch (name) {
    case "sub": directives.sub = { ...syntax.parseValue(value, settings), place }; break;
    case "each": directives.each = { ...syntax.parseLoop(value, settings), place }; break;
    case "fields": directives.fields = { ...syntax.parseReference(value, settings), place }; break;
    case "bind": directives.bind = { name: syntax.parseName(value), place }; break;
    case "ins": directives.ins = { ...syntax.parseInsertion(value, settings), place }; break;
    case "if": directives.if = { ...syntax.parseTest(value), place }; break;
    case "snippet": directives.snippet = { ...syntax.parseSnippet(value), place }; break;
    case "include": directives.include = { ...syntax.parseTarget(value), place }; break;
    case "extends": directives.extends = { ...syntax.parseTarget(value), place }; break;
    default: directives[name] = syntax.parseSwitch(value);
  }
}

function readAttributeDirective(
  directives: Directives,
  target: string,
  attribute: Attribute,
  place: Place,
  settings: Settings,
): void {
  const className = /^class\./i.test(target) ? target.slice("class.".length) : null;
  if (className === "") throw new SyntaxError("The name of the class is missing.");
  if (className === null ? !isAttributeName(target) : /\s/.test(className)) {
    throw new SyntaxError("The name of an attribute must follow the colon.");
  }
  const writtenName = className === null ? target : "class";
  const directive = directives.attributes.get(writtenName.toLowerCase()) ?? {
    writtenName,
    first: attribute,
    value: null,
    toggles: [],
  };
  if (className === null) directive.value = { ...syntax.parseValue(attribute.value, settings), place };
  else directive.toggles.push({ ...syntax.parseTest(attribute.value), className, place });
  directives.attributes.set(writtenName.toLowerCase(), directive);
}
