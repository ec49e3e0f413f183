import type { Place } from "../../runtime/errors/errors.js";
import type { Context } from "../../runtime/model/markup.js";
import type { LoopIds } from "../../runtime/model/walk.js";
import type { Element, Node } from "../parse/tree.js";
import type { Sheet } from "../sheet.js";
import type { Compilation } from "./compilation.js";
import type { Form } from "./fields.js";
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
}

/** The variable of an `each`. */
export interface LoopVariable {
  readonly name: string;
  readonly id: number;
  readonly outer: LoopVariable | null;
}

/** The names that a page gives its layout, or a tag its component; then those of the next page out. */
export interface Given {
  readonly bindings: ReadonlyMap<string, GivenBinding>;
  /** The `extends` directive, or the component's tag. */
  readonly place: Place;
  readonly outer: Given | null;
}

/** A value known at load, a value from data, or content. */
export type GivenBinding =
  | { readonly kind: "value"; readonly value: string | true | null }
  | { readonly kind: "data"; readonly loop: number }
  | GivenContent;

/** The children of a `bind`, or those of a component's tag that have none. */
export interface GivenContent {
  readonly kind: "content";
  readonly element: Element;
  /** `null` for all the children of a `bind`. */
  readonly nodes: readonly Node[] | null;
  readonly from: Lexical;
  uses: number;
}

/** A file, or a binding in it, that is being compiled. */
export interface Trail {
  readonly name: string;
  readonly depth: number;
  readonly outer: Trail | null;
}

/** The lexical part of a scope. */
export function lexicalOf({ sheet, loops, given, trail, offers, extendsLayout }: Lexical): Lexical {
  return { sheet, loops, given, trail, offers, extendsLayout };
}

/** The scope inside a loop, or inside a component's attribute from data. */
export function insideLoop(scope: Scope, id: number, name: string | null): Scope {
  const loops = name === null ? scope.loops : { name, id, outer: scope.loops };
  return { ...scope, loops, loopIds: { id, outer: scope.loopIds } };
}
