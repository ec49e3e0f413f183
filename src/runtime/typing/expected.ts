// Data comes in many forms: with whole dotted keys, as Maps, with promises. One type for them all would make the
// compiler's messages unreadable. So the form of what a call gives picks the type that it is checked against.
import type { TemplateHandle } from "../data/handle.js";
import type { Trusted } from "../data/trusted.js";
import type { DOMNode } from "../data/value.js";
import type { At, NamesOf, Supplied } from "./paths.js";

/** Whether the data must be ready, or may hold promises and async iterables. */
export type Timing = "now" | "later";

// Its names are not in its type.
type Opaque = ReadonlyMap<unknown, unknown> | TemplateHandle;

/** What a source of the form of `Given` must be. `& object` admits one that has none of the optional names. */
export type ExpectedSource<Need, Given, When extends Timing> =
  Given extends PromiseLike<infer Result>
    ? When extends "later"
      ? PromiseLike<ExpectedSource<Need, Result, When>>
      : never
    : Given extends Opaque
      ? Given
      : Given extends object
        ? Need extends object
          ? Named<Need, Given, When> & object
          : never
        : never;

type Expected<Need, Given, When extends Timing> = unknown extends Need | Given
  ? Need
  : Given extends PromiseLike<infer Result>
    ? When extends "later"
      ? PromiseLike<Expected<Need, Result, When>>
      : Need
    : Given extends object
      ? Member<Need, Given, When>
      : Need | UnknownDigits<Need, Given>;

// Text that is only known when the program runs may be a number, as the decimals of a database are.
type UnknownDigits<Need, Given> = [string, `${number}`] extends [Given, Need] ? string : never;

type Member<Need, Given, When extends Timing> = Need extends readonly [unknown, infer Item]
  ? readonly [unknown, Expected<Item, Given[keyof Given & 1], When>]
  : Need extends string | readonly unknown[]
    ? Need
    : Need extends Iterable<infer Item>
      ? List<Item, Given, When> & Indexed<Need, Given, When> & Fields<Need, Given, When>
      : Need extends Record<string, unknown>
        ? Given extends Opaque
          ? string extends keyof Need
            ? Need
            : Given
          : Indexed<Need, Given, When> & Named<Need, Given, When> & Others<Need, Given> & object
        : Need;

type List<Item, Given, When extends Timing> =
  Given extends Iterable<infer Each>
    ? Iterable<Expected<Item, Each, When>>
    : [When, Given] extends ["later", AsyncIterable<infer Each>]
      ? AsyncIterable<Expected<Item, Each, When>>
      : Iterable<Item>;

type Indexed<Need, Given, When extends Timing> = string extends keyof Need
  ? Given extends Iterable<unknown>
    ? unknown
    : { readonly [Key in keyof Given]: Expected<Need[string & keyof Need], Given[Key], When> }
  : number extends keyof Need
    ? { readonly [index: number]: Expected<Need[number & keyof Need], Given[number & keyof Given], When> }
    : unknown;

// A dictionary may have any name.
type Named<Need extends object, Given, When extends Timing> = string extends keyof Given
  ? Given
  : [WholeKeys<Need, Given>] extends [never]
    ? Fields<Need, Given, When>
    : Fields<Supplied<Need, WholeKeys<Need, Given> | Indexes<Given>>, Given, When> & {
        readonly [Key in keyof Given as Key & WholeKeys<Need, Given>]: Key extends `${string}]${string}`
          ? unknown
          : Expected<At<Need, Key>, Given[Key], When>;
      };

type Fields<Need, Given, When extends Timing> = {
  readonly [Key in keyof Need as Key extends symbol | number ? never : Key]: Key extends keyof Given
    ? Expected<Need[Key], Given[Key], When>
    : Need[Key];
};

type WholeKeys<Need, Given> = keyof {
  [Key in keyof Given as Key extends `${infer List}[${number}]${string}`
    ? [At<Need, List>] extends [never]
      ? never
      : Key
    : Key extends `${infer Head}.${string}`
      ? [At<Need, Key>] extends [never]
        ? never
        : UnlessOverruled<Key, Given[Head & keyof Given]>
      : never]: 1;
};

// A dotted key counts only if its first step is no key of the same source, or holds text or markup.
type UnlessOverruled<Key, First> = [First] extends [string | Trusted | TemplateHandle | DOMNode] ? Key : never;

type Indexes<Given> = keyof {
  [Key in keyof Given as Key extends `${infer List}[${number}]${string}` ? List : never]: 1;
};

// A record often has more fields than a page shows. But beside an optional name that it lacks, one may be a typo.
type Others<Need, Given> = [Exclude<NamesOf<Need>, keyof Given>] extends [never]
  ? { readonly [Key in Exclude<keyof Given, keyof Need>]?: unknown }
  : unknown;
