// The copies that `sub()` and `ins()` keep. Each has what the template can read of a value, and gives the same page.

import { isDOMNode } from "../data/dom.js";
import { stateOf, TemplateHandle, withState } from "../data/handle.js";
import { JSONText } from "../data/json-text.js";
import { entriesOf, isList, isOneByOne, itemsOf } from "../data/lists.js";
import { hasKey, isHolder, keysOf, memberOf, ORIGINAL, Original } from "../data/lookup.js";
import { Copies, isPlainObject } from "../data/snapshot.js";
import { isIterableText, scalarText } from "../data/text.js";
import { Trusted } from "../data/trusted.js";
import { isTrue } from "../data/truth.js";
import { EncodedPiece } from "../data/url-piece.js";
import { Watcher } from "../data/watcher.js";
import { HTMLSplicerError } from "../errors/errors.js";
import { type Limits, limitExceeded } from "../errors/limits.js";
import { NOWHERE } from "../model/site.js";
import { Fault, Holding } from "../model/slot.js";
import { Nest, Open, type Revision, Special } from "../model/special.js";
import { isUnready } from "../run/waiting.js";
import { Shape, Usage } from "./shape.js";
import { TemplateState } from "./state.js";

const COPIES_PER_ITEM = 16;

/** Stands for an object of which the template asks only whether it is there and is true. */
const PRESENT = Object.freeze({ [ORIGINAL]: true });

/** A copy of data with templates inside it. */

export class HoldingTemplates extends Holding {
  readonly value: unknown;
  readonly open: Open;

  constructor(value: unknown, open: Open) {
    super();
    this.value = value;
    this.open = open;
  }

  override revised(revision: Revision): HoldingTemplates {
    let open = Open.Nothing;
    const replace = (value: unknown): unknown =>
      changeTemplate(value, (state) => {
        const revised = revision.apply(state, false) as TemplateState;
        open |= revised.open;
        return revised;
      });
    return new HoldingTemplates(new Copies({ replace }).of(this.value), open);
  }
}

/** A template as a part of another. */
export function kept(state: TemplateState): TemplateState {
  return state.isKept ? state : state.with(state.slots, true);
}

function changeTemplate(value: unknown, change: (state: TemplateState) => TemplateState): unknown {
  if (value instanceof TemplateState) return change(value);
  return value instanceof TemplateHandle ? withState(value, change(stateOf(value) as TemplateState)) : value;
}

/** Makes the copies of one call. */
export class Copier {
  private readonly limits: Limits;
  private readonly keep: (state: TemplateState) => TemplateState;
  private budget: number;
  /** What is open in the templates that the value in hand holds. */
  private open = Open.Nothing;
  private wholes: Copies | null = null;
  /** For recursive shapes: the copies so far, and the work of filling them. That is put off, since data may be deep. */
  private known: Map<Shape, Map<object, object>> | null = null;
  private readonly unfilled: (() => void)[] = [];

  /** `keep` sees each template in the data. */
  constructor(limits: Limits, keep = kept) {
    this.limits = limits;
    this.keep = keep;
    this.budget = limits.items * COPIES_PER_ITEM;
  }

  /** What a slot holds for a value. */
  forSlot(value: unknown, shape: Shape): unknown {
    this.open = Open.Nothing;
    const copy = this.copy(value, shape);
    for (let fill = this.unfilled.pop(); fill !== undefined; fill = this.unfilled.pop()) fill();
    return this.open === Open.Nothing || copy instanceof Nest ? copy : new HoldingTemplates(copy, this.open);
  }

