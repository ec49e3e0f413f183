/** Text for a URL pattern that is percent-encoded already. Anywhere else it is plain text. */
export class EncodedPiece {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** The encoded text. */
  toString(): string {
    return this.#text;
  }
}
