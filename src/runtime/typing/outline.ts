import type { EntryData, IsDynamic } from "./declared.js";

/** What `html-splicer types` knows of a template, besides its data. */
export interface Outline {
  /** For each binding, its `data`; and as `outer` that of its whole element, if that differs. */
  readonly fragments: object;
}

type Each<Names> = Names extends readonly (infer Name)[] ? Name : Names;

/** The names as they are if a template offers them, and otherwise those that it does. */
export type FragmentNames<Known, Names> = Known extends Outline
  ?
      | keyof Known["fragments"]
      | readonly (keyof Known["fragments"])[]
      | (IsDynamic<Each<Names>> extends true ? Names : never)
  : string | readonly string[];

/** What some fragments need. They may be given the names of the rest of their page too. */
export type FragmentData<Data, Known extends Outline, Names, Options> =
  OwnData<Known, Names, Options> extends infer Own extends object
    ? object extends Required<Own>
      ? object
      : Own & (Data | { readonly [Key in keyof Data]?: unknown })
    : never;

type OwnData<Known extends Outline, Names, Options> =
  IsDynamic<Each<Names>> extends true
    ? object
    : Names extends readonly [infer First, ...infer Others]
      ? OwnData<Known, First, Options> & (Others extends readonly [] ? unknown : OwnData<Known, Others, Options>)
      : Names extends keyof Known["fragments"]
        ? EntryData<Chosen<Known["fragments"][Names], Options>>
        : object;

type Chosen<Fragment, Options> = Fragment extends { readonly outer: infer Outer }
  ? Options extends { readonly outer?: false | undefined }
    ? Fragment
    : Options extends { readonly outer: true }
      ? { readonly data: Outer }
      : Fragment | { readonly data: Outer }
  : Fragment;
