// The part of the DOM that finds and edits nodes, for projects whose `lib` has no "dom".
// A reference to that library would give all of a server's code `window` and `document`.

interface Collection<Item> extends Iterable<Item> {
  readonly length: number;
  readonly [index: number]: Item;
  item(index: number): Item | null;
}

interface NodeList<Item> extends Collection<Item> {
  forEach(visit: (item: Item, index: number) => void): void;
}

interface Node {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly ownerDocument: BareDocument | null;
  readonly parentNode: ParentNode | null;
  readonly parentElement: Element | null;
  readonly childNodes: NodeList<ChildNode>;
  readonly firstChild: ChildNode | null;
  readonly lastChild: ChildNode | null;
  readonly previousSibling: ChildNode | null;
  readonly nextSibling: ChildNode | null;
  nodeValue: string | null;
  textContent: string | null;
  appendChild<Child extends Node>(child: Child): Child;
  insertBefore<Child extends Node>(child: Child, before: Node | null): Child;
  removeChild<Child extends Node>(child: Child): Child;
  replaceChild<Child extends Node>(replacement: Node, child: Child): Child;
  cloneNode(deep?: boolean): this;
  contains(other: Node | null): boolean;
  hasChildNodes(): boolean;
  isEqualNode(other: Node | null): boolean;
  normalize(): void;
}

interface ChildNode extends Node {
  before(...nodes: (Node | string)[]): void;
  after(...nodes: (Node | string)[]): void;
  replaceWith(...nodes: (Node | string)[]): void;
  remove(): void;
}

interface CharacterData extends ChildNode {
  data: string;
}

interface ParentNode extends Node {
  readonly children: Collection<Element>;
  readonly childElementCount: number;
  readonly firstElementChild: Element | null;
  readonly lastElementChild: Element | null;
  querySelector<Selector extends string>(selector: Selector): ElementFor<Selector> | null;
  querySelectorAll<Selector extends string>(selector: Selector): NodeList<ElementFor<Selector>>;
  append(...nodes: (Node | string)[]): void;
  prepend(...nodes: (Node | string)[]): void;
  replaceChildren(...nodes: (Node | string)[]): void;
}

interface Searchable extends ParentNode {
  getElementsByTagName<Tag extends string>(tag: Tag): Collection<ElementFor<Tag>>;
  getElementsByClassName(names: string): Collection<Element>;
}

interface TokenList extends NodeList<string> {
  add(...tokens: string[]): void;
  remove(...tokens: string[]): void;
  toggle(token: string, force?: boolean): boolean;
  replace(token: string, replacement: string): boolean;
  contains(token: string): boolean;
}

interface StyleMethods {
  getPropertyValue(property: string): string;
  setProperty(property: string, value: string | null, priority?: string): void;
  removeProperty(property: string): string;
}

type Position = "beforebegin" | "afterbegin" | "beforeend" | "afterend";

interface Element extends Searchable, ChildNode {
  readonly tagName: string;
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly attributes: Collection<{ readonly name: string; value: string }>;
  readonly classList: TokenList;
  readonly dataset: Record<string, string | undefined>;
  readonly style: StyleMethods & Record<string, string>;
  readonly previousElementSibling: Element | null;
  readonly nextElementSibling: Element | null;
  id: string;
  className: string;
  title: string;
  lang: string;
  dir: string;
  hidden: boolean;
  tabIndex: number;
  innerHTML: string;
  outerHTML: string;
  getAttribute(name: string): string | null;
  getAttributeNames(): string[];
  hasAttribute(name: string): boolean;
  setAttribute(name: string, value: string): void;
  toggleAttribute(name: string, force?: boolean): boolean;
  removeAttribute(name: string): void;
  matches(selector: string): boolean;
  closest<Selector extends string>(selector: Selector): ElementFor<Selector> | null;
  insertAdjacentElement(position: Position, element: Element): Element | null;
  insertAdjacentHTML(position: Position, html: string): void;
  insertAdjacentText(position: Position, text: string): void;
}

type Texts<Name extends string> = Record<Name, string>;
type Switches<Name extends string> = Record<Name, boolean>;
type Control = Texts<"name" | "value"> & Switches<"disabled">;

/** What elements of these names have besides. */
interface MembersByTag {
  a: Texts<"href" | "target" | "rel" | "download">;
  base: Texts<"href" | "target">;
  button: Control & Texts<"type">;
  form: Texts<"action" | "method" | "name"> & { readonly elements: Collection<Element> };
  iframe: Texts<"src" | "name">;
  img: Texts<"src" | "srcset" | "sizes" | "alt"> & Record<"width" | "height", number>;
  input: Control & Texts<"type" | "placeholder" | "defaultValue"> & Switches<"checked" | "defaultChecked" | "required">;
  label: Texts<"htmlFor">;
  link: Texts<"href" | "rel" | "type" | "media">;
  meta: Texts<"name" | "content">;
  option: Texts<"value" | "text"> & Switches<"selected" | "defaultSelected" | "disabled">;
  script: Texts<"src" | "type" | "text"> & Switches<"defer">;
  select: Control & { readonly options: Collection<ElementFor<"option">> };
  table: { readonly rows: Collection<ElementFor<"tr">>; insertRow(index?: number): ElementFor<"tr"> };
  tbody: MembersByTag["table"];
  template: { readonly content: BareFragment };
  textarea: Control & Texts<"placeholder" | "defaultValue">;
  tr: { readonly cells: Collection<Element>; insertCell(index?: number): Element };
}

type ElementFor<Tag extends string> = Tag extends keyof MembersByTag ? Element & MembersByTag[Tag] : Element;

/** A `DocumentFragment`. For the rest of its members, add "dom" and "dom.iterable" to `lib` in tsconfig.json. */
export interface BareFragment extends ParentNode {
  getElementById(id: string): Element | null;
}

/** A `Document`. For the rest of its members, add "dom" and "dom.iterable" to `lib` in tsconfig.json. */
export interface BareDocument extends Searchable, BareFragment {
  title: string;
  readonly doctype: (ChildNode & { readonly name: string }) | null;
  readonly documentElement: Element;
  readonly head: Element;
  readonly body: Element;
  readonly forms: Collection<ElementFor<"form">>;
  readonly images: Collection<ElementFor<"img">>;
  readonly links: Collection<ElementFor<"a">>;
  readonly scripts: Collection<ElementFor<"script">>;
  createElement<Tag extends string>(tag: Tag): ElementFor<Tag>;
  createElementNS(namespace: string | null, name: string): Element;
  createTextNode(text: string): CharacterData;
  createComment(text: string): CharacterData;
  createDocumentFragment(): BareFragment;
  importNode<Imported extends Node>(node: Imported, deep?: boolean): Imported;
  adoptNode<Adopted extends Node>(node: Adopted): Adopted;
}
