// A page's <meta> of the same name or property, and its canonical or icon link, replace those of its layouts.

import { NO_MARKUP } from "../../runtime/model/markup.js";
import { Block, Kind } from "../../runtime/model/parts.js";
import { wordsOf } from "../../runtime/support/strings.js";
import type { Element } from "../parse/tree.js";
import { type Body, compileUnseen } from "./content.js";
import { compileControlled, compileElement } from "./element.js";
import { type Presence, presences, unless } from "./presence.js";
import type { Scope, Trail } from "./scope.js";
import { run, type Task } from "./task.js";
import { Writer } from "./writer.js";

const SINGLE_LINKS: readonly string[] = ["canonical", "icon", "apple-touch-icon"];

/** What a tag in the head speaks of, and who wrote it: 0 is the page, 1 its layout, and so on. */
interface HeadTag {
  readonly topics: readonly string[];
  readonly level: number;
}

/** The head of a page that extends a layout. */
export class Head {
  /** Whether what is being compiled lands in it. */
  #isOpen = false;
  readonly #element: Element;
  readonly #levels: ReadonlyMap<Trail | null, number>;
  /** During the survey, the tag that each marker stands for. */
  #markers: Map<Block, HeadTag> | null = null;
  readonly #written = new Map<string, { readonly level: number; readonly presence: Presence }[]>();

  /** `files` are the page and then its layouts; `element` is the head of the last. */
  constructor(element: Element, files: readonly Scope[]) {
    this.#element = element;
    this.#levels = new Map(files.map(({ trail }, level) => [trail, level]));
  }

  /** A layout's tags come before the page's, so the head is compiled once beforehand, to see what lands in it. */
  survey(layout: Scope): void {
    const { headAssets, offers } = layout.compilation;
    const assets = [...headAssets];
    const markers = new Map<Block, HeadTag>();
    const out = new Writer();
    this.#markers = markers;
    run(this.compile(this.#element, { ...layout, offers: false, translates: false }, out, false));
    this.#markers = null;
    offers.clear();
    headAssets.clear();
    for (const asset of assets) headAssets.add(asset);

    for (const [block, presence] of presences(out.finish())) {
      const tag = markers.get(block);
      if (tag === undefined) continue;
      for (const topic of tag.topics) {
        if (!this.#written.has(topic)) this.#written.set(topic, []);
        this.#written.get(topic)?.push({ level: tag.level, presence });
      }
    }
  }

  /** Whether an element is the head, or lands in it. */
  covers(element: Element): boolean {
    return this.#isOpen || element === this.#element;
  }

  /** Compiles the head, or an element that lands in it. */
  *compile(element: Element, scope: Scope, out: Writer, endsItself: boolean): Task {
    const topics = this.#isOpen && scope.live && !scope.compilation.isInComment ? topicsOf(element, scope) : [];
    if (topics.length > 0) return yield this.#compileTag(element, { topics, level: this.#levelOf(scope) }, scope, out);

    const wasOpen = this.#isOpen;
    // What a <template> or <noscript> holds is not always part of the head.
    const isApart = (element.is("template") || element.is("noscript")) && !scope.sheet.directivesOf(element).removeTag;
    this.#isOpen = !isApart;
    const endTags = yield compileElement(element, scope, out, endsItself);
    this.#isOpen = wasOpen;
    return endTags;
  }

  *#compileTag(element: Element, tag: HeadTag, scope: Scope, out: Writer): Task {
    if (this.#markers !== null) {
      if (scope.sheet.directivesOf(element).remove) return "";
      const marker = new Block(NO_MARKUP);
      this.#markers.set(marker, tag);
      return yield compileControlled(element, scope, out, false, (_, to) => mark(marker, to));
    }

    const rivals = tag.topics
      .flatMap((topic) => this.#written.get(topic) ?? [])
      .filter(({ level }) => level < tag.level);
    const replaced = rivals.map(({ presence }) => presence);
    const body: Body = (inner, to) => compileElement(element, inner, to, false);
    if (replaced.length === 0) return yield body(scope, out);
    if (replaced.some((tests) => tests.length === 0)) return yield compileUnseen(scope, body);

    scope.compilation.countUse(replaced.length * (element.end - element.start), element.file.place(element.start));
    const inner = new Writer();
    yield body(scope, inner);
    out.append(unless(replaced, inner.finish()));
    return "";
  }

  // A part or component belongs to the file that uses it.
  #levelOf({ trail }: Scope): number {
    let file = trail;
    while (file !== null && !this.#levels.has(file)) file = file.outer;
    return this.#levels.get(file) ?? 0;
  }
}

// biome-ignore lint/correctness/useYield: a task that needs no other
function* mark(marker: Block, out: Writer): Task {
  out.add(Kind.Group, marker);
  return "";
}

function topicsOf(element: Element, { sheet }: Scope): string[] {
  const { attributes: fromData, removeTag } = sheet.directivesOf(element);
  // The sample of an attribute from data says nothing of what will be written.
  const fixed = (name: string): string[] => (fromData.has(name) ? [] : wordsOf(element.attribute(name)?.toLowerCase()));
  if (removeTag) return [];
  if (element.is("link")) return fixed("rel").filter((kind) => SINGLE_LINKS.includes(kind));
  if (!element.is("meta")) return [];
  return ["name", "property"].flatMap((name) => (fixed(name).length > 0 ? `${name}=${fixed(name).join(" ")}` : []));
}
