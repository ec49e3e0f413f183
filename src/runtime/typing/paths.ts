// Dotted names, in types of nested objects.
import type { Value } from "../data/value.js";

/** The members of a type that are records of names, as against values and lists. */
export type Records<Need> =
  Need extends Iterable<unknown> ? never : Need extends Record<string, unknown> ? Need : never;

/** What lets a record have any further names. */
export type MoreNames = object | { readonly [name: string]: unknown };

/** The names that a record spells out. */
export type NamesOf<Need> = keyof { [Key in keyof Need as string extends Key ? never : Key]: 1 } & keyof Need & string;

/** What follows a key in some dotted names. */
export type Below<Names, Key> = Names extends `${Key & string}.${infer Rest}` ? Rest : never;

/** The type at a dotted name; `never` if there is none. */
export type At<Need, Name> = Need extends unknown
  ? Name extends NamesOf<Need>
    ? Need[Name]
    : Name extends `${infer Head}.${infer Rest}`
      ? Head extends NamesOf<Need>
        ? At<Extract<Need[Head], object>, Rest>
        : never
      : never
  : never;

/** A record in which some dotted names are optional, since they come from elsewhere. */
export type Supplied<Need extends object, Names> = [Names] extends [never]
  ? Need
  : Need extends unknown
    ? Flat<
        {
          readonly [Key in keyof Need as IsSupplied<Need[Key], Key, Names> extends true ? never : Key]: Inside<
            Need[Key],
            Below<Names, Key>
          >;
        } & {
          readonly [Key in keyof Need as IsSupplied<Need[Key], Key, Names> extends true ? Key : never]?:
            | (Key extends Names ? unknown : Inside<Need[Key], Below<Names, Key>> | Value)
            | undefined;
        }
      >
    : never;

type Inside<Need, Names> = [Names] extends [never]
  ? Need
  : Need extends Records<Need> & object
    ? Supplied<Need, Names>
    : Need;

type IsSupplied<Need, Key, Names> = Key extends Names
  ? true
  : [Below<Names, Key>] extends [never]
    ? false
    : Record<never, never> extends Inside<Need, Below<Names, Key>>
      ? true
      : false;

/** An intersection as one object, which is how the compiler then prints it. */
export type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {};
