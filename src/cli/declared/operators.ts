// How a template reads a value, said in types. The project's own compiler applies these to the declared data.
//
// Each works on every member of a union. `unknown` is a value that may have anything. `never` is no value, as after a
// step that is lacking, so a mistake causes no further ones.

type Scalar = string | number | bigint | boolean | symbol;

/** The value once it has arrived, if there is one. */
type Present<Value> = unknown extends Value ? unknown : Exclude<Awaited<Value>, null | undefined>;

type AnyMap = ReadonlyMap<unknown, unknown>;

/** A template, whose members are its bindings. */
interface Template {
  insComplete: unknown;
  readonly bindings: unknown;
}

type IsOpaque<Value> = unknown extends Value
  ? true
  : Value extends AnyMap | Template
    ? true
    : [keyof Value] extends [never]
      ? true
      : false;

/** The keys of a value as text. A cursor has those of a list. */
type KeysOf<Value> = Value extends string
  ? "length" | `${number}`
  : Value extends Scalar
    ? never
    :
        | `${keyof { [Key in keyof Value as [Value[Key]] extends [never] ? never : Key]: 1 } & (string | number)}`
        | (Value extends AsyncIterable<unknown> ? "length" | `${number}` : never);

type After<Key, Step extends string> = Key extends `${Step}.${infer Rest}`
  ? Rest
  : Key extends `${Step}[${infer Index}]${infer Rest}`
    ? `${Index}${Rest}`
    : never;

/** The keys "user.name" and "user.id" are a `user` with two members. */
type UnderDottedKeys<Value, Step extends string> = [After<keyof Value, Step>] extends [never]
  ? never
  : { [Key in keyof Value as After<Key, Step>]: Value[Key] };

type UnderKey<Value, Step extends string> = Value extends string
  ? Step extends "length"
    ? number
    : string
  : Step extends keyof Value
    ? string extends keyof Value
      ? InDictionary<Value[Step]>
      : Value[Step]
    : [KeySpelling<keyof Value, Step>] extends [never]
      ? ItemOfOne<Value> | number
      : Value[KeySpelling<keyof Value, Step> & keyof Value];

// A step is text, and its key may be a number or a member of an enum.
type KeySpelling<Key, Step> = Key extends string | number ? (Step extends `${Key}` ? Key : never) : never;

// In a dictionary of messages, errors.address.city is the key "address.city".
type InDictionary<Entry> = [Present<Entry>] extends [Scalar | readonly Scalar[]] ? unknown : Entry;

type MemberOfOne<Value, Step extends string> = Value extends unknown
  ? IsOpaque<Value> extends true
    ? unknown
    : (Step extends KeysOf<Value> ? UnderKey<Value, Step> : never) | UnderDottedKeys<Value, Step>
  : never;

/** One step of a path. */
export type Member<Value, Step extends string> = MemberOfOne<Present<Value>, Step>;

type HasOne<Value, Step extends string> = Value extends unknown
  ? IsOpaque<Value> extends true
    ? "maybe"
    : Step extends KeysOf<Value>
      ? "yes"
      : [After<keyof Value, Step>] extends [never]
        ? "no"
        : "yes"
  : never;

type IfAllSayNo<Verdicts, Answer> = [Verdicts] extends [never] ? never : [Verdicts] extends ["no"] ? Answer : never;

type NamesOfOne<Value> = Value extends string | readonly unknown[]
  ? "length"
  : Value extends Scalar
    ? never
    : keyof {
        [Key in keyof Value as string extends Key ? never : Value[Key] extends CallableFunction ? never : Key]: 1;
      } &
        string;

/** If no form of the value has the step: "" and the names that it has. */
export type Lacks<Value, Step extends string> = IfAllSayNo<
  HasOne<Present<Value>, Step>,
  "" | Exclude<NamesOfOne<Present<Value>>, "?">
>;

/** "" if some form of the value is known to have the step. */
export type Has<Value, Step extends string> = "yes" extends HasOne<Present<Value>, Step> ? "" : never;

type ItemOfOne<Value> = unknown extends Value
  ? unknown
  : Value extends string
    ? never
    : Value extends Iterable<infer Each> | AsyncIterable<infer Each>
      ? Each
      : [keyof Value] extends [never]
        ? unknown
        : never;

/** An item of a list, a `Set` or a cursor. That of a `Map` is a pair. */
export type Item<List> = ItemOfOne<Present<List>>;

type IsOneList<Value> = Value extends Scalar
  ? "no"
  : Value extends Iterable<unknown> | AsyncIterable<unknown>
    ? "yes"
    : [keyof Value] extends [never]
      ? "maybe"
      : "no";

/** "" if no form of the value is a list. */
export type IsNoList<Value> = IfAllSayNo<IsOneList<Present<Value>>, "">;

type EntryOfOne<Value> = unknown extends Value
  ? [unknown, unknown]
  : Value extends Scalar
    ? never
    : Value extends ReadonlyMap<infer Key, infer Each>
      ? [Key, Each]
      : Value extends { get: unknown; has: unknown } | { toJSON: unknown }
        ? [unknown, unknown]
        : Value extends Iterable<infer Each> | AsyncIterable<infer Each>
          ? [number, Each]
          : [string, [keyof Value] extends [never] ? unknown : Value[keyof Value]];

/** The key of `each="key, value in …"`. */
export type EntryKey<Value> = EntryOfOne<Present<Value>>[0];

/** Its value, which is also what a key from the data may pick. */
export type EntryValue<Value> = EntryOfOne<Present<Value>>[1];

type RowOfOne<Value> = Value extends ReadonlyMap<unknown, infer Each> ? Each : ItemOfOne<Value>;

/** What a filter such as `sort` looks its key up in: an item of a list, or a value of a `Map`. */
export type Row<List> = RowOfOne<Present<List>>;

type KeptOfOne<Value> = Value extends AnyMap ? Value : ItemOfOne<Value>[];

/** Some items of a list, as an array. A `Map` stays one. */
export type Kept<List> = KeptOfOne<Present<List>>;

// As a value, an empty type may be anything. As the data of a page, it has nothing.
type Source<Data> = Data extends unknown
  ? [keyof Data, string] extends [never, Data]
    ? unknown extends Data
      ? unknown
      : never
    : Data
  : never;

/** All that the names of a page are looked up in; `never` if it has no declared data. No name is "?". */
export type Page<Pages, Name, Elsewhere> = Name extends keyof Pages
  ? Source<Pages[Name]> | Source<Elsewhere> | { "?": 1 }
  : never;
