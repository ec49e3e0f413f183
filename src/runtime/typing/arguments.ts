// The arguments of a template's methods.
import type { Source } from "../data/sources.js";
import type { IsDynamic } from "./declared.js";
import type { ExpectedSource, Timing } from "./expected.js";
import type { Outline } from "./outline.js";
import type { At, MoreNames, Records } from "./paths.js";

/** One source that has the data, or several, which are not checked. `Given` is inferred from the call. */
export type Accepted<Data, Given, When extends Timing> =
  object extends Required<Data> ? Source : Data | readonly Source[] | Checked<Data, Given, When>;

// The compiler infers from both branches, so the one that is never taken hands it the type of the argument.
type Checked<Data, Given, When extends Timing> = [Given] extends [unknown]
  ? NoInfer<Extract<ExpectedSource<Data, Given, When>, object>>
  : Given & object;

/** The arguments of `render()` and `stream()`. The data may be left out if all of it is optional. */
export type DataArguments<Data, Given, When extends Timing, Output> =
  Record<never, never> extends Data
    ? [data?: Data | Accepted<Data, Given, When> | null, output?: Output]
    : [data: Data | Accepted<Data, Given, When>, output?: Output];

/** Sources that are not checked: any number but one, or those of a template that is not declared. */
export type Several<Known, Sources extends Source[]> = Known extends Outline
  ? Sources & (Sources extends [unknown] ? [never] : unknown)
  : Source[];

/** The one source of a `sub()`. */
export type SubSource<Data, Known, Prefix, Given> = Known extends Outline
  ? [Prefix] extends [null | undefined]
    ? Accepted<Data, Given, "now">
    : Accepted<Covered<Data, Prefix>, Given, "now">
  : Source;

type Covered<Data, Prefix> =
  IsDynamic<Prefix> extends true
    ? object
    : [Records<At<Data, Prefix>>] extends [never]
      ? object
      : Records<At<Data, Prefix>> & (true extends IsOpen<Data> ? MoreNames : unknown);

type IsOpen<Data> = Data extends unknown ? (string extends keyof Data ? true : false) : never;
