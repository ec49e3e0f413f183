import { limitExceeded } from "../runtime/errors/limits.js";
import { formatOf } from "../runtime/model/formats.js";
import type { Context } from "../runtime/model/markup.js";
import { BIND } from "./directives/bind.js";
import { EXTENDS } from "./directives/extends.js";
import { FORWARD } from "./directives/forward.js";
import { INS } from "./directives/ins.js";
import { KEEP_URL } from "./directives/keep-url.js";
import { PROPS, type Props } from "./directives/props.js";
import { REMOVE } from "./directives/remove.js";
import { REMOVE_TAG } from "./directives/remove-tag.js";
import { SUB_ATTRIBUTE } from "./directives/sub-attribute.js";
import { mayBeUnbound } from "./expression/compose.js";
import type { Expression } from "./expression/expression.js";
import { decodeHTML } from "./input/decode.js";
import { type Element, LooseEndTag } from "./parse/tree.js";
import { findPropsElement, Predecessors } from "./reading/context.js";
import { type Directives, NO_DIRECTIVES } from "./reading/directives.js";
import { readDirectives } from "./reading/element-directives.js";
import { liveElements, openLiveComments } from "./reading/live-comments.js";
import { directiveOf } from "./reading/names.js";
import { parseSource } from "./reading/parse-source.js";
import { checkCrossing, checkEndTags, checkNames, checkPlacement, checkRoot, checkText } from "./reading/placement.js";
import { isMereWrapper } from "./reading/wrappers.js";
import { applyRules } from "./rules/apply.js";
import { compileRule, type Rule } from "./rules/rule.js";
import { selectable } from "./rules/selector.js";
import { type RuleSource, rulesOfFile } from "./rules/sources.js";
import { attempt, type Environment, type FoundFile, type Inspector, type Settings } from "./settings.js";
import { SourceFile } from "./source-file.js";
import type { Home } from "./tree/parts.js";

const DIRECTIVES_PER_ITEM = 1 / 6;
/** The elements that matter to a form or a layout even with no directive. */
const SOUGHT: ReadonlySet<string> = new Set(
  "input select option textarea head body title meta link script style".split(" "),
);

/** An inspector that also wants to see each file once it is read, with all of its elements. */
export interface SheetInspector extends Inspector {
  sheet?(sheet: Sheet): void;
}

/** What a source is known to be for. Components and layouts are called. */
export type Role = "page" | "included" | "called";

/** One source, ready to compile: parsed, with its rules applied and its directives read and checked. */
export class Sheet implements Home {
  readonly file: SourceFile;
  readonly root: Element;
  /** The context at its top. */
  readonly context: Context;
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
  /** The elements that have a directive, a component or an element that a pass looks for, on them or inside them. */
  readonly #lively = new Set<Element>();
  readonly #declaredLinks = new Map<Element, string[]>();

  readonly #predecessors = new Predecessors((element) => this.directivesOf(element));

