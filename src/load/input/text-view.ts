import { decodeHTML } from "entities/decode";

/** Another spelling of some source, which knows where each of its characters came from. */
class TextView {
  readonly text: string;
  /** The index after each change of length, here and in the source. */
  readonly #indexes = [0];
  readonly #offsets = [0];
  #change = 0;

  constructor(source: string, pattern: RegExp, respell: (found: string) => string) {
    let growth = 0;
    this.text = source.replace(pattern, (found: string, offset: number) => {
      const respelt = respell(found);
      if (respelt.length === found.length) return respelt;
      growth += respelt.length - found.length;
      // In "&copy2031" the year is no part of the entity.
      const end = offset + found.length - sharedEnd(found, respelt);
      this.#indexes.push(end + growth);
      this.#offsets.push(end);
      return respelt;
    });
  }

  /** Where in the source the character at an index starts. Quick when asked in ascending order. */
  offsetOf(index: number): number {
    let change = (this.#indexes[this.#change] as number) <= index ? this.#change : 0;
    while ((this.#indexes[change + 1] ?? Number.POSITIVE_INFINITY) <= index) change++;
    this.#change = change;
    return (this.#offsets[change] as number) + index - (this.#indexes[change] as number);
  }
}

/** Source text as the parser reads it. In raw text, such as a script, it reads no entities. */
export function decodedView(written: string, isRaw: boolean): TextView {
  const pattern = isRaw ? /\r\n?/g : /\r\n?|&#?\w+;?/g;
  return new TextView(written, pattern, (found) => (found.startsWith("&") ? decodeHTML(found) : "\n"));
}

/** Text as a reader sees it: with single spaces and no soft hyphens. */
export function collapsedView(text: string): TextView {
  return new TextView(text, /\s+|[\u00ad\u200b]/g, (found) => (/\s/.test(found) ? " " : ""));
}

function sharedEnd(found: string, respelt: string): number {
  let length = 0;
  while (length < respelt.length - 1 && found.at(-1 - length) === respelt.at(-1 - length)) length++;
  return length;
}
