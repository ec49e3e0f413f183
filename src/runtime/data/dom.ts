// DOM nodes, of jsdom or of a browser.

/** The values of a node's `nodeType`. */
export const enum NodeType {
  Element = 1,
  Attribute = 2,
  Text = 3,
  CDATA = 4,
  Comment = 8,
  Document = 9,
  Doctype = 10,
  Fragment = 11,
}

/** Whether a value is a DOM node. An inherited method decides, since JSON cannot forge one and it crosses realms. */
export function isDOMNode(value: unknown): value is Node {
  if (typeof value !== "object" || value === null || !("isEqualNode" in value)) return false;
  if (typeof Object.getPrototypeOf(value)?.isEqualNode !== "function") return false;
  return typeof propertyOf(value as Node, "nodeType") === "number";
}

/** A property of a node, as its class has it. A form's `<input name="attributes">` would hide the form's own. */
export function propertyOf<Kind extends Node, Key extends keyof Kind>(node: Kind, key: Key): Kind[Key] {
  const prototype: object = Object.getPrototypeOf(node);
  return key in prototype ? (Reflect.get(prototype, key, node) as Kind[Key]) : node[key];
}

/** What stands for a node as a value. For a document that is its body, or its root if it has none, as in SVG. */
export function shownPartOf(node: Node): Node | null {
  if (propertyOf(node, "nodeType") !== NodeType.Document) return node;
  return propertyOf(node as Document, "body") ?? propertyOf(node as Document, "documentElement");
}

/** The text of a node, for a place that cannot hold markup. */
export function textOfNode(node: Node): string {
  const shown = shownPartOf(node);
  if (shown === null || propertyOf(shown, "nodeType") === NodeType.Comment) return "";
  return propertyOf(shown, "textContent") ?? "";
}

/** A deep copy of a node. */
export function copyOfNode(node: Node): Node {
  if (propertyOf(node, "nodeType") !== NodeType.Fragment) return propertyOf(node, "cloneNode").call(node, true);
  // A shadow root is a fragment that refuses to be cloned.
  const fragment = propertyOf(node.ownerDocument as Document, "createDocumentFragment").call(node.ownerDocument);
  for (const child of node.childNodes) fragment.appendChild(copyOfNode(child));
  return fragment;
}

/** Whether a namespace is that of SVG or MathML, where no element is void and no text is raw. */
export function isForeignNamespace(namespace: string | null | undefined): boolean {
  return namespace === "http://www.w3.org/2000/svg" || namespace === "http://www.w3.org/1998/Math/MathML";
}
