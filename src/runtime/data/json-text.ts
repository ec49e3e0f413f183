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

  /** The same value as JavaScript, where a `__proto__` key sets the prototype unless it is in brackets. */
  toScript(): string {
    // Inside a JSON string a quote has a backslash before it, so this finds only keys.
    return this.#json.replace(/([{,])"__proto__":/g, '$1["__proto__"]:');
  }
}
