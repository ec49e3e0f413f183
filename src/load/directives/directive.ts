// What each directive says of itself. Loading, `check`, the editor data and the rules all read this.
import type { Expression } from "../expression/expression.js";
import type { Element } from "../parse/tree.js";
import type { SyntaxSettings, Writing } from "../syntax/scanner.js";
import type { Instruction } from "../tree/instruction.js";
import type { Parts, Standing, Variables } from "../tree/parts.js";
import type { Tag } from "../tree/tag.js";

/** What a value is for, as far as that changes what its names stand for. */
export interface Use {
  /** Only its truth counts. */
  readonly isTest?: boolean;
  /** It is the content of an element. */
  readonly isContent?: boolean;
  /** It is text for people, and so is translated. */
  readonly showsText?: boolean;
  /** It is a URL. */
  readonly isLink?: boolean;
  /** It gets a name: as a `let`, or as a prop. */
  readonly namedAs?: "let" | "prop";
}

/** Facts about a directive that shared code goes by. */
export type Trait =
  /** It puts something between the element's tags. */
  | "fills"
  /** What it puts there takes the place of the children. */
  | "replaces"
  /** It may leave the element out, or repeat it. */
  | "drops"
  /** An `else` can follow it. */
  | "opensChain"
  /** It belongs to the branch before it. */
  | "continuesChain"
  /** Its value is a condition. */
  | "tests"
  /** It gives names to values, and a `bind` inside takes those along. */
  | "names"
  /** On a component's tag, it goes to the element that gets the tag's other attributes. */
  | "forwarded"
  /** It asks for nothing to be written, and does not depend on where its element ends. */
  | "declares";

/** The layers of an element, from the outside in. Within one, directives act in the order of the index. */
export type Layer = "control" | "tag" | "content";

/** One directive. `Parsed` is what its value says; `false` there means that it is switched off. */
export interface Directive<Parsed = unknown> {
  /** As the docs spell it. With a final colon, a name of the author's follows. */
  readonly name: string;
  /** Another name for it after a prefix of the library's own, since validators refuse its usual one there. */
  readonly prefixedName?: string;
  /** Examples of its form, as a sentence lists them. */
  readonly form: string;
  /** What an editor says of it, in Markdown. */
  readonly explanation: string;
  readonly traits: readonly Trait[];
  /** The elements that it goes on, if those are few. */
  readonly hosts?: readonly string[];
  /** Reads its value. `target` is the name after its colon. It throws a `SyntaxError`, to which the caller adds the place. */
  parse(text: string, writing: Writing, target: string): Parsed;
  /** Set if it is a directive only in its place, since other frameworks have such an attribute. It says why this is not its place. */
  misplaced?(element: Element, neighbourhood: Neighbourhood): string | null;
  /** Why it cannot work on this element, if it cannot. */
  refusal?(element: Element, parsed: Parsed, others: Others): string | null;
  readonly layer?: Layer;
  /** Set if its value is one expression. That reaches `lower` with its names resolved for this use. */
  readonly use?: Use;
  /** Adds what it stands for to the tree. Those that join files have no such function: see `../expand`. */
  lower?(parsed: Parsed, to: Lowering, target: string): void;
}

/** The directives of an element. */
export interface Others {
  readonly isComponent: boolean;
  has(name: string): boolean;
  /** The names that its directives give to values. */
  readonly defined: readonly string[];
}

/** What stands round an element, for the directives that count only in their place. */
export interface Neighbourhood {
  /** The element with `if`, `else-if` or `each` that it follows. */
  predecessor(): Element | null;
  /** The element that declares the props of its file. */
  readonly propsElement: Element | null;
  /** Whether it has a `bind` and stands directly in a component's tag. */
  readonly isSlot: boolean;
}

/** The place in the tree that an element has reached. Each directive adds something here, and may move it further in. */
export interface Lowering {
  readonly element: Element;
  /** The element's tag. It is there from the layer `tag` on. */
  readonly tag: Tag;
  readonly standing: Standing;
  readonly settings: SyntaxSettings;
  readonly variables: Variables;
  /** Whether samples stay even where data is due, as a preview needs them. */
  readonly keepsSamples: boolean;
  /** Whether the element stands round a bind that leaves it. A loop then counts as one turn, and sets no variable. */
  readonly isOneTurn: boolean;
  /** A number that is the same for each copy of the element in the template. */
  readonly id: number;
  /** Whether something other than its source may follow the rest of the element. */
  endsItself: boolean;
  /** An expression with the meaning that its names have here. */
  resolve(expression: Expression, use?: Use): Expression;
  /** What each page or tag that has given this file a name has for it, from the inside out. */
  givenFor(name: Expression): Expression[];
  /** Adds parts here. The rest of the element goes into `region`, which is one of them or inside one. */
  add(parts: Parts, region: Parts): void;
  /** Adds parts here, and takes the rest of the element for mock-up. */
  replace(parts: Parts): void;
  /** Adds a step that decides how often the rest of the element is written. */
  enclose(instruction: Instruction): void;
  /** Names a value, which is not resolved yet, for the rest of the element. */
  define(name: string, value: Expression): void;
  /** Names the item of a loop, and its key. */
  defineLoop(variable: number, item: string, key: string | null): void;
}

/** Reads the value of a directive that is on unless it says `false`. */
export function parseSwitch(text: string): boolean {
  return text.trim().toLowerCase() !== "false";
}

/** The parser for a switch that is easily taken to have a condition. It refuses one. */
export function parsePlainSwitch(name: string, advice: string): Directive<boolean>["parse"] {
  return (text) => {
    // XML has no bare attribute, so there a switch has its own name as its value.
    const isPlain = new RegExp(`^(?:true|false|(?:.*-)?${name})?$`, "i").test(text.trim());
    if (!isPlain) throw new SyntaxError(`It takes no condition. ${advice}`);
    return parseSwitch(text);
  };
}

/** The refusal of a directive that fills an element, if the element can have no content. */
export function refuseVoid(
  directive: string,
  { ending, isForeign, name }: Element,
  isComponent: boolean,
): string | null {
  if (ending !== "empty" || isForeign || isComponent) return null;
  return `<${name}> can have no content for ${directive} to fill. To set an attribute, write sub:NAME, as in sub:value.`;
}
