import { badArgument, describeType, HTMLSplicerError, shortened } from "../errors/errors.js";
import { checkOptions, didYouMean } from "../errors/suggest.js";
import { listed } from "../evaluate/missing.js";
import { nameOf } from "../model/bind-keys.js";
import type { Offer } from "../model/offer.js";
import { Code } from "../model/operation.js";
import { Content } from "../model/program.js";
import { ProgramWriter } from "../model/program-builder.js";
import { boundAlone, fragmentProgram, inPlaceOf } from "./bindings.js";
import type { TemplateState } from "./state.js";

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
  const names = [given].flat().map((name) => checkName(state, name));
  if (names.length === 0) throw badArgument("fragment() needs at least one name.");
  return state.extract(contentOfFragment(state, names, outer), names, outer);
}

function contentOfFragment(state: TemplateState, names: readonly string[], isOuter: boolean): Content {
  const { isOuter: wasOuter, fragmentNames } = state.definition;
  const keepsTags = (name: string): boolean => isOuter || (wasOuter && fragmentNames.includes(name));
  const first = state.offers[state.positions.get(names[0] as string) as number] as Offer;
  const isSole = names.length === 1 && !keepsTags(first.site.key);
  if (isSole && first.condition === null) return first.content.with(boundAlone(first, state));
  const writer = new ProgramWriter();
  for (const name of names) writer.keep({ code: Code.Group, payload: fragmentProgram(name, keepsTags(name), state) });
  return isSole ? inPlaceOf(first, writer.finish()) : new Content(writer.finish());
}

function checkName(state: TemplateState, name: unknown): string {
  if (typeof name !== "string")
    throw badArgument(`fragment() takes a name or a list of names, not ${describeType(name)}.`);
  const template = state.name;
  const offer = name === nameOf(name) ? state.offers[state.positions.get(name) ?? -1] : undefined;
  if (offer === undefined) {
    const names = state.names();
    const offered = names.length === 0 ? "" : ` It offers ${listed(names)}.`;
    const advice = didYouMean(name, names) || `${offered} ${BINDS_NOT_OFFERED}`;
    throw new HTMLSplicerError("missing-binding", `The template offers no bind="${shortened(name)}".${advice}`, {
      template,
      variable: name,
    });
  }
  return name;
}
