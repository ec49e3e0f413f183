import { badArgument, describeType, HTMLSplicerError, shortened } from "../errors/errors.js";
import { checkOptions, didYouMean, listed } from "../errors/suggest.js";
import { NOWHERE, siteOfValue } from "../model/site.js";
import type { Slot } from "../model/slot.js";
import type { Task } from "../run/fiber.js";
import type { Frame, Write } from "../run/frame.js";
import { type Blueprint, BODY } from "./blueprint.js";
import { kept } from "./copier.js";
import { Shape, Usage } from "./shape.js";
import { seekSnippets } from "./snippets.js";
import { TemplateState } from "./state.js";
import { Unit } from "./unit.js";

const BINDS_NOT_OFFERED =
  "A bind does not count if it is in an included file or a component's file, or is a child of a component's tag.";

/** The options of `fragment()`. */
export interface FragmentOptions {
  /** Whether the bound element's own tags come too. If it has `each`, that is one copy. */
  readonly outer?: boolean | undefined;
}

/** A template of some bindings alone. */
export function fragmentOf(state: TemplateState, given: unknown, options: FragmentOptions | number): TemplateState {
  // names.map(page.fragment, page) passes an index.
  if (typeof options !== "number") checkOptions(options, ["outer"], "fragment()");
  const { outer = false } = options as FragmentOptions;
  if (typeof outer !== "boolean") throw badArgument(`The option outer is true or false, not ${describeType(outer)}.`);
  const fragments = [given].flat().map((name) => fragmentNamed(state, name, outer));
  const [first] = fragments;
  if (first === undefined) throw badArgument("fragment() needs at least one name.");
  return fragments.length === 1 ? first : sequenceOf(state, fragments);
}

/** Several fragments of a template, one after another. */
export function sequenceOf(state: TemplateState, fragments: readonly TemplateState[]): TemplateState {
  return new Sequence(unitOfSequence(state, fragments), fragments.map(kept));
}

function fragmentNamed(state: TemplateState, name: unknown, isOuter: boolean): TemplateState {
  if (typeof name !== "string")
    throw badArgument(`fragment() takes a name or a list of names, not ${describeType(name)}.`);
  const fragment = name === BODY ? undefined : state.fragment(name, isOuter);
  if (fragment !== undefined) return fragment;
  const names = state.names();
  const offered = names.length === 0 ? "" : ` It offers ${listed(names)}.`;
  const advice = didYouMean(name, names) || `${offered} ${BINDS_NOT_OFFERED}`;
  const reason = `The template offers no bind="${shortened(name)}".${advice}`;
  throw new HTMLSplicerError("missing-binding", reason, { template: state.name, variable: name });
}

/** Each fragment is the value of one slot. */
class Sequence extends TemplateState {
  override with(slots: readonly unknown[], isKept = this.isKept): Sequence {
    return new Sequence(this.unit, slots, isKept);
  }

  override fragment(name: string, isOuter: boolean, isKept = this.isKept): TemplateState | undefined {
    const parts = this.slots as readonly TemplateState[];
    const isNamed = ({ unit: { extent } }: TemplateState): boolean =>
      extent.kind === "fragment" && extent.name === name;
    const holder = parts.find(isNamed) ?? parts.find(({ unit }) => unit.names.has(name));
    return holder?.fragment(name, isOuter, isKept);
  }
}

function unitOfSequence({ unit }: TemplateState, fragments: readonly TemplateState[]): Unit {
  const site = siteOfValue(NOWHERE);
  const slot: Slot = {
    key: "",
    site,
    role: "global",
    isNeeded: false,
    mayFail: false,
    isShown: true,
    decidesOffer: false,
    lists: [],
    global: undefined,
  };
  const forEachPart = (task: (frame: Frame, part: TemplateState) => Task): Write =>
    function* (frame) {
      for (const part of frame.slots) yield task(frame, part as TemplateState);
    };
  const write = forEachPart((frame, part) => part.enter(frame, site.place));
  const offered = new Set(fragments.flatMap((fragment) => fragment.unit.blueprint.names));
  const blueprint: Blueprint = {
    ...unit.blueprint,
    slots: fragments.map(() => slot),
    names: unit.blueprint.names.filter((name) => offered.has(name)),
    context: unit.origin.format.context,
    insideOf: null,
    isConditional: false,
    isNeverEmpty: false,
    write: () => write,
    test: () => write,
    scout: () => forEachPart((frame, part) => seekSnippets(frame, site, part)),
    taker: () => null,
    shapes: () => fragments.map(() => new Shape(Usage.Written)),
    tags: () => fragments.map((_, index) => ({ slot: index, variable: null })),
  };
  return new Unit(unit.origin, { kind: "sequence", names: fragments.flatMap(fragmentNamesOf) }, blueprint);
}

/** The names of the binds that a template is made of; none for a page. */
export function fragmentNamesOf({ unit: { extent } }: TemplateState): readonly string[] {
  if (extent.kind === "sequence") return extent.names;
  return extent.kind === "fragment" ? [extent.name] : [];
}
