import { badArgument, describeType, HTMLSplicerError } from "../errors/errors.js";
import { checkOptions, didYouMean } from "../errors/suggest.js";
import { nameOf } from "../model/bind-keys.js";
import type { Content } from "../model/parts.js";
import { inOrder } from "./bindings.js";
import type { TemplateState } from "./state.js";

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
  const names: unknown[] = [given].flat();
  if (names.length === 0) throw badArgument("fragment() needs at least one name.");
  const contents = names.map((name) => contentOf(state, name, outer));
  const content = contents.length === 1 ? (contents[0] as Content) : inOrder(contents);
  return state.extract(content, names as string[], outer ? (names as string[]) : []);
}

function contentOf(state: TemplateState, name: unknown, isOuter: boolean): Content {
  if (typeof name !== "string")
    throw badArgument(`fragment() takes a name or a list of names, not ${describeType(name)}.`);
  const { offers, name: template } = state.definition;
  const content = name !== nameOf(name) ? undefined : isOuter ? state.search(name, true) : state.binding(name);
  if (content === undefined) {
    const reason = `No element has bind="${name}".${didYouMean(name, state.names())}`;
    throw new HTMLSplicerError("missing-binding", reason, { template, variable: name });
  }
  if (isOuter && offers.get(name)?.endTag === null) {
    throw new HTMLSplicerError("bad-module", `This module lacks the tags of "${name}". Compile the template again.`, {
      template,
    });
  }
  return content;
}
