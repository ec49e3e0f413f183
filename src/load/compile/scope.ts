import type { Place } from "../../runtime/errors/errors.js";
import type { Context } from "../../runtime/model/markup.js";
import type { LoopIds } from "../../runtime/model/walk.js";
import type { Element, Node } from "../parse/tree.js";
import type { Sheet } from "../sheet.js";
import type { Compilation } from "./compilation.js";
import type { CallSite } from "./component.js";
import type { Form } from "./fields.js";
import type { Forwarded } from "./forward.js";
import type { Select } from "./options.js";

/** What names mean. It is fixed by where content was written, so content never captures the names of its host. */
export interface Lexical {
  readonly sheet: Sheet;
  readonly loops: LoopVariable | null;
  readonly given: Given | null;
  /** The includes, layouts and components that led here. */
  readonly trail: Trail | null;
  /** Whether the template offers the binds here. */
  readonly offers: boolean;
  /** Whether this was written in a file that extends a layout. */
  readonly extendsLayout: boolean;
}

/** Everything that the compiling of a node depends on. */
export interface Scope extends Lexical {
  readonly compilation: Compilation;
  readonly context: Context;
  /** All the loops round it in the output, whoever wrote them. */
  readonly loopIds: LoopIds | null;
  /** The nearest element with `fields` round it. */
  readonly form: Form | null;
  readonly select: Select | null;
  /** The name of the nearest offered `bind` round it. */
  readonly bind: string | null;
  /** Whether it already stands somewhere other than where it was written. */
  readonly moved: boolean;
  /** Whether it can ever be output. */
  readonly live: boolean;
  readonly translates: boolean;
  /** Whether it is in the head whatever the data says. */
  readonly alwaysInHead: boolean;
  /** Whether it is compiled for a fragment alone, so that what is wrong with its text is no fault of the page. */
  readonly isAside: boolean;
  /** Whether the value in hand is text for people. */
  readonly showsText: boolean;
  /** How many `if` and `each` stand round it. */
  readonly conditions: number;
  /** The tags round it by which a component uses itself. */
  readonly calls: CallSite | null;
}

/** The variable of an `each`. */
export interface LoopVariable {
  readonly name: string;
  readonly id: number;
  /** Whether it is the first of `each="key, value in object"`. */
  readonly isKey: boolean;
  readonly outer: LoopVariable | null;
}

/** The names that a page gives its layout, or a tag its component; then those of the next page out. */
export interface Given {
  /** For each name, what it may stand for. The first whose conditions hold wins. */
  readonly bindings: ReadonlyMap<string, readonly GivenBinding[]>;
  /** The attributes of a component's tag that are not props. */
  readonly forwarded: readonly Forwarded[];
  /** The `extends` directive, or the component's tag. */
  readonly place: Place;
  readonly outer: Given | null;
}

/** A value known at load, a value from data, or content. */
export type GivenBinding = GivenValue | GivenData | GivenContent;

/** A written attribute. An optional prop that the tag lacks has the value `undefined`. */
export interface GivenValue {
  readonly kind: "value";
  readonly value: string | true | null | undefined;
  /** Set for a prop: its value where it is shown as text. */
  readonly shown?: () => unknown;
}

/** An attribute from data. */
export interface GivenData {
  readonly kind: "data";
  readonly loop: number;
  /** Whether the component has shown it as text so far. */
  isShown: boolean;
}

/** The children of a `bind`, or those of a component's tag that have none. */
export interface GivenContent {
  readonly kind: "content";
  readonly element: Element;
  /** `null` for all the children of a `bind`. */
  readonly nodes: readonly Node[] | null;
  readonly from: Lexical;
  /** The elements on and round it whose conditions decide whether it is given, outermost first. */
  readonly guards: readonly Element[];
  uses: number;
}

/** A file, or a binding in it, that is being compiled. */
export interface Trail {
  readonly name: string;
  readonly depth: number;
  /** How many `if` and `each` stand round it. */
  readonly conditions: number;
  readonly outer: Trail | null;
}

/** The lexical part of a scope. */
export function lexicalOf({ sheet, loops, given, trail, offers, extendsLayout }: Lexical): Lexical {
  return { sheet, loops, given, trail, offers, extendsLayout };
}

/** The scope inside a loop, or inside a component's attribute from data. */
export function insideLoop(scope: Scope, id: number, name: string | null, key: string | null = null): Scope {
  const outer = key === null ? scope.loops : { name: key, id, isKey: true, outer: scope.loops };
  const loops = name === null ? outer : { name, id, isKey: false, outer };
  return { ...scope, loops, loopIds: { id, outer: scope.loopIds } };
}

/** The scope of something that data may leave out. */
export function underCondition(scope: Scope): Scope {
  return { ...scope, alwaysInHead: false, conditions: scope.conditions + 1 };
}

/** The scope of a value that is text for people. */
export function showingText(scope: Scope): Scope {
  return scope.given === null ? scope : { ...scope, showsText: true };
}

/** Whether a preview makes up the data that it lacks. Inside a component that uses itself, that would never end. */
export function makesUpData({ compilation, calls }: Scope): boolean {
  return compilation.environment.keepsSamples && calls === null;
}
