// A rendered email, parsed so that single tags can be changed while all else stays as it was written.
import type { CheerioAPI } from "cheerio";
import { cheerio } from "../../platform/email-libraries.js";

/** A stretch of the HTML. */
export interface Stretch {
  readonly startOffset: number;
  readonly endOffset: number;
}

/** An element. One that the parser has supplied, such as a `<tbody>`, has no location. */
export interface PageElement {
  readonly name: string;
  readonly attribs: Readonly<Record<string, string | undefined>>;
  readonly sourceCodeLocation?:
    | (Stretch & { readonly startTag?: Stretch; readonly attrs?: Readonly<Record<string, Stretch>> })
    | null;
}

/** A comment, with the text between its marks. */
export interface PageComment extends Stretch {
  readonly text: string;
}

/** What takes the place of a stretch. */
export interface Edit extends Stretch {
  readonly text: string;
}

/** Parsed HTML, with the places of its nodes. */
export class EmailPage {
  readonly html: string;
  /** The tree, as juice takes it. */
  readonly tree: CheerioAPI;
  readonly #inert: ReadonlySet<PageElement>;

  constructor(html: string) {
    this.html = html;
    this.tree = cheerio().load(html, { sourceCodeLocationInfo: true, scriptingEnabled: false });
    this.#inert = new Set(this.tree("template").contents().find("*").toArray());
  }

  /** The elements that a selector matches, outside any `<template>`. It throws for one that cannot be read. */
  select(selector: string): PageElement[] {
    const found = this.tree.root().find(selector).toArray();
    return found.filter((element) => !this.#inert.has(element));
  }

  /** The text inside an element. */
  textOf(element: PageElement): string {
    return this.tree(element as never).text();
  }

  /** The comments, in the order of the source. */
  comments(): PageComment[] {
    const nodes = this.tree.root().add("*").contents().toArray();
    return nodes
      .flatMap((node) =>
        node.type === "comment" && node.sourceCodeLocation ? [{ ...node.sourceCodeLocation, text: node.data }] : [],
      )
      .sort((a, b) => a.startOffset - b.startOffset);
  }

  /** The HTML with some edits. Of those that overlap, the first counts. */
  edited(edits: readonly Edit[]): string {
    let result = "";
    let copied = 0;
    for (const { startOffset, endOffset, text } of edits.toSorted((a, b) => a.startOffset - b.startOffset)) {
      if (startOffset < copied) continue;
      result += this.html.slice(copied, startOffset) + text;
      copied = endOffset;
    }
    return result + this.html.slice(copied);
  }
}
