import { limitExceeded } from "../runtime/errors/limits.js";
import { findPropsElement, Predecessors } from "./directives/context.js";
import { directiveOf } from "./directives/names.js";
import { checkCrossing, checkEndTags, checkNames, checkPlacement, checkText } from "./directives/placement.js";
import { type Directives, NO_DIRECTIVES, readDirectives } from "./directives/read.js";
import { readValueAsText } from "./directives/textarea.js";
import { decodeHTML } from "./input/decode.js";
import { liveElements, openLiveComments } from "./live-comments.js";
import { parse } from "./parse/parse.js";
import { type Element, LooseEndTag } from "./parse/tree.js";
import { applyRules } from "./rules/apply.js";
import { compileRule, type Rule } from "./rules/rule.js";
import { selectable } from "./rules/selector.js";
import { type RuleSource, rulesOfFile } from "./rules/sources.js";
import { attempt, type Environment, type FoundFile, type Settings } from "./settings.js";
import { SourceFile } from "./source-file.js";

const DIRECTIVES_PER_ITEM = 1 / 6;

/** One source, ready to compile: parsed, with its rules applied and its directives read and checked. */
export class Sheet {
  readonly file: SourceFile;
  readonly root: Element;
  /** Its size in bytes. */
  readonly size: number;
  /** The `<head>` and `<body>` of a full document, written or implied. */
  head: Element | null = null;
  body: Element | null = null;
  /** The elements for each name that the source binds. */
  readonly binds = new Map<string, Element[]>();
  /** The elements with `extends` and with `props`, and those that get the other attributes of a component's tag. */
  extender: Element | null = null;
  readonly propsElement: Element | null;
  readonly forwardTargets = new Set<Element>();
  /** Whether it has a `<base href>` that reaches the output. */
  hasBase = false;
  readonly #directives = new Map<Element, Directives>();
  readonly #declaredLinks = new Map<Element, string[]>();

  readonly #predecessors = new Predecessors((element) => this.directivesOf(element));

  /** With `isCalled`, it is known to be a component or a layout. */
  constructor(
    file: SourceFile,
    size: number,
    sources: readonly RuleSource[],
    environment: Environment,
    isCalled = false,
  ) {
    const { settings } = environment;
    const needsEveryElement =
      environment.inspector?.sheet !== undefined ||
      settings.translates ||
      sources.length + settings.rules.length + settings.urlAttributes.length > 0;
    const isWatched = needsEveryElement ? null : (name: string) => settings.components.has(name);
    const { root, endTagAttributes } = parse(file, settings.limits, isWatched);
    this.file = file;
    this.root = root;
    this.size = size;

    this.#findDeclaredLinks(root, environment);
    const rules = sources.map((source) => attempt(environment, () => compileRule(source)));
    applyRules(
      root,
      rules.filter((rule): rule is Rule => rule !== undefined),
      environment,
    );
    for (const inside of openLiveComments(root, settings)) this.#findDeclaredLinks(inside, environment);
    checkDirectiveCount(root, settings);
    checkEndTags(root, endTagAttributes, environment);
    this.propsElement = findPropsElement(root, settings.attributePrefix, isCalled);
    for (const [element, isInComment] of liveElements(root)) {
      this.#read(element, environment);
      if (!isInComment) this.#noteStructure(element);
    }
    // An else after the element with props stands in its place.
    let target = this.forwardTargets.size === 0 ? this.propsElement : null;
    for (; target; target = this.directivesOf(target).followedBy ?? null) this.forwardTargets.add(target);
    environment.inspector?.sheet?.(this);
  }

  /** The directives of one of its elements. */
  directivesOf(element: Element): Directives {
    return element.attributes.length === 0 ? NO_DIRECTIVES : (this.#directives.get(element) ?? NO_DIRECTIVES);
  }

  /** Takes in an element that is made from one of its own, with other attributes. */
  adopt(copy: Element, original: Element, directives: Directives): void {
    this.#directives.set(copy, directives);
    this.#declaredLinks.set(copy, this.#declaredLinks.get(original) ?? []);
  }

  /** Whether the builder's `urlAttributes` makes this attribute a link. */
  declaresLink(element: Element, attribute: string): boolean {
    return this.#declaredLinks.get(element)?.includes(attribute) ?? false;
  }

  #findDeclaredLinks(root: Element, { settings }: Environment): void {
    if (settings.urlAttributes.length === 0) return;
    for (const element of selectable(root)) {
      const names = settings.urlAttributes.flatMap((declared) => (declared.matches(element) ? declared.names : []));
      if (names.length > 0) this.#declaredLinks.set(element, names);
    }
  }

