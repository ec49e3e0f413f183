// The data that a template's tags ask for, as a tree of names.

/**
 * `shown` is written as text or markup. `compared` is a side of a comparison, or is only handed on. `form` fills a
 * form or sets attributes, and `any` goes into JSON or to a filter that may read all of it. `number`, `date` and `text`
 * go to a built-in filter that takes no other kind, and `item` is text or nothing in a list that is joined.
 * `searched` is the right side of `in`.
 */
export type ValueUse = "shown" | "compared" | "form" | "any" | "number" | "date" | "text" | "item" | "searched";

/** What is asked of one value. */
export class DataShape {
  readonly fields = new Map<string, DataShape>();
  /** The keys that the controls of a form read of it. The data need have none of them. */
  readonly controls = new Set<string>();
  /** Set if a loop goes over it. */
  item: DataShape | null = null;
  /** Whether a loop wants it to be a list, as against one over its keys and values. */
  isList = false;
  /** Whether a loop goes over its keys and values. */
  isKeyed = false;
  /** Whether something may read any part of it. */
  isWhole = false;
  /** Whether its holder must have it. */
  isRequired = false;
  isTested = false;
  /** Whether a condition needs its key, which may hold `undefined`. */
  needsKey = false;
  readonly uses = new Set<ValueUse>();
  /** Those that it is put to whenever it is there. */
  readonly sureUses = new Set<ValueUse>();
  /** The shapes further out that it has too, since a component passes it to itself. */
  readonly repeats = new Set<DataShape>();

  /** The shape of a field, made on first use. */
  field(name: string): DataShape {
    const field = this.fields.get(name) ?? new DataShape();
    this.fields.set(name, field);
    return field;
  }
}

// Deeper names are cut off, so that a hostile name cannot overflow the stack of whoever prints the shape.
const MOST_SEGMENTS = 32;

/** The steps of a name: `items[0].name` has `items`, `0` and `name`. */
export function segmentsOf(name: string): string[] {
  return name.replace(/(?<=.)\[(\d+)\](?=$|[.[])/g, ".$1").split(".", MOST_SEGMENTS);
}
