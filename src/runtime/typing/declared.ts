// What a project declares about its templates. The files of this folder hold only types.
import type { Supplied } from "./paths.js";

/** The project's templates by name. `html-splicer types` writes the declaration that fills it. */
// biome-ignore lint/suspicious/noEmptyInterface: a project adds to it.
export interface Templates {}

/** Declare here the names that every page gets from a server's `data` hook or from Express's locals. */
// biome-ignore lint/suspicious/noEmptyInterface: a project adds to it.
export interface SharedData {}

/** Declare here the names of globals that the builder has and the command's config has not. */
// biome-ignore lint/suspicious/noEmptyInterface: a project adds to it.
export interface GlobalData {}

/** Whether a type stands for texts that are only known when the program runs. */
export type IsDynamic<Name> = true extends (
  Name extends string
    ? Record<never, never> extends Record<Name, 1>
      ? true
      : false
    : false
)
  ? true
  : false;

type Stem<Name> = Name extends `./${infer Rest}` ? Stem<Rest> : Name extends `${infer Start}.html` ? Start : Name;

// Its template cannot be told from a name with a detour in it, and an SVG file is not declared.
type IsUnchecked<Name> = [keyof Templates] extends [never]
  ? true
  : [Extract<Name, `/${string}` | `${string}../${string}` | `${string}.svg`>] extends [never]
    ? IsDynamic<Name>
    : true;

// With Templates[Name], the compiler would work through the union of all templates, which can grow too large for it.
type Declared<Name> = Name extends string ? (Templates extends Record<Name, infer Entry> ? Entry : never) : never;

/** The declared template that a name or a list of variants leads to: `undefined` if that is open, `never` if none. */
export type EntryOf<Name> = [Name] extends [string]
  ? IsUnchecked<Name> extends true
    ? undefined
    : [Stem<Name>] extends [keyof Templates]
      ? Declared<Stem<Name>>
      : never
  : Name extends readonly [infer First, ...infer Others]
    ? [EntryOf<First>] extends [never]
      ? EntryOf<Others>
      : EntryOf<First>
    : Name extends readonly []
      ? never
      : undefined;

/** The name or names as they are, if they lead to a template. */
export type Found<Name> = [keyof Templates] extends [never]
  ? string | readonly string[]
  : [EntryOf<Name>] extends [never]
    ? never
    : Name;

/** What a declared template needs from a call. */
export type EntryData<Entry> = Entry extends { readonly data: infer Data extends object }
  ? Supplied<Data, keyof GlobalData>
  : object;

/** The data of a page that a server sends, apart from {@link SharedData}. */
export type DataOf<Name extends keyof Templates> = Supplied<EntryData<Templates[Name]>, keyof SharedData>;
