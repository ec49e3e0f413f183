const MOST_UNJOINED = 1024;

/** Collects many small strings into one flat string, in little more memory than their text. */
export class Pieces {
  #joined: string[] = [];
  #recent: string[] = [];

  /** Adds a piece. */
  add(piece: string): void {
    if (piece === "" || this.#recent.push(piece) < MOST_UNJOINED) return;
    this.#joined.push(this.#recent.join(""));
    this.#recent = [];
  }

  /** Returns what was added, and starts again. */
  take(): string {
    if (this.#joined.length + this.#recent.length === 0) return "";
    const text = this.#joined.length === 0 ? this.#recent.join("") : [...this.#joined, ...this.#recent].join("");
    this.#joined = [];
    this.#recent = [];
    return text;
  }
}
