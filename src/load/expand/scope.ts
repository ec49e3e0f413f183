// What the expansion of a node depends on.

import type { Place } from "../../runtime/errors/errors.js";
import type { Use } from "../directives/directive.js";
import type { Expression } from "../expression/expression.js";
import type { Voice } from "../messages/voice.js";
import type { Element, Node } from "../parse/tree.js";
import type { Written } from "../reading/directives.js";
import type { Sheet } from "../sheet.js";
import { letStep, type Standing, type Step } from "../tree/parts.js";
import type { PageAttribute } from "../tree/tag.js";
import type { Compilation } from "./compilation.js";

/** What names mean. It is fixed by where content was written, so content never captures the names of its host. */
interface Lexical {
  readonly sheet: Sheet;
  readonly locals: Local | null;
  readonly given: Given | null;
  readonly trail: Trail;
  /** Whether the template offers the binds here. */
  readonly offers: boolean;
  readonly messageContext: string | null;
  readonly sought: Sought | null;
}

/** The element that a test asks about: would it be written? */
interface Sought {
  readonly element: Element;
  /** It, and the elements round it. */
  readonly way: ReadonlySet<Element>;
  /** Whether its own loop goes with it, and so has no say in the test. */
  readonly repeats: boolean;
}

/** What names mean at a node, and where in the page it lands. */
export interface Scope extends Lexical, Omit<Standing, "sheet">, Omit<Voice, "sheet"> {
  readonly compilation: Compilation;
  readonly isInComment: boolean;
  /** How many conditions and loops stand round it. */
  readonly conditions: number;
  /** How many elements with `snippet` stand round it. */
  readonly snippets: number;
  /** The tags round it by which a component uses itself. */
  readonly calls: CallSite | null;
}

/** A file, or a binding in it, that is being expanded. */
export interface Trail {
  readonly name: string;
  /** The include, the `extends` or the tag that led to it; `null` for the template's own file. */
  readonly place: Place | null;
  readonly depth: number;
  /** 0 for the page and all that it uses, 1 for its layout, and so on. */
  readonly level: number;
  /** How many conditions and loops stand round it. */
  readonly conditions: number;
  readonly outer: Trail | null;
}

/** A name that an element gives to all that is inside it. */
export interface Local {
  readonly name: string;
  readonly binding: Binding;
  /** How many elements with `snippet` stand round its element. */
  readonly snippets: number;
  readonly outer: Local | null;
}

/** The names that a page gives its layout, or a tag its component; then those of the next page out. */
export interface Given {
  /** For each name, what it may stand for. The first whose conditions hold wins. */
  readonly bindings: ReadonlyMap<string, readonly Binding[]>;
  readonly forwarded: Forwarded | null;
  /** `null` for what a page gives. */
  readonly caller: Caller | null;
  readonly outer: Given | null;
}

/** A component's tag, as the component sees it. */
export interface Caller {
  readonly tag: Element;
  readonly scope: Scope;
  /** Its children that have no `bind`, if there are any. */
  readonly content: GivenContent | null;
  /** Whether a child has `bind="content"`, and so takes the place of those. */
  readonly hasContentBind: boolean;
  /** The names that it gives. */
  readonly given: ReadonlyMap<string, unknown>;
  /** The names that the component has looked for so far. */
  readonly asked: Set<string>;
}

/** What a name stands for. */
export type Binding = FixedValue | Variable | GivenContent;

/** A written attribute, or a default. An optional prop that the tag lacks has the value `undefined`. */
export interface FixedValue {
  readonly kind: "value";
  readonly value: unknown;
  /** Whether it is a declared prop, so that no path that starts at it reaches the page's data. */
  readonly isProp: boolean;
  /** Whether its `null` stands for content that a tag does not have. To a name with `?`, that is no value. */
  readonly isAbsent?: boolean;
  /** Its translation, for where it is shown as text. */
  readonly shown?: () => string | undefined;
}

/** A loop's item or key, a `let`, or a prop from data. */
export class Variable {
  readonly kind = "variable";
  readonly number: number;
  /** For the item or the key of a loop, the variable of that loop. */
  readonly loop: number | null;
  /** For a prop, the caller's own expression. */
  readonly source: string | null;
  #isShown = false;
  readonly #whenShown: (() => void)[] = [];

  constructor(number: number, loop: number | null = null, source: string | null = null) {
    this.number = number;
    this.loop = loop;
    this.source = source;
  }

  /** A step that sets it. A pattern is translated only if the variable is shown as text somewhere, which may be later. */
  setTo(value: (showsText: boolean) => Expression): Step {
    const step = letStep(this.number, value(this.#isShown));
    if (!this.#isShown)
      this.#whenShown.push(() => {
        step.operand = value(true);
      });
    return step;
  }

  /** Notes that it is shown as text. */
  show(): void {
    this.#isShown = true;
    for (const translate of this.#whenShown.splice(0)) translate();
  }
}

/** The children of a `bind`, or those of a component's tag that have none. */
export interface GivenContent {
  readonly kind: "content";
  readonly element: Element;
  /** `null` for all the children of a `bind`. */
  readonly nodes: readonly Node[] | null;
  /** The scope at `tag`, or else at the root of the element's file. */
  readonly from: Scope;
  /** The component's tag that it stands in; `null` for the bind of a page. */
  readonly tag: Element | null;
  /** Whether it is given only if some conditions hold. */
  readonly isConditional: boolean;
  uses: number;
}

/** An attribute whose value is resolved only once it is known which element it ends up on. */
export interface WrittenAttribute extends PageAttribute {
  readonly valueFor: ((use: Use) => Expression) | null;
  /** Its `sub:NAME` as the author wrote it, if it has one. */
  readonly source: Expression | null;
  /** The `translateContext` where it was written. */
  readonly messageContext: string | null;
  /** Its name as its `sub:NAME` spells it. */
  readonly settingName: string | undefined;
  additions: readonly WrittenAttribute[];
}

/** What a component's tag has besides its props. */
export interface Forwarded {
  readonly attributes: readonly WrittenAttribute[];
  /** Directives with the trait `forwarded`, whose values are resolved. */
  readonly directives: readonly Written<Expression>[];
}

/** A tag by which a component uses itself, with the variables of its body and its arguments. */
interface CallSite {
  readonly key: string;
  readonly variable: number;
  readonly parameters: readonly Variable[];
  readonly outer: CallSite | null;
}

/** The scope with one more name. */
export function withLocal(scope: Scope, name: string, binding: Binding): Scope {
  return { ...scope, locals: { name, binding, snippets: scope.snippets, outer: scope.locals } };
}

/** The scope of something that data may leave out. */
export function underCondition(scope: Scope): Scope {
  return { ...scope, conditions: scope.conditions + 1 };
}

/** The scope for what was written in `from` and lands in `host`. */
export function landing({ sheet, locals, given, trail, offers, messageContext, sought }: Lexical, host: Scope): Scope {
  return { ...host, sheet, locals, given, trail, offers, messageContext, sought, isMoved: true };
}
