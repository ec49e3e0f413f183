/** A cache that starts afresh when full, so keys from requests cannot grow the heap. */
export class BoundedCache<Value> {
  readonly #entries = new Map<string, Value>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** The value for `key`, made on the first request. Long keys are not worth their memory. */
  get(key: string, create: (key: string) => Value): Value {
    const cached = this.#entries.get(key);
    if (cached !== undefined) return cached;
    const value = create(key);
    if (this.#entries.size >= this.#capacity) this.#entries.clear();
    if (key.length <= LONGEST_KEY) this.#entries.set(key, value);
    return value;
  }
}

const LONGEST_KEY = 1024;
