// The values that a module carries: globals, and what a page gives its layout.
import { stateOf, TemplateHandle } from "../../runtime/data/handle.js";
import { JSONText } from "../../runtime/data/json-text.js";
import { isPlainObject } from "../../runtime/data/snapshot.js";
import { Trusted } from "../../runtime/data/trusted.js";
import { EncodedPiece } from "../../runtime/data/url-piece.js";
import { describeType } from "../../runtime/errors/errors.js";
import { Fault } from "../../runtime/evaluate/outcomes.js";
import { Content, GuardedContent } from "../../runtime/model/parts.js";
import type { StoredValue } from "../../runtime/module/format.js";

/** A value to store. The box keeps `null` apart from no value. */
export class Box {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** The box for a value, or `null` for `undefined`. */
export function boxed(value: unknown): Box | null {
  return value === undefined ? null : new Box(value);
}

/** The fields of a `value` entry. Throws a plain error for a value that only a running program can have. */
export function fieldsOfValue(value: unknown): StoredValue {
  const stored = { text: null, members: [], content: null };
  const withMembers = (type: string, pairs: Iterable<readonly [unknown, unknown]>): StoredValue => ({
    ...stored,
    type,
    members: Array.from(pairs, ([name, member]) => ({ name: String(name), value: boxed(member) })),
  });

  if (value === null) return { ...stored, type: "null" };
  if (["string", "number", "bigint", "boolean"].includes(typeof value))
    return { ...stored, type: typeof value, text: String(value) };
  if (value instanceof Date) return { ...stored, type: "date", text: value.toJSON() };
  if (value instanceof URL) return { ...stored, type: "url", text: value.href };
  if (value instanceof Trusted) return { ...stored, type: "trusted", text: value.toString() };
  if (value instanceof JSONText) return { ...stored, type: "json", text: value.toString() };
  if (value instanceof EncodedPiece) return { ...stored, type: "encoded", text: value.toString() };
  if (value instanceof Fault) throw value.error;
  if (value instanceof GuardedContent)
    return {
      ...withMembers("guarded", [["", value.fallback]]),
      content: new Content(value.name, value.block, value.context),
    };
  if (value instanceof Content) return { ...stored, type: "content", content: value };
  if (value instanceof TemplateHandle) return { ...stored, type: "content", content: stateOf(value).whole() };
  if (Array.isArray(value) || value instanceof Set)
    return withMembers(
      "list",
      Array.from(value, (item) => ["", item]),
    );
  if (value instanceof Map) return withMembers("map", value);
  if (isPlainObject(value)) return withMembers("object", Object.entries(value));
  throw new TypeError(
    `a global holds ${describeType(value)}, which a module cannot. Use plain data, or pass it to render().`,
  );
}
