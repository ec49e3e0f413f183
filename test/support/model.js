// The rules of splicing, done the obvious way on a DOM. Each open tag is a wrapper element round its content.
import fc from "fast-check";
import { JSDOM } from "jsdom";

const { document } = new JSDOM().window;

const MISSING_INSERTIONS = 'x-ins[data-optional="false"]:not([data-inserted]), x-fault[title="missing-insertion"]';
const OTHER_FAULTS = 'x-sub[data-optional="false"], x-fault[title="missing-binding"]';

function fail(code) {
  throw Object.assign(new Error(code), { code });
}

// A sample may yet be replaced, so a fault in one waits until it is shown.
function failAt(tag, code) {
  if (tag.parentElement.closest("x-sub") === null) fail(code);
  tag.replaceWith(Object.assign(document.createElement("x-fault"), { title: code }));
}

function wrapper(kind, directive, children) {
  const element = document.createElement(`x-${kind}`);
  Object.assign(element.dataset, { name: directive.replace("?", ""), optional: directive.endsWith("?") });
  element.append(...children);
  return element;
}

function unwrap(element) {
  element.replaceWith(...element.childNodes);
}

function covered(element, prefix) {
  const { name } = element.dataset;
  if (prefix === null) return name;
  return name.startsWith(`${prefix}.`) ? name.slice(prefix.length + 1) : undefined;
}

export class Model {
  constructor(root, asWritten, names) {
    this.root = root;
    this.asWritten = asWritten;
    this.names = names;
  }

  static parse(html) {
    const root = Object.assign(document.createElement("div"), { innerHTML: html });
    const owners = new Map(
      [...root.querySelectorAll("[bind]")].reverse().map((element) => [element.getAttribute("bind"), element]),
    );
    const asWritten = new Map();
    for (const element of [...root.querySelectorAll("*")].reverse()) {
      const [bind, sub, ins] = ["bind", "sub", "ins"].map((name) => element.getAttribute(name));
      if (sub !== null) element.replaceChildren(wrapper("sub", sub, sub.endsWith("?") ? element.childNodes : []));
      if (ins !== null) element.append(wrapper("ins", ins, []));
      if (owners.get(bind) === element) {
        element.append(wrapper("bind", bind, element.childNodes));
        asWritten.set(bind, element.lastChild.cloneNode(true));
      }
      if (element.hasAttribute("remove")) element.remove();
      else if (element.hasAttribute("removeTag")) unwrap(element);
      for (const name of element.getAttributeNames()) element.removeAttribute(name);
    }
    for (const { dataset } of root.querySelectorAll("x-bind")) asWritten.delete(dataset.name);
    return new Model(root, asWritten, new Set(owners.keys()));
  }

  #offer(name) {
    const bound = (this.root.querySelector(`x-bind[data-name="${name}"]`) ?? this.asWritten.get(name))?.cloneNode(true);
    // A bind that a value has put out of the page gets that call's data as defaults. The laws' tests cover that.
    fc.pre(bound !== undefined || !this.names.has(name));
    for (const inner of bound?.querySelectorAll("x-bind") ?? []) unwrap(inner);
    return bound && [...bound.childNodes];
  }

  #apply(kind, prefix, sources, put) {
    const root = this.root.cloneNode(true);
    for (const tag of root.querySelectorAll(`x-${kind}`)) {
      const name = covered(tag, prefix);
      if (name === undefined || !root.contains(tag)) continue;
      const nodes = sources
        .map((source) => (source instanceof Model ? source.#offer(name) : name in source ? [source[name]] : undefined))
        .find(Boolean);
      if (nodes !== undefined) put(tag, nodes);
      else if (tag.dataset.optional === "false") failAt(tag, "missing-binding");
    }
    return new Model(root, this.asWritten, this.names);
  }

  sub(prefix, ...sources) {
    return this.#apply("sub", prefix, sources, (tag, nodes) => tag.replaceWith(...nodes));
  }

  ins(prefix, ...sources) {
    return this.#apply("ins", prefix, sources, (tag, nodes) => {
      tag.append(...nodes);
      tag.dataset.inserted = true;
    });
  }

  insComplete() {
    const root = this.root.cloneNode(true);
    for (const tag of root.querySelectorAll('x-ins[data-optional="false"]:not([data-inserted])'))
      failAt(tag, "missing-insertion");
    for (const tag of root.querySelectorAll("x-ins")) unwrap(tag);
    return new Model(root, this.asWritten, this.names);
  }

  getHTML() {
    // Which of two kinds of fault is met first is the library's own affair.
    fc.pre(this.root.querySelector(MISSING_INSERTIONS) === null || this.root.querySelector(OTHER_FAULTS) === null);
    const { root } = this.insComplete();
    const fault = root.querySelector('x-sub[data-optional="false"], x-fault');
    if (fault !== null) fail(fault.title || "missing-binding");
    for (const tag of root.querySelectorAll("x-sub, x-bind")) unwrap(tag);
    return root.innerHTML;
  }
}
