// The types of the templates that calls return.
import type { EntryData, EntryOf, IsDynamic } from "../typing/declared.js";
import type { Outline } from "../typing/outline.js";
import type { MoreNames, Supplied } from "../typing/paths.js";
import type { HTMLTemplate } from "./template.js";

/** What `load()` gives for a name or a list of them. */
export type Loaded<Name> = [EntryOf<Name>] extends [never]
  ? HTMLTemplate
  : [EntryOf<Name>] extends [infer Entry extends Outline]
    ? HTMLTemplate<EntryData<Entry>, Entry>
    : HTMLTemplate;

/** A template after a `sub()`: the names under the prefix are filled. */
export type AfterSub<Data extends object, Known, Prefix> = Known extends Outline
  ? [Prefix] extends [string]
    ? IsDynamic<Prefix> extends true
      ? HTMLTemplate
      : Changed<Data, Known, Prefix>
    : HTMLTemplate
  : HTMLTemplate;

/** A template after content has been spliced into it. */
export type Opened<Data extends object, Known> = Known extends Outline ? Changed<Data, Known, never> : HTMLTemplate;

type Changed<Data extends object, Known extends Outline, Filled> = HTMLTemplate<
  Rest<Data, Filled>,
  {
    readonly fragments: { readonly [Name in keyof Known["fragments"]]: RestOfEach<Known["fragments"][Name], Filled> };
  }
>;

type RestOfEach<Fragment, Filled> = { readonly [Key in keyof Fragment]: Rest<Fragment[Key] & object, Filled> };

// Spliced content may have open tags of its own, so any further name may be of use.
type Rest<Data extends object, Filled> = Supplied<Data, Filled> & MoreNames;
