import { CHUNK_SIZE } from "./page-walk.js";

type Bytes = Uint8Array<ArrayBuffer>;

/** The bytes of a stream that have not left yet. */
export class Outbox {
  /** The first stretch as it came, or a buffer of several. */
  #bytes: Bytes | null = null;
  length = 0;

  /** Copies all but the first at once: kept apart, the rows of a cursor would make the heap grow. */
  add(stretch: Bytes): void {
    const { length } = this;
    this.length += stretch.length;
    if (this.#bytes === null) {
      this.#bytes = stretch;
      return;
    }
    if (this.length > this.#bytes.length) {
      const larger = new Uint8Array(this.length + CHUNK_SIZE);
      larger.set(this.#bytes.subarray(0, length));
      this.#bytes = larger;
    }
    this.#bytes.set(stretch, length);
  }

  /** All that it has, in even chunks. */
  take(): Bytes[] {
    const bytes = this.#bytes;
    const { length } = this;
    this.#bytes = null;
    this.length = 0;
    if (bytes === null || length === 0) return [];
    const count = Math.max(1, Math.round(length / CHUNK_SIZE));
    if (count === 1 && length === bytes.length) return [bytes];
    const size = Math.ceil(length / count);
    return Array.from({ length: count }, (_, index) => bytes.slice(index * size, Math.min(length, (index + 1) * size)));
  }
}
