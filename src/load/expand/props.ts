// The attributes that a tag gives its component, or a page its layout.

import type { Place } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { policyFor } from "../../runtime/escape/policy.js";
import { baseFor } from "../../runtime/links/base.js";
import type { Prop } from "../directives/props.js";
import { checkDummy } from "../dummy.js";
import { constant, either, variableAt } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import { isTranslatable } from "../messages/attributes.js";
import { hasWords } from "../messages/keys.js";
import { translated } from "../messages/text.js";
import type { Attribute, Element } from "../parse/tree.js";
import { report } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { badTemplate } from "../source-file.js";
import type { Parts, Step, Variables } from "../tree/parts.js";
import { joinedClasses, type PageAttribute } from "../tree/tag.js";
import { pageAttributesOf } from "./attributes.js";
import { defaultOf } from "./prop-default.js";
import { type Binding, type FixedValue, type Scope, Variable, type WrittenAttribute } from "./scope.js";
import { withChain } from "./trail.js";

/** Names with what they may stand for. */
export type Bindings = Map<string, readonly Binding[]>;

/** What a component's tag, or a page, passes from data. The body has each in a variable. */
export class Arguments {
  readonly parameters: Variable[] = [];
  /** The `Let` of each parameter. */
  readonly steps: Step[] = [];
  readonly #variables: Variables;
  readonly #known: readonly Variable[];

  /** `known` are the variables that the body has for them, if it is expanded already. */
  constructor(variables: Variables, known: readonly Variable[] = []) {
    this.#variables = variables;
    this.#known = known;
  }

  /** Adds an argument. `source` is the caller's own expression. */
  add(value: (showsText: boolean) => Expression, source: string | null = null): Variable {
    const parameter = this.#known[this.parameters.length] ?? new Variable(this.#variables.next(), null, source);
    this.parameters.push(parameter);
    this.steps.push(parameter.setTo(value));
    return parameter;
  }

  /** Adds a finished value, and returns what stands for it in the body. */
  pass(value: Expression): Expression {
    return variableAt(this.add(() => value).number, value);
  }

  /** The body with each argument round it, so that one call can settle some and a later call the others. */
  wrap(body: Parts): Parts {
    return this.steps.reduceRight((inner, step): Parts => {
      step.first = inner;
      return [step];
    }, body);
  }
}

/** What an attribute of a tag gives. `prop` is its declaration, if the file that takes it has one. */
export function bindingOf(
  tag: Element,
  attribute: WrittenAttribute,
  prop: Prop | undefined,
  scope: Scope,
  args: Arguments,
): Binding {
  const isProp = prop !== undefined;
  const { name, sample, valueFor, additions, source } = attribute;
  const { settings } = scope.compilation;
  const isText = !isProp && isTranslatable(tag, name, settings);
  if (valueFor === null && additions.length === 0 && sample !== null)
    return asWritten(tag, attribute, sample, isProp, isText, scope);
  return args.add((isShown) => {
    const value = valueFor?.({ showsText: isProp ? isShown : isText, namedAs: "prop" }) ?? null;
    if (name === "class" && additions.length > 0)
      return joinedClasses(
        { ...(pageAttributesOf(tag, [attribute], scope)[0] as PageAttribute), value },
        { name, place: tag.file.place(tag.start) },
      );
    const given = value ?? constant(sample?.value, { name, place: tag.file.place(tag.start) });
    const fallback = sample?.value ?? (prop && fallbackOf(prop, isShown, scope));
    return fallback === undefined || given.kind === Kind.Pattern ? given : either(given, constant(fallback, given));
  }, source?.name);
}

function fallbackOf(prop: Prop, isShown: boolean, scope: Scope): unknown {
  const translation = isShown ? defaultOf(prop, scope).shown?.() : undefined;
  return translation ?? prop.fallback;
}

function asWritten(
  tag: Element,
  { name, file, keepsURL }: WrittenAttribute,
  sample: Attribute,
  isProp: boolean,
  isText: boolean,
  scope: Scope,
): FixedValue {
  const { writtenName, offset, opening } = sample;
  checkDummy(writtenName + opening + sample.writtenValue, file, offset, scope.compilation.environment);
  // The component gets a link as data, and links from data start at the template root.
  const isLink =
    policyFor(tag.name, name, false, scope.sheet.declaresLink(tag, name)).links === "url" &&
    !keepsURL &&
    file.folderInURL !== "";
  const value = opening === "" || (isLink ? baseFor(".").resolve(sample.value, file.folderInURL) : sample.value);
  const shown = (): string | undefined => translated(sample.value, () => file.place(offset), scope);
  if (isProp) return { kind: "value", value, isProp, ...(hasWords(sample.value) && { shown }) };
  return { kind: "value", value: (isText ? shown() : undefined) ?? value, isProp };
}

/** Completes the bindings for a file's props, so that none is left to the data. One that is mandatory and lacking is refused. */
export function closeProps(
  bindings: Bindings,
  callee: Sheet,
  offered: readonly WrittenAttribute[],
  place: Place,
  scope: Scope,
): void {
  for (const [name, prop] of callee.props ?? []) {
    const given = bindings.get(name) ?? [];
    if (given.every((binding) => binding.kind === "content")) bindings.set(name, [...given, defaultOf(prop, scope)]);
    if (given.length > 0 || prop.isOptional) continue;
    const advice =
      didYouMean(
        name,
        offered.map(({ writtenName }) => writtenName),
      ).replace("Did you mean", "Is it misspelt as") || ` Add ${name}="…" or sub:${name}="…".`;
    report(
      scope.compilation.environment,
      badTemplate(`${callee.file.name} needs the prop "${name}".${advice}`, withChain(place, scope.trail)),
    );
  }
}