  /** The copy of any value. If reading it throws, that counts only once the copy is used. */
  copy(value: unknown, shape: Shape): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (--this.budget < 0) throw limitExceeded("The data is too large to copy", this.limits, "items");
    try {
      return this.quickCopy(value, shape) ?? this.copyObject(value, shape);
    } catch (error) {
      if (error instanceof HTMLSplicerError && (error.code === "limit-exceeded" || error.code === "cycle")) throw error;
      return new Fault(error);
    }
  }

  private quickCopy(value: object, shape: Shape): object | undefined {
    if (Array.isArray(value)) return shape.isOnlyLooped ? this.items(value, shape.item as Shape) : undefined;
    if (shape.copyRecord === null || !isHolder(value) || value.then !== undefined) return undefined;
    try {
      return shape.copyRecord(value, this);
    } catch (error) {
      if (error instanceof HTMLSplicerError) throw error;
      // A getter has thrown, so each member is read again with care.
      return undefined;
    }
  }

  private items(list: readonly unknown[], item: Shape, copy = new Array<unknown>(list.length)): unknown[] {
    for (let index = 0; index < copy.length; index++) copy[index] = this.copy(list[index], item);
    return copy;
  }

  private copyObject(value: object, shape: Shape): unknown {
    const { usage, item, members } = shape;
    const isStructured = item !== null || members.length > 0;
    if (value instanceof TemplateHandle && !isStructured && (usage & Usage.Whole) === 0)
      return this.template(stateOf(value).whole());
    if (value instanceof Special || isUnready(value)) return this.template(value);
    if ((usage & Usage.Form) !== 0)
      return isList(value) || isPlainObject(value) ? this.whole(value) : this.record(value, shape);
    if ((usage & Usage.Whole) !== 0 || value instanceof Trusted) return this.whole(value);
    if ((usage & Usage.Written) !== 0) return isStructured ? this.whole(value) : this.written(value, shape);
    if (Array.isArray(value)) return this.list(value, value, shape);
    if (value instanceof TemplateHandle)
      return (usage & Usage.Tested) === 0 && item === null ? this.record(value, shape) : this.whole(value);
    // What is false is small, and may still be the value of an `and`.
    if ((usage & Usage.Tested) !== 0 && !isTrue(value, this.limits, NOWHERE)) return this.whole(value);
    if (!isStructured) return PRESENT;
    if (value instanceof Map || (usage & Usage.Keyed) !== 0) return this.entries(value, shape);
    if (item === null) return this.record(value, shape);
    return isList(value) ? this.list(value, itemsOf(value, this.limits), shape) : this.whole(value);
  }

  private template(value: unknown): unknown {
    // A stream may wait for it later, and it must not end the process by failing before that.
    if (isUnready(value)) new Watcher().watch(value);
    return changeTemplate(value, (state) => {
      const copy = this.keep(state);
      this.open |= copy.open;
      return copy;
    });
  }

  private whole(value: object): unknown {
    const replace = (inner: unknown): unknown =>
      isOneByOne(inner) && isList(inner) ? itemsOf(inner, this.limits) : this.template(inner);
    // A copy that holds templates is made afresh each time, so that each slot learns of them.
    const before = this.open;
    this.wholes ??= new Copies({ replace, readsGetters: true });
    const copy = this.wholes.of(value);
    if (this.open !== before) this.wholes = null;
    return copy;
  }

  // An instance that is only written stands for its text. Some kinds are written in a way of their own.
  private written(value: object, shape: Shape): unknown {
    const keepsItsKind =
      value instanceof EncodedPiece || value instanceof JSONText || isIterableText(value) || isDOMNode(value);
    if (keepsItsKind || value instanceof Map) return this.whole(value);
    if (!isList(value)) {
      const text = scalarText(value);
      // An instance is true even if its text is empty, so a condition needs the instance itself.
      const losesTruth = (shape.usage & Usage.Tested) !== 0 && (text === "" || text === "false");
      return text === undefined || losesTruth ? this.whole(value) : text;
    }
    const items = itemsOf(value, this.limits);
    return this.once(
      value,
      shape,
      [] as unknown[],
      (copy) => {
        for (const item of items) copy.push(this.copy(item, shape));
      },
      true,
    );
  }

  private list(list: object, items: readonly unknown[], shape: Shape): object {
    const { item } = shape;
    return this.once(list, shape, new Array<unknown>(items.length), (copy) => {
      if (item !== null) this.items(items, item, copy);
      for (const member of shape.members) if (member[0] !== "length") this.addMember(copy, list, member);
    });
  }

  private entries(value: object, shape: Shape): unknown {
    const { item, members, usage } = shape;
    const isMap = value instanceof Map;
    // A loop that is not keyed gets the pairs of a Map, and other lists may have one key several times.
    const hasOwnRules = isMap ? item !== null && (usage & Usage.Keyed) === 0 : members.length > 0 || isList(value);
    const entries = hasOwnRules || members.length > 0 ? undefined : entriesOf(value, this.limits);
    if (entries === undefined) return this.whole(value);
    return this.once(value, shape, new Map<unknown, unknown>(), (copy) => {
      for (const [key, entry] of entries) copy.set(key, this.copy(entry, item as Shape));
    });
  }

  private record(record: object, shape: Shape): object {
    // The original keeps the copy true, and has the keys that an error suggests.
    return this.once(record, shape, { [ORIGINAL]: new Original(record) }, (copy) => {
      for (const member of shape.members) this.addMember(copy, record, member);
      const startsWithMember = (key: string): boolean => shape.members.some(([name]) => key.startsWith(name));
      for (const key of keysOf(record)) {
        if (/[.[]/.test(key) && startsWithMember(key)) this.addMember(copy, record, [key, WHOLE]);
      }
    });
  }

  private addMember(copy: object, holder: object, [key, shape]: readonly [string, Shape]): void {
    let value: unknown;
    try {
      value = memberOf(holder, key);
      if (value === undefined && !hasKey(holder, key)) return;
    } catch (error) {
      value = new Fault(error);
    }
    Object.defineProperty(copy, key, { value: this.copy(value, shape), enumerable: true, writable: true });
  }

  // Fills a new copy. Where the data may lead back to the original, each is copied once, and is filled later.
  private once<Copy extends object>(
    original: object,
    shape: Shape,
    copy: Copy,
    fill: (copy: Copy) => void,
    mayRecur = (shape.usage & Usage.Recursive) !== 0,
  ): object {
    if (!mayRecur) {
      fill(copy);
      return copy;
    }
    this.known ??= new Map();
    const copies = this.known.get(shape) ?? new Map<object, object>();
    this.known.set(shape, copies);
    if (!copies.has(original)) {
      copies.set(original, copy);
      this.unfilled.push(() => fill(copy));
    }
    return copies.get(original) as object;
  }
}

/** The shape of a value that is copied whole. */
export const WHOLE: Shape = new Shape(Usage.Whole);
/** The shape of a value that is only written. */
export const WRITTEN: Shape = new Shape(Usage.Written);
