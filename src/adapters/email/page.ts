// A rendered email, parsed so that single tags can be changed while all else stays as it was written.
import { TokenWatch } from "../../load/parse/token-watch.js";
import { Comment, type Element, elementsBelow, nodesBelow } from "../../load/parse/tree.js";
import { compileList } from "../../load/rules/select/compile.js";
import { type Page, pageOf } from "../../load/rules/select/page.js";
import { SourceFile } from "../../load/source-file.js";
import { DEFAULT_LIMITS } from "../../runtime/errors/limits.js";

const AS_A_MAIL_CLIENT = {
  isDocument: true,
  // Below the top level scripting is off, so the content of a <noscript> is markup.
  depth: 1,
  // The limit is for one source, and a page is made of many.
  limits: { ...DEFAULT_LIMITS, elementDepth: Number.POSITIVE_INFINITY },
  isWatched: null,
  isComponent: () => false,
};

/** What takes the place of the HTML from `start` to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Parsed HTML, with the places of its nodes. */
export class EmailPage {
  readonly html: string;
  readonly #root: Element;
  readonly #index: Page;

  constructor(html: string) {
    this.html = html;
    this.#root = new TokenWatch(new SourceFile("email", html), {
      ...AS_A_MAIL_CLIENT,
      start: 0,
      end: html.length,
    }).root;
    // The content of a <template> is no part of the document.
    for (const element of elementsBelow(this.#root)) if (element.is("template")) element.children = [];
    this.#index = pageOf(this.#root);
  }

  /** The elements that a selector matches. It throws for one that cannot be read. */
  select(selector: string): Element[] {
    const matches = compileList(selector, false)(this.#index, ({ parent }) => parent === null);
    return this.#index.items.filter(matches).map(({ element }) => element);
  }

  /** The comments in the order of the source, each with the text between its marks. */
  comments(): Edit[] {
    return [...nodesBelow(this.#root)]
      .filter((node) => node instanceof Comment)
      .map(({ start, end, written }) => ({ start, end, text: written.replace(/^<!(?:--)?|(?:--)?>$/g, "") }));
  }

  /** The HTML with some edits. Of those that overlap, the first counts. */
  edited(edits: readonly Edit[]): string {
    let result = "";
    let copied = 0;
    for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
      if (start < copied) continue;
      result += this.html.slice(copied, start) + text;
      copied = end;
    }
    return result + this.html.slice(copied);
  }
}