  constructor(
    file: SourceFile,
    size: number,
    sources: readonly RuleSource[],
    environment: Environment,
    role: Role = "page",
  ) {
    const { settings } = environment;
    const inspector: SheetInspector | null = environment.inspector;
    const needsEveryElement =
      inspector?.sheet !== undefined ||
      settings.translates ||
      sources.length + settings.rules.length + settings.urlAttributes.length > 0;
    const isComponent = (name: string): boolean => settings.components.has(name);
    const { root, endTagAttributes } = parseSource(file, settings, {
      isWatched: needsEveryElement ? null : isComponent,
      // A check loads each file by itself, also one that is only ever included.
      isPart: role !== "page" || (inspector !== null && !/<\?xml\s|xmlns/.test(file.text)),
    });
    this.file = file;
    this.root = root;
    this.context = formatOf(file.name).context;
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
    this.propsElement = findPropsElement(root, settings.attributePrefix, role === "called");
    for (const [element, isInComment] of liveElements(root)) {
      this.#read(element, environment);
      if (!isInComment) this.#noteStructure(element);
      const isLively =
        isInComment || this.#directives.has(element) || isComponent(element.name) || SOUGHT.has(element.name);
      for (let outer = isLively ? element : null; outer !== null && !this.#lively.has(outer); outer = outer.parent)
        this.#lively.add(outer);
    }
    // An else after the element with props stands in its place.
    let target = this.forwardTargets.size === 0 ? this.propsElement : null;
    for (; target; target = this.directivesOf(target).followedBy ?? null) this.forwardTargets.add(target);
    if (role === "page") checkRoot(root, (element) => this.directivesOf(element), environment);
    inspector?.sheet?.(this);
  }

  /** The directives of one of its elements. */
  directivesOf(element: Element): Directives {
    return element.attributes.length === 0 ? NO_DIRECTIVES : (this.#directives.get(element) ?? NO_DIRECTIVES);
  }

  /** The props that it declares, if it does. */
  get props(): Props | null {
    return (this.propsElement && this.directivesOf(this.propsElement).get(PROPS)) ?? null;
  }

  /** Whether an element and all that is in it come out as they are written, but for links and repairs. */
  isPlain(element: Element): boolean {
    return !this.#lively.has(element);
  }

  keepsURLs(element: Element): boolean {
    return this.directivesOf(element).has(KEEP_URL);
  }

  losesTags(element: Element): boolean {
    const directives = this.directivesOf(element);
    return directives.has(REMOVE_TAG) || isMereWrapper(element, directives);
  }

  boundNameOf(element: Element): string | undefined {
    return this.directivesOf(element).get(BIND);
  }

  isBound(element: Element): boolean {
    return this.directivesOf(element).has(BIND);
  }

  takesInsertions(element: Element): boolean {
    return this.directivesOf(element).has(INS);
  }

  /** The value of an element's `sub:NAME` for an attribute, named in lower case. */
  settingOf(element: Element, attribute: string): Expression | undefined {
    const settings = this.directivesOf(element)
      .all(SUB_ATTRIBUTE)
      .map(({ parsed }) => parsed);
    return settings.find(({ writtenName, className }) => className === null && element.keyOf(writtenName) === attribute)
      ?.value;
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
    const { components, attributePrefix } = environment.settings;
    // A bind directly inside a component is that component's, not the file's.
    const isForComponent = components.has((element.parent as Element).name);
    const context = {
      predecessor: () => this.#predecessors.of(element),
      propsElement: this.propsElement,
      isSlot:
        isForComponent && element.attributes.some((attribute) => directiveOf(attribute, attributePrefix) === BIND.name),
    };
    const directives = checkNames(element, environment) ? readDirectives(element, context, environment) : NO_DIRECTIVES;
    if (directives !== NO_DIRECTIVES) this.#directives.set(element, directives);
    if (element.origin !== "copy") checkPlacement(element, directives, environment);
    checkText(element, environment);
    for (const child of element.children) {
      if (child instanceof LooseEndTag)
        checkCrossing(child, element, (crossed) => this.directivesOf(crossed), environment);
    }

    const { follows } = directives;
    if (follows !== undefined && !directives.has(REMOVE)) this.directivesOf(follows).followedBy = element;
    if (directives.has(FORWARD)) this.forwardTargets.add(element);
    if (directives.has(EXTENDS)) this.extender ??= element;
    const name = directives.get(BIND);
    if (name === undefined || isForComponent) return;
    if (!this.binds.has(name)) this.binds.set(name, []);
    this.binds.get(name)?.push(element);
  }

  #noteStructure(element: Element): void {
    if (element.ending === "empty") this.hasBase ||= this.#isCertainBase(element);
    else if (element.is("head")) this.head ??= element;
    else if (element.is("body")) this.body ??= element;
  }

  // A base that depends on data does not count here. If it is written, it takes effect from there on.
  #isCertainBase(element: Element): boolean {
    if (!element.is("base")) return false;
    const href = this.settingOf(element, "href");
    const fromData = href !== undefined && !mayBeUnbound(href);
    if (element.attribute("href") === undefined && !fromData) return false;
    for (let outer: Element | null = element; outer !== null; outer = outer.parent) {
      if (this.directivesOf(outer).has("drops")) return false;
    }
    return !this.isInert(element);
  }

  /** Whether an element stands in a `<template>` that reaches the output. */
  isInert({ parent }: Element): boolean {
    let outer = parent;
    while (outer !== null && (!outer.is("template") || this.losesTags(outer))) outer = outer.parent;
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
  role: Role = "page",
): Sheet {
  const file = new SourceFile(
    name,
    decodeHTML(bytes, name, environment.inspector),
    name.slice(0, name.lastIndexOf("/") + 1),
  );
  const isComponent = environment.settings.components.tagOf(name) !== undefined;
  const fileRules = rules === null ? [] : (attempt(environment, () => rulesOfFile(rules.bytes, rules.name)) ?? []);
  return new Sheet(file, bytes.length, [...fileRules, ...callRules], environment, isComponent ? "called" : role);
}
