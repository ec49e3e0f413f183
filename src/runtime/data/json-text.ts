/** The result of the `json` filter: text anywhere else, but a script takes it as it is. */
export class JSONText {
  readonly #json: string;

  constructor(json: string) {
    this.#json = json;
  }

  /** The JSON. */
  toString(): string {
    return this.#json;
  }
}
