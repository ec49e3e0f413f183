import { HTMLSplicerError, type Place } from "../runtime/errors/errors.js";

// A minified file is one long line, of which a message shows only the neighbourhood.
const EXCERPT_REACH = 80;

/** The text of one source, which can say where an offset in it is. */
export class SourceFile {
  readonly name: string;
  readonly text: string;
  /** Its folder below the template root: "" or a path with a final slash. */
  readonly folder: string;
  readonly folderInURL: string;
  #lineStarts: number[] | null = null;

  constructor(name: string, text: string, folder = "") {
    this.name = name;
    this.text = text;
    this.folder = folder;
    this.folderInURL = encodeURI(folder.replace(/\p{Surrogate}/gu, "\ufffd")).replace(/[#?:]/g, encodeURIComponent);
  }

  /** The line and column of an offset. */
  place(offset: number): Place {
    this.#lineStarts ??= lineStartsOf(this.text);
    const line = lastAtMost(this.#lineStarts, offset);
    const lineStart = this.#lineStarts[line] as number;
    const from = Math.max(lineStart, offset - EXCERPT_REACH);
    const to = Math.min(this.#lineStarts[line + 1] ?? this.text.length, offset + EXCERPT_REACH);
    const excerpt = this.text.slice(from, to).trimEnd();
    return { template: this.name, line: line + 1, column: offset - lineStart + 1, excerpt, caret: offset - from };
  }
}

/** A `bad-template` error. */
export function badTemplate(reason: string, place: Place): HTMLSplicerError {
  return new HTMLSplicerError("bad-template", reason, { place });
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return starts;
}

function lastAtMost(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((sorted[middle] as number) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
