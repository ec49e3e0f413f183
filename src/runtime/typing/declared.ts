// What a project declares about its templates. The files of this folder hold only types.
import type { Supplied } from "./paths.js";

/** The project's templates by name. `html-splicer types` writes the declaration that fills it. */
// biome-ignore lint/suspicious/noEmptyInterface: a project adds to it.
export interface Templates {}

/** Declare here the data that the program gives a page, under the page's name. `check --types` holds the page to it. */
// biome-ignore lint/suspicious/noEmptyInterface: a project adds to it.
export interface PageData {}

/** The names of the templates that have a type. */
export type TypedName = keyof Templates | keyof PageData;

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
type IsUnchecked<Name> = [TypedName] extends [never]
  ? true
  : [Extract<Name, `/${string}` | `${string}../${string}` | `${string}.svg`>] extends [never]
    ? IsDynamic<Name>
    : true;

// With Templates[Name], the compiler would work through the union of all templates, which can grow too large for it.
type Inferred<Name extends string, Otherwise> = Templates extends Record<Name, infer Entry> ? Entry : Otherwise;

// The program's own type takes the place of the inferred one. Only `types` knows what each fragment needs.
type Declared<Name> = Name extends keyof PageData & string
  ? {
      readonly data: WithShared<PageData[Name]>;
      readonly fragments: Inferred<Name, AnyFragments> extends { fragments: infer Fragments } ? Fragments : never;
    }
  : Inferred<Name & string, never>;

type AnyFragments = { readonly fragments: { readonly [name: string]: { readonly data: object } } };

// A call that no server makes has to give the shared names itself, if the page reads them.
type WithShared<Data> = Data & Partial<Omit<SharedData & GlobalData, keyof Data>>;

/** The declared template that a name or a list of variants leads to: `undefined` if that is open, `never` if none. */
export type EntryOf<Name> = [Name] extends [string]
  ? IsUnchecked<Name> extends true
    ? undefined
    : [Stem<Name>] extends [[keyof Templates] extends [never] ? keyof PageData : keyof Templates]
      ? Declared<Stem<Name>>
      : [keyof Templates] extends [never]
        ? undefined
        : never
  : Name extends readonly [infer First, ...infer Others]
    ? [EntryOf<First>] extends [never]
      ? EntryOf<Others>
      : EntryOf<First>
    : Name extends readonly []
      ? never
      : undefined;

/** The name or names as they are, if they lead to a template. */
export type Found<Name> = [TypedName] extends [never]
  ? string | readonly string[]
  : [EntryOf<Name>] extends [never]
    ? never
    : Name;

/** What a declared template needs from a call. */
export type EntryData<Entry> = Entry extends { readonly data: infer Data extends object }
  ? Supplied<Data, keyof GlobalData>
  : object;

/** The data of a page that a server sends, apart from {@link SharedData}. */
export type DataOf<Name extends TypedName> = Name extends keyof PageData
  ? PageData[Name]
  : Supplied<EntryData<Declared<Name>>, keyof SharedData>;
