import {
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes,
  defaultTreeAdapter,
  html,
  type TreeAdapter,
} from "parse5";
import { FORMATTING } from "./html.js";
import type { Element } from "./tree.js";

/** What the parser does with elements. `attributes` is the array of the token that the element is made from. */
export interface ElementEvents {
  create(name: string, isForeign: boolean, attributes: object): Element;
  /** An element is opened once more after something closed it. */
  copy(original: Element): Element;
  open(element: Element): void;
  close(element: Element): void;
}

/** The parser's view of an element. */
interface Handle extends DefaultTreeAdapterTypes.Element {
  readonly element: Element;
  isOpen: boolean;
}

/** The element behind one of the parser's own. */
export function elementBehind(handle: DefaultTreeAdapterTypes.Element | null): Element | null {
  return (handle as Handle | null)?.element ?? null;
}

function ignore(): void {
  // The parser's own tree is never read, and some of its edits take time in proportion to the siblings.
}

/** A parse5 tree adapter that builds nothing, and reports what the parser opens and closes. */
export function reportingAdapter(events: ElementEvents): TreeAdapter<DefaultTreeAdapterMap> {
  // The copies of a formatting element share the attribute array of its start tag.
  const latest = new WeakMap<object, Handle>();

  const createElement: typeof defaultTreeAdapter.createElement = (tagName, namespaceURI, attrs) => {
    const earlier = FORMATTING.has(tagName) ? latest.get(attrs) : undefined;
    let element: Element;
    if (earlier === undefined) {
      element = events.create(tagName, namespaceURI !== html.NS.HTML, attrs);
    } else {
      earlier.element.flaw = "duplicated";
      // While it is open, the copy is made to mend misnesting, and takes its place.
      element = earlier.isOpen ? earlier.element : events.copy(earlier.element);
    }
    const handle: Handle = {
      nodeName: tagName,
      tagName,
      attrs,
      namespaceURI,
      childNodes: [],
      parentNode: null,
      element,
      isOpen: true,
    };
    if (FORMATTING.has(tagName)) latest.set(attrs, handle);
    return handle;
  };

  return {
    ...defaultTreeAdapter,
    createElement,
    appendChild: ignore,
    insertBefore: ignore,
    insertText: ignore,
    insertTextBefore: ignore,
    detachNode: ignore,
    adoptAttributes: ignore,
    setDocumentType: ignore,
    // Content moves between pages, so all are read in standards mode. Quirks mode lets a <p> hold a <table>.
    setDocumentMode: ignore,
    getNodeSourceCodeLocation: () => null,
    onItemPush: (handle) => {
      const { element } = handle as Handle;
      if (element.ending === "empty") events.open(element);
    },
    onItemPop: (popped) => {
      const handle = popped as Handle;
      handle.isOpen = false;
      if (handle.element.ending === "open") events.close(handle.element);
    },
  };
}