  #read(element: Element, environment: Environment): void {
    const context = {
      predecessor: () => this.#predecessors.of(element),
      declaresProps: element === this.propsElement,
      fileHasProps: this.propsElement !== null,
    };
    const directives = checkNames(element, environment) ? readDirectives(element, context, environment) : NO_DIRECTIVES;
    if (directives !== NO_DIRECTIVES) this.#directives.set(element, directives);
    if (element.origin !== "copy") checkPlacement(element, directives, environment);
    checkText(element, environment);
    readValueAsText(element, directives);
    for (const child of element.children) {
      if (child instanceof LooseEndTag)
        checkCrossing(child, element, (crossed) => this.directivesOf(crossed), environment);
    }

    const { bind, follows, remove } = directives;
    if (follows !== undefined && !remove) this.directivesOf(follows).followedBy = element;
    if (directives.forward) this.forwardTargets.add(element);
    if (directives.extends !== undefined) this.extender ??= element;
    // A bind directly inside a component is that component's, not the file's.
    const isForComponent = environment.settings.components.has((element.parent as Element).name);
    if (bind === undefined || isForComponent) return;
    if (!this.binds.has(bind.name)) this.binds.set(bind.name, []);
    this.binds.get(bind.name)?.push(element);
  }

  #noteStructure(element: Element): void {
    if (element.ending === "empty") this.hasBase ||= this.#isCertainBase(element, this.directivesOf(element));
    else if (element.is("head")) this.head ??= element;
    else if (element.is("body")) this.body ??= element;
  }

  // A base that depends on data does not count here. If it is written, it takes effect from there on.
  #isCertainBase(element: Element, { attributes }: Directives): boolean {
    if (!element.is("base")) return false;
    const fromData = attributes.get("href")?.value?.references.some(({ optional }) => !optional);
    if (element.attribute("href") === undefined && !fromData) return false;
    for (let outer: Element | null = element; outer !== null; outer = outer.parent) {
      const { remove, if: test, each, follows } = this.directivesOf(outer);
      if (remove || test || each || follows) return false;
    }
    return !this.isInert(element);
  }

  /** Whether an element stands in a `<template>` that reaches the output. */
  isInert({ parent }: Element): boolean {
    let outer = parent;
    while (outer !== null && (!outer.is("template") || this.directivesOf(outer).removeTag)) outer = outer.parent;
    return outer !== null;
  }
}

// Each directive takes about two kilobytes while it loads, so they are counted before any is read.
function checkDirectiveCount(root: Element, { limits, attributePrefix }: Settings): void {
  let count = 0;
  for (const [element] of liveElements(root)) {
    for (const attribute of element.attributes) count += Number(directiveOf(attribute, attributePrefix) !== null);
    if (count > limits.items * DIRECTIVES_PER_ITEM) {
      throw limitExceeded("The source has too many directives", limits, "items", element.file.place(element.start));
    }
  }
}

/** The sheet of a file, with the rules beside it and then those of the call. */
export function sheetOfFile(
  { name, bytes, rules }: FoundFile,
  callRules: readonly RuleSource[],
  environment: Environment,
  isCalled = [...environment.settings.components.values()].some((file) => file === name || `${file}.html` === name),
): Sheet {
  const file = new SourceFile(
    name,
    decodeHTML(bytes, name, environment.settings.limits, environment.inspector),
    name.slice(0, name.lastIndexOf("/") + 1),
  );
  const fileRules = rules === null ? [] : (attempt(environment, () => rulesOfFile(rules.bytes, rules.name)) ?? []);
  return new Sheet(file, bytes.length, [...fileRules, ...callRules], environment, isCalled);
}
