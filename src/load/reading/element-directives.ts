// Finding and parsing the directives of an element.
import type { HTMLSplicerError, Place } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import type { Directive, Neighbourhood } from "../directives/directive.js";
import { DIRECTIVES, directiveNamed, hasTrait, PLAIN_DIRECTIVES } from "../directives/index.js";
import { offsetInValue } from "../parse/attributes.js";
import type { Attribute, Element } from "../parse/tree.js";
import { attempt, type Environment, report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { GrammarError } from "../syntax/scanner.js";
import { Directives, NO_DIRECTIVES, type Written } from "./directives.js";
import { directiveOf, isOwnPrefix, spelledDirective } from "./names.js";

/** The error for a directive, which names the rule that gave it, if any. */
export function refusal(reason: string, element: Element, attribute: Attribute): HTMLSplicerError {
  return badTemplate(reason, placeOf(element, attribute));
}

function placeOf(element: Element, { rule, offset }: Attribute): Place {
  const place = element.file.place(offset);
  return rule === null ? place : { ...place, note: `It comes from ${rule}.` };
}

/** The directives of an element. */
export function readDirectives(element: Element, neighbourhood: Neighbourhood, environment: Environment): Directives {
  const written = findDirectives(element, neighbourhood, environment);
  if (written === null) return NO_DIRECTIVES;
  const active: Written[] = [];
  const seen = new Map<string, Attribute>();
  for (const [attribute, name] of written) {
    // HTML's attributes are the same in any case, but classes and variables are not.
    const key = name.replace(/^sub:(?:class\.|.*)/is, (start) => element.keyOf(start));
    const earlier = seen.get(key);
    seen.set(key, attribute);
    const read = attempt(environment, () =>
      earlier === undefined
        ? readDirective(name, element, attribute, environment)
        : checkRepeat(name, element, earlier, attribute),
    );
    if (read !== undefined && read.parsed !== false) active.push(read);
  }
  active.sort((first, second) => DIRECTIVES.indexOf(first.directive) - DIRECTIVES.indexOf(second.directive));
  const directives = new Directives(written, active);
  if ([...written.values()].some((name) => hasTrait(name, "continuesChain")))
    directives.follows = neighbourhood.predecessor() as Element;
  return directives;
}

function findDirectives(
  element: Element,
  neighbourhood: Neighbourhood,
  environment: Environment,
): Map<Attribute, string> | null {
  const prefix = environment.settings.attributePrefix;
  let found: Map<Attribute, string> | null = null;
  for (const attribute of element.attributes) {
    const name = spelledDirective(attribute, prefix);
    if (name === null) {
      checkUnknownName(element, attribute, environment);
      continue;
    }
    const reason = directiveNamed(name)?.misplaced?.(element, neighbourhood) ?? null;
    if (reason === null) {
      found ??= new Map();
      found.set(attribute, name);
    } else if (directiveOf(attribute, prefix) !== null) {
      report(environment, refusal(reason, element, attribute));
    }
  }
  return found;
}

// After a prefix of the library's own, an attribute that is no directive is a misspelt one.
function checkUnknownName(element: Element, attribute: Attribute, environment: Environment): void {
  const prefix = environment.settings.attributePrefix;
  if (!isOwnPrefix(prefix) || !attribute.name.startsWith(prefix)) return;
  const names = PLAIN_DIRECTIVES.map(({ name }) => name);
  const advice = didYouMean(attribute.name.slice(prefix.length), names);
  report(environment, refusal(`There is no directive ${attribute.writtenName}.${advice}`, element, attribute));
}

function checkRepeat(name: string, element: Element, earlier: Attribute, later: Attribute): undefined {
  if (later.rule === null) throw refusal(`${name} is given twice on this tag. Keep one.`, element, later);
  if (earlier.value.trim() === later.value.trim()) return;
  const reason = `${name}="${later.value}" conflicts with ${name}="${earlier.value}" from ${earlier.rule ?? "the tag itself"}.`;
  throw refusal(reason, element, later);
}

function readDirective(name: string, element: Element, attribute: Attribute, { settings }: Environment): Written {
  const directive = directiveNamed(name) as Directive;
  const target = name.slice(directive.name.length);
  const place = placeOf(element, attribute);
  const writing = { settings, place, policyName: element.policyName };
  try {
    return { directive, parsed: directive.parse(attribute.value, writing, target), target, attribute };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const reason = `Cannot read ${name}="${attribute.value.slice(0, 200)}". ${error.message} The form is ${directive.form}.`;
    const isInFile = error instanceof GrammarError && attribute.rule === null && attribute.value !== "";
    throw badTemplate(reason, isInFile ? element.file.place(offsetInValue(attribute, error.index)) : place);
  }
}
