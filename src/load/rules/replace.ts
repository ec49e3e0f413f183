// The keys "replace" and "replaceMatching", for text and for an attribute.
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { holdsJSON } from "../../runtime/escape/json-urls.js";
import { showsText } from "../../runtime/escape/policy.js";
import { holdsURL } from "../../runtime/escape/xml-policy.js";
import { decodedView } from "../input/text-view.js";
import { type Element, elementsBelow, type Node, Text, TrailingSpace } from "../parse/tree.js";
import { attempt, type Environment, report } from "../settings.js";
import { withWholeStrings } from "./json-strings.js";
import type { Match } from "./match.js";
import { addDirective, holdsRawText, onBehalfOf, setAttribute, setChildren, textFor, wrapperFor } from "./nodes.js";
import { fixedTextOf, patternOf } from "./patterns.js";
import type { Replacement } from "./rule.js";
import { type Passage, Search } from "./search.js";

/** An attribute's value or the text of a JSON script, cut up by the replacements so far. */
interface CutValue {
  readonly passages: readonly Passage[];
  readonly label: string;
}

/** Applies the replacements of each rule in turn. What one has put in, no later one searches. */
export function applyReplacements(matches: readonly Match[], environment: Environment): void {
  const filled = new Set<Element>();
  const values = new Map<Element, Map<string, CutValue>>();
  const scripts = new Map<Element, Map<Text, CutValue>>();
  for (const { rule, elements, isOwn } of matches) {
    for (const [attribute, replacements] of rule.replacements) {
      const search = new Search(replacements, attribute, environment.settings);
      for (const element of attribute === null ? holdersOfText(elements, filled) : elements) {
        const step = (): void => {
          if (attribute !== null)
            cutValue(element, attribute, element.attribute(attribute) ?? "", search, rule.label, values);
          else if (isJSONScript(element)) cutScript(element, search, rule.label, scripts);
          else replaceInText(element, search, rule.label, filled);
        };
        attempt(environment, () => onBehalfOf(rule.label, element, step));
      }
      for (const missed of isOwn ? search.missed : []) report(environment, notFound(missed, attribute, rule.label));
    }
  }
  for (const [element, byName] of values) {
    for (const [name, value] of byName) attempt(environment, () => setValue(element, name, value));
  }
  for (const [script, byNode] of scripts) {
    for (const [node, value] of byNode) attempt(environment, () => setJSON(script, node, value));
  }
}

// The elements and those below them, each once. A script or a stylesheet is searched only by a rule of its own.
function holdersOfText(elements: readonly Element[], filled: ReadonlySet<Element>): Set<Element> {
  const holders = new Set<Element>();
  const isRead = (element: Element): boolean =>
    !filled.has(element) && (showsText(element.contextWith(null)) || holdsURL(element.contextWith(null)));
  for (const element of elements) {
    if (holders.has(element)) continue;
    holders.add(element);
    for (const inner of elementsBelow(element, isRead)) {
      if (isRead(inner)) holders.add(inner);
    }
  }
  return holders;
}

function replaceInText(holder: Element, search: Search, label: string, filled: Set<Element>): void {
  const replaced = (node: Node): Node[] => {
    if (!(node instanceof Text) || node instanceof TrailingSpace) return [node];
    const cut = search.cut(node.text);
    if (cut.every(({ pattern }) => pattern === null)) return [node];
    // A form compares such an option's text with its data, and a URL is guarded whole, so each stays one pattern.
    const isOption = holder.is("option") && holder.attribute("value") === undefined;
    const isValue = isOption || holdsURL(holder.contextWith(null));
    const passages = isValue ? [{ text: node.text, pattern: patternOf(cut) }] : cut;
    const nodes = nodesFor(node, passages, holder, label);
    for (const made of nodes) if (!(made instanceof Text)) filled.add(made);
    return nodes;
  };
  setChildren(holder, holder.children.flatMap(replaced));
}

function nodesFor(node: Text, passages: readonly Passage[], holder: Element, label: string): (Text | Element)[] {
  return splitText(node, passages, holder, label).map((sample, index) => {
    const { pattern } = passages[index] as Passage;
    return pattern === null ? sample : standIn(sample, pattern, holder, label);
  });
}

function isJSONScript(element: Element): boolean {
  return holdsJSON(element.contextWith(element.attribute("type") ?? null));
}

function cutScript(script: Element, search: Search, label: string, scripts: Map<Element, Map<Text, CutValue>>): void {
  for (const node of script.children) {
    if (node instanceof Text) cutValue(script, node, node.text, search, label, scripts);
  }
}

function setJSON(script: Element, node: Text, { passages, label }: CutValue): void {
  onBehalfOf(label, script, () => {
    const nodes = nodesFor(node, withWholeStrings(passages), script, label);
    setChildren(
      script,
      script.children.flatMap((child) => (child === node ? nodes : [child])),
    );
  });
}

// Each passage keeps its own source, entities and all. Where that cannot be told, as in CDATA, it is written afresh.
function splitText(node: Text, passages: readonly Passage[], holder: Element, label: string): Text[] {
  const view = decodedView(node.written, holdsRawText(ownerOf(holder)));
  if (view.text !== node.text) return passages.map(({ text }) => textFor(ownerOf(holder), text, label));
  let index = 0;
  return passages.map(({ text }) => {
    const start = node.start + view.offsetOf(index);
    index += text.length;
    return new Text(node.file, start, node.start + view.offsetOf(index), text);
  });
}

// A wrapper's content is written as that of the element round it.
function ownerOf(holder: Element): Element {
  return holder.name === "" && holder.parent !== null ? ownerOf(holder.parent) : holder;
}

function standIn(sample: Text, pattern: string, holder: Element, label: string): Element {
  const owner = ownerOf(holder);
  const text = fixedTextOf(pattern);
  const wrapper = wrapperFor(holder, [text === null ? sample : textFor(owner, text, label)], label);
  if (text === null)
    addDirective(wrapper, "sub", pattern, label, sample.file === holder.file ? sample.start : holder.start);
  return wrapper;
}

function cutValue<Key>(
  element: Element,
  key: Key,
  text: string,
  search: Search,
  label: string,
  values: Map<Element, Map<Key, CutValue>>,
): void {
  const byKey = values.get(element) ?? new Map<Key, CutValue>();
  const before = byKey.get(key)?.passages ?? [{ text, pattern: null }];
  const passages = before.flatMap((passage) => (passage.pattern === null ? search.cut(passage.text) : [passage]));
  if (passages.some(({ pattern }) => pattern !== null)) values.set(element, byKey.set(key, { passages, label }));
}

function setValue(element: Element, name: string, { passages, label }: CutValue): void {
  onBehalfOf(label, element, () => {
    const whole = patternOf(passages);
    const text = fixedTextOf(whole);
    if (text === null) addDirective(element, `sub:${name}`, whole, label);
    else setAttribute(element, name, text);
  });
}

function notFound({ text, expression, where }: Replacement, attribute: string | null, label: string): HTMLSplicerError {
  const searched = attribute === null ? "text" : `${attribute} attribute`;
  const hint = attribute === null ? " It must stand in one run of text, with no tag inside it." : "";
  return new HTMLSplicerError(
    "unmatched-rule",
    `${expression === null ? `"${text}" is not` : `${text} finds nothing`} in the ${searched} of what ${label} matches.${hint}`,
    where,
  );
}
