import { Nest, Open, openIn, type Revision } from "./special.js";

const MOST_KEYS_REMEMBERED = 16;

/** The slot of an `ins` tag: its newest value, and those before it. Templates share the earlier ones. */
export class Inserted extends Nest {
  readonly value: unknown;
  readonly earlier: Inserted | null;
  readonly open: Open;
  /** The keys of calls that have covered nothing in this list. Without them, n calls would each go through n rows. */
  private untouchedBy: readonly string[] | null = null;

  constructor(value: unknown, earlier: Inserted | null) {
    super();
    this.value = value;
    this.earlier = earlier;
    this.open = openIn(value) | (earlier === null ? Open.Nothing : earlier.open);
  }

  /** The values, in a new array. */
  newestFirst(): unknown[] {
    const values: unknown[] = [];
    for (let link: Inserted | null = this; link !== null; link = link.earlier) values.push(link.value);
    return values;
  }

  override revised(revision: Revision, isCertain: boolean): Inserted {
    const { key, covered, reaches } = revision;
    const links: Inserted[] = [];
    let list: Inserted | null = this;
    while (list !== null && (list.open & reaches) !== 0 && !list.isUntouchedBy(key)) {
      links.push(list);
      list = list.earlier;
    }
    for (const link of links.reverse()) {
      const value = revision.apply(link.value, isCertain);
      list = value === link.value && list === link.earlier ? link : new Inserted(value, list);
    }
    if (key !== null && links.length > 0 && revision.covered === covered)
      this.untouchedBy = [key, ...(this.untouchedBy ?? [])].slice(0, MOST_KEYS_REMEMBERED);
    return list as Inserted;
  }

  private isUntouchedBy(key: string | null): boolean {
    return key !== null && this.untouchedBy?.includes(key) === true;
  }
}

/** The slot of an `ins` tag that `insComplete()` has closed. */
export class Closed extends Nest {
  readonly inserted: Inserted | null;
  readonly open: Open;

  constructor(inserted: Inserted | null) {
    super();
    this.inserted = inserted;
    this.open = openIn(inserted);
  }

  override revised(revision: Revision, isCertain: boolean): Closed {
    const inserted = revision.apply(this.inserted, isCertain) as Inserted | null;
    return inserted === this.inserted ? this : new Closed(inserted);
  }
}
