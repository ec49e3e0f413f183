// The names that a place in a file can read, and their sample values.

import { EACH } from "../../../load/directives/each.js";
import { DIRECTIVES } from "../../../load/directives/index.js";
import { LET } from "../../../load/directives/let.js";
import { PROPS } from "../../../load/directives/props.js";
import { pathTo } from "../../../load/expand/descent.js";
import type { Expression } from "../../../load/expression/expression.js";
import type { Element } from "../../../load/parse/tree.js";
import type { Written } from "../../../load/reading/directives.js";
import { liveElements } from "../../../load/reading/live-comments.js";
import type { Sheet } from "../../../load/sheet.js";
import { entriesOf } from "../../../runtime/data/lists.js";
import { lookupFirst } from "../../../runtime/data/lookup.js";
import { createPath, headOf, pathAfter } from "../../../runtime/model/path.js";
import { unlessFaulty } from "../../inspect.js";
import { namesDefinedBy, namesReadBy, parsedAs } from "../../names.js";
import type { InValue } from "./caret.js";
import { mentionsOf } from "./mentions.js";
import { isAtHand, membersOf, type States, statesOf, valuesOf, type Wanted } from "./samples.js";
import type { Site } from "./site.js";
import { holdsWord, type Step } from "./word.js";

const MOST_SAMPLES = 50;
const MOST_CALLERS = 5;

/** A loop's item or key, a `let` or a prop. */
export interface Variable {
  readonly name: string;
  /** The directive that defines it. */
  readonly written: Written;
  values(): unknown[];
}

/** A component's tag, or the element with `extends`, with the names that it sees. */
interface Caller {
  readonly tag: Element;
  readonly scope: Scope;
}

/** The variables at a place, and the data behind them. */
export class Scope {
  readonly site: Site;
  readonly sheet: Sheet;
  readonly states: States;
  /** From the inside out. */
  readonly variables: readonly Variable[];

  constructor(site: Site, sheet: Sheet, states: States, variables: readonly Variable[] = []) {
    this.site = site;
    this.sheet = sheet;
    this.states = states;
    this.variables = variables;
  }

  /** The variable of that name. */
  variable(name: string): Variable | undefined {
    return this.variables.find((variable) => variable.name === name);
  }

  /** The sample values of an expression. */
  valuesOf(expression: Expression): unknown[] {
    return valuesOf(expression, (name) => this.valuesOfName(name));
  }

  /** The sample values of a name, which may have several steps. */
  valuesOfName(name: string): unknown[] {
    const variable = this.variable(headOf(name));
    if (variable !== undefined) return membersOf(variable.values(), pathAfter(variable.name, name));
    return this.states.map((sources) => lookupFirst(sources, createPath(name))).filter(isAtHand);
  }

  /** This scope with the file's props. Those have the values that the callers give, or else the file's own data. */
  withProps(callers: readonly Caller[]): Scope {
    const { propsElement, props } = this.sheet;
    const [written] = propsElement === null ? [] : this.sheet.directivesOf(propsElement).all(PROPS);
    if (written === undefined) return this;
    return this.#with(written, (name) => {
      const given = [...this.valuesOfName(name), ...callers.flatMap((caller) => givenBy(caller, name))];
      return given.length > 0 ? given : [props?.get(name)?.fallback].filter(isAtHand);
    });
  }

  /** From the scope of a file, that of an element's content; or that of one of its directives. */
  inside(element: Element, directive?: Written): Scope {
    let scope: Scope = this;
    for (const outer of pathTo(element, null)) {
      const directives = this.sheet.directivesOf(outer);
      if (outer !== this.sheet.propsElement)
        for (const written of directives.all(PROPS)) scope = scope.#withSlotProps(outer, written);
      for (const written of directives.active) {
        if (outer !== element || directive === undefined || actsBefore(written, directive))
          scope = scope.after(written);
      }
    }
    return scope;
  }

  /** This scope with the variables of a loop or a `let`. */
  after(written: Written): Scope {
    const value = parsedAs(LET, written);
    if (value !== undefined) return this.#with(written, () => this.valuesOf(value));
    const loop = parsedAs(EACH, written);
    if (loop === undefined) return this;
    return this.#with(written, (name) =>
      this.valuesOf(loop.list)
        .flatMap((list) => unlessFaulty(() => entriesOf(list, this.site.settings.limits))?.slice(0, MOST_SAMPLES) ?? [])
        .map(([key, item]) => (name === loop.key ? key : item))
        .slice(0, MOST_SAMPLES),
    );
  }

  /** For a `bind` in a component's tag, the component's scope at the slot that it fills. */
  atSlotOf(bind: Element): Scope | undefined {
    const tag = bind.parent as Element;
    const component = this.site.sheetOf(this.site.componentOf(tag.name));
    if (component === undefined) return undefined;
    const name = this.sheet.boundNameOf(bind) ?? "";
    const fills = (written: Written): boolean =>
      written.directive.traits.includes("fills") && namesReadBy(written).includes(name);
    const [slot] =
      [...liveElements(component.root)].find(([element]) => component.directivesOf(element).active.some(fills)) ?? [];
    return slot && new Scope(this.site, component, this.states).withProps([{ tag, scope: this }]).inside(slot);
  }

  #withSlotProps(bind: Element, written: Written): Scope {
    return this.#with(written, (name) => this.atSlotOf(bind)?.valuesOfName(name) ?? []);
  }

  #with(written: Written, valuesFor: (name: string) => unknown[]): Scope {
    const defined = namesDefinedBy(written).map((name) => ({ name, written, values: () => valuesFor(name) }));
    return new Scope(this.site, this.sheet, this.states, [...defined, ...this.variables]);
  }
}

/** The scope of a step of a name. With `wanted` as `null`, its variables have no values. */
export async function scopeAt(cursor: InValue, { written }: Step, wanted: Wanted | null, site: Site): Promise<Scope> {
  const { sheet, element } = cursor;
  const states = wanted === null ? [] : await statesOf(sheet, wanted, site);
  const callers = wanted === null || sheet.props === null ? [] : await callersOf(site, wanted);
  const scope = new Scope(site, sheet, states).withProps(callers).inside(element, written);
  // The condition of a loop sees the item, and its list does not.
  const condition = parsedAs(EACH, written)?.where?.test;
  return condition !== undefined && holdsWord(condition) ? scope.after(written) : scope;
}

async function callersOf(site: Site, wanted: Wanted): Promise<Caller[]> {
  const callers: Caller[] = [];
  for (const { path, elementStart } of (await mentionsOf(site.path, site)).slice(0, MOST_CALLERS)) {
    const sheet = site.sheetAt(path);
    if (sheet === undefined) continue;
    const [tag] = [...liveElements(sheet.root)].findLast(([{ start }]) => start === elementStart) ?? [];
    const scope = new Scope(site, sheet, await statesOf(sheet, wanted, site)).withProps([]);
    if (tag !== undefined) callers.push({ tag, scope: scope.inside(tag) });
  }
  return callers;
}

function givenBy({ tag, scope }: Caller, prop: string): unknown[] {
  const setting = scope.sheet.settingOf(tag, prop.toLowerCase());
  return setting === undefined ? [tag.attribute(prop.toLowerCase())].filter(isAtHand) : scope.valuesOf(setting);
}

function actsBefore(first: Written, second: Written): boolean {
  const order = DIRECTIVES.indexOf(first.directive) - DIRECTIVES.indexOf(second.directive);
  return order === 0 ? first.attribute.offset < second.attribute.offset : order < 0;
}
