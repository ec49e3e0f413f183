// The types that check a page's data against its template.
import type { HTMLTemplate } from "../runtime/template/template.js";
import type { Accepted } from "../runtime/typing/arguments.js";
import type { EntryData, EntryOf, Found, SharedData, TypedName } from "../runtime/typing/declared.js";
import type { Timing } from "../runtime/typing/expected.js";
import type { FragmentData, FragmentNames, Outline } from "../runtime/typing/outline.js";
import type { Supplied } from "../runtime/typing/paths.js";
import type { PageOptions } from "./page.js";

/**
 * A function that takes some arguments, then a template or its name, and then the options of a page. Its own type
 * parameters are all inferred; each has a default for the calls that do not have that argument or option.
 */
export type Send<Before extends unknown[], Result, ServerStreams extends boolean = false> = <
  Given,
  Name extends string = string,
  Data extends object = never,
  Known extends Outline | undefined = undefined,
  Fragments extends string | readonly [string, ...string[]] | readonly string[] = never,
  Outer extends boolean = false,
  Stream extends boolean = ServerStreams,
  Template extends HTMLTemplate = never,
>(
  ...given: [
    ...Before,
    template: Sendable<Name, Data, Known> | Template,
    ...page: Last<
      Needed<DataOfEither<Name, Data>, KnownOfEither<Name, Data, Known>, never, false>,
      Omit<PageOptions, "data" | "fragment" | "outer" | "stream"> & {
        readonly fragment?: Fragment<KnownOfEither<Name, Data, Known>, Fragments> | undefined;
        readonly outer?: Outer | undefined;
        readonly stream?: Stream | undefined;
      } & WithData<
          Needed<DataOfEither<Name, Data>, KnownOfEither<Name, Data, Known>, Fragments, Outer>,
          Data,
          Template,
          Given,
          true extends Stream ? "later" : "now"
        >
    >,
  ]
) => Result;

/** A template, or the name of one. */
export type Sendable<Name, Data extends object, Known extends Outline | undefined> =
  TypedName | (Found<Name> & string) | HTMLTemplate<Data, Known>;

/** The data of a template that is given as itself or by its name. */
export type DataOfEither<Name, Data extends object> = [Data] extends [never] ? EntryData<EntryOf<Name>> : NoInfer<Data>;

type KnownOfEither<Name, Data, Known> = [TypedName] extends [never]
  ? undefined
  : [Data] extends [never]
    ? EntryOf<Name>
    : Known;

type Fragment<Known, Names> = FragmentNames<Known, Names> | (Known extends Outline ? never : Names);

type Needed<Data extends object, Known, Fragments, Outer> = [Fragments] extends [never]
  ? LessShared<Data>
  : Known extends Outline
    ? LessShared<FragmentData<Data, Known, Fragments, { outer: Outer }>>
    : object;

type LessShared<Need extends object> =
  object extends Required<Need>
    ? object
    : Supplied<Need, keyof SharedData> & { readonly [Key in keyof SharedData]?: unknown };

type Nothing = Record<never, never>;

type IsUndeclared = [TypedName | keyof SharedData] extends [never] ? true : false;

/** The last argument, which may be left out if no data is needed. */
export type Last<Need, Options> = IsUndeclared extends true
  ? [options?: Options]
  : Nothing extends Need
    ? [options?: Options]
    : [options: Options];

/** The option `data`. Where a project declares nothing, a hook may supply any name, so none counts as missing. */
export type WithData<Need, Data, Template, Given, When extends Timing> = IsUndeclared extends true
  ? { readonly data?: NoInfer<Data> | OfSeveral<Template> | Accepted<AllOptional<Need>, Given, When> | undefined }
  : {
      readonly data?: NoInfer<Need> | OfSeveral<Template> | Accepted<Need, Given, When> | undefined;
    } & (Nothing extends Need ? unknown : { readonly data: object });

// With one of several templates, the data may be for any of them.
type OfSeveral<Template, All = Template> = Template extends unknown
  ? [All] extends [Template]
    ? never
    : object
  : never;

type AllOptional<Need> = Need extends Iterable<unknown> | string | number | bigint | boolean
  ? Need
  : {
      readonly [Key in keyof Need]?: Need[Key] extends infer Field
        ? Field extends Record<string, unknown>
          ? AllOptional<Field>
          : Field
        : never;
    };
