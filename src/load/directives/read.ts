import type { HTMLSplicerError, Place } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { takesCondition } from "../../runtime/escape/policy.js";
import * as syntax from "../grammar/index.js";
import { isAttributeName, offsetInValue } from "../parse/attributes.js";
import type { Attribute, Element } from "../parse/tree.js";
import { attempt, type Environment, report, type Settings } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { DIRECTIVE_FORMS, type DirectiveName, directiveOf, isOwnPrefix, spelledDirective } from "./names.js";

/** The parsed value of a directive, and where it was written. */
export type Placed<Parsed> = Parsed & { readonly place: Place };

/** The `sub:NAME` and `sub:class.NAME` directives that set one attribute. */
export interface AttributeDirective {
  readonly writtenName: string;
  /** The first of those directives. */
  readonly first: Attribute;
  value: Placed<syntax.Value> | null;
  readonly toggles: Placed<syntax.WrittenTest & { readonly className: string }>[];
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
  each?: Placed<syntax.WrittenLoop>;
  if?: Placed<syntax.WrittenTest>;
  elseIf?: Placed<syntax.WrittenTest>;
  /** With `else` or `else-if`, the branch before it; and the one after it. */
  follows?: Element;
  followedBy?: Element;
  props?: Placed<{ names: ReadonlyMap<string, boolean> }>;
  forward?: boolean;
  /** For each attribute that a component's tag has forwarded here, this element as if it stood in that tag's file. */
  writers?: ReadonlyMap<string, Element>;
  /** The same for a `class` or `style` that is added to the element's own. Each of these has no other attribute. */
  additions?: ReadonlyMap<string, readonly Element[]>;
  fields?: Placed<syntax.Reference>;
  include?: Placed<syntax.Target>;
  extends?: Placed<syntax.Target>;
  snippet?: Placed<syntax.WrittenSnippet>;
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

/** What makes an element the place for the directives that count only there. */
export interface Context {
  predecessor(): Element | null;
  readonly declaresProps: boolean;
  readonly fileHasProps: boolean;
}

/** Finds and parses the directives of an element. */
export function readDirectives(element: Element, context: Context, environment: Environment): Directives {
  const written = findDirectives(element, context, environment);
  if (written === null) return NO_DIRECTIVES;
  const directives: Directives = { written, attributes: new Map() };
  const seen = new Map<string, Attribute>();
  for (const [attribute, name] of written) {
    if (name === "else" || name === "else-if") directives.follows = context.predecessor() as Element;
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

// Why a directive that counts only in its place does not count here.
function misplaced(name: string, context: Context): string | null {
  if (name === "else" || name === "else-if") {
    if (context.predecessor() !== null) return null;
    return `${name} goes on the element straight after one with if, else-if or each.`;
  }
  if (name === "props")
    return context.declaresProps ? null : "props goes on one element, at the top level of its file.";
  return name === "forward" && !context.fileHasProps
    ? "forward needs props, on a top-level element of its file."
    : null;
}

function findDirectives(element: Element, context: Context, environment: Environment): Map<Attribute, string> | null {
  const prefix = environment.settings.attributePrefix;
  let found: Map<Attribute, string> | null = null;
  for (const attribute of element.attributes) {
    const name = spelledDirective(attribute, prefix);
    const reason = name === null ? null : misplaced(name, context);
    if (reason !== null) {
      if (directiveOf(attribute, prefix) !== null) report(environment, refusal(reason, element, attribute));
    } else if (name !== null) {
      found ??= new Map();
      found.set(attribute, name);
    } else if (isOwnPrefix(prefix) && attribute.name.startsWith(prefix)) {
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
    const reason = `Cannot read ${name}="${attribute.value.slice(0, 200)}". ${error.message} The form is ${formOf(name)}.`;
    const isInFile = error instanceof syntax.GrammarError && attribute.rule === null && attribute.value !== "";
    throw badTemplate(reason, isInFile ? element.file.place(offsetInValue(attribute, error.index)) : place);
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
    case "if": directives.if = { ...syntax.parseTest(value, settings), place }; break;
    case "else-if": directives.elseIf = { ...syntax.parseTest(value, settings), place }; break;
    case "else": checkElse(value); break;
    case "props": directives.props = { names: syntax.parseProps(value), place }; break;
    case "snippet": directives.snippet = { ...syntax.parseSnippet(value, settings), place }; break;
    case "include": directives.include = { ...syntax.parseTarget(value), place }; break;
    case "extends": directives.extends = { ...syntax.parseTarget(value), place }; break;
    default: directives[name] = syntax.parseSwitch(value);
  }
}

// XML serializers and rules write a bare attribute in these ways.
function checkElse(value: string): void {
  if (!/^(?:else|true)?$/i.test(value.trim()))
    throw new SyntaxError("It takes no condition. For that there is else-if.");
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
  const parse = takesCondition(writtenName.toLowerCase()) ? syntax.parseState : syntax.parseValue;
  if (className === null) directive.value = { ...parse(attribute.value, settings), place };
  else directive.toggles.push({ ...syntax.parseTest(attribute.value, settings), className, place });
  directives.attributes.set(writtenName.toLowerCase(), directive);
}
