import type { RuleSets } from "../load/rules/types.js";
import type { Source } from "../runtime/data/sources.js";
import type { Limits } from "../runtime/errors/limits.js";
import type { Filters } from "../runtime/filters/filter.js";
import type { Snippet } from "../runtime/template/snippet.js";

/** The options of a `TemplateBuilder`. */
export interface BuilderOptions {
  /** The folders and Maps that `load` searches, in order. Default: the working folder. */
  readonly roots?: Root | readonly Root[] | undefined;
  /** Sources for the defaults of every template. The first that has a name wins. */
  readonly globals?: Source | readonly Source[] | undefined;
  /** Whether `load` notices changed files. Default: `NODE_ENV` is not `production`. */
  readonly reload?: boolean | undefined;
  /** With one, such as `"data-splice-"`, only attributes that start with it are directives. */
  readonly attributePrefix?: string | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Further schemes that a URL from data may have. */
  readonly urlSchemes?: readonly string[] | undefined;
  /** Further attributes that hold links, by selector: `{ img: "data-src" }`. */
  readonly urlAttributes?: Readonly<Record<string, string | readonly string[]>> | undefined;
  /** Attributes that no client-side framework runs on this site, by name or with a final `*`. They take plain text. */
  readonly plainAttributes?: readonly string[] | undefined;
  /** What the `sanitize` filter allows beyond ordinary content. */
  readonly sanitize?: SanitizeOptions | undefined;
  readonly filters?: Filters | undefined;
  /** For the built-in filters. Default: `en-US`. */
  readonly locale?: string | undefined;
  /** For `date` and `time`. Default: `UTC`. */
  readonly timeZone?: string | undefined;
  /** Source texts with their translations, or the path or `file:` URL of a JSON file of them. An empty translation is none. */
  readonly messages?:
    | ReadonlyMap<string, string>
    | Readonly<Record<string, string>>
    | string
    | { readonly href: string }
    | undefined;
  /** Asked at load for each piece of static text that `messages` lacks. `undefined` keeps the text. */
  readonly translate?: ((text: string) => string | undefined) | undefined;
  /** Further attributes that hold text for people: by name, or with a final `*`. */
  readonly translateAttributes?: readonly string[] | undefined;
  /** With `false`, a name in a condition may be absent, as if it had a `?`. Default: `true`. */
  readonly strict?: boolean | undefined;
  /** Rules for every template. They need not match. */
  readonly rules?: RuleSets | undefined;
  /** Source text that matches it must not be able to reach the output. */
  readonly dummyMarker?: RegExp | undefined;
  /** Which comments reach the output. Conditional comments always do. Default: `true`. */
  readonly keepComments?: boolean | RegExp | undefined;
  /** Default: `true`. */
  readonly keepDoctype?: boolean | undefined;
  /** Tag names, each with the template that replaces it. `{ "x-*": "parts/*" }` names a whole folder. */
  readonly components?: Readonly<Record<string, string>> | undefined;
  readonly snippets?: Readonly<Record<string, Snippet>> | undefined;
}

/** Further markup for rich text. What can run is refused, and URLs and styles still pass their guards. */
export interface SanitizeOptions {
  readonly elements?: readonly string[] | undefined;
  /** By element, or by `*` for all: `{ video: ["src", "controls"], "*": "class" }`. */
  readonly attributes?: Readonly<Record<string, string | readonly string[]>> | undefined;
}

/** Names of files with their sources. `.html` may be left out. */
export type MapRoot = ReadonlyMap<string, string | Uint8Array | ArrayBuffer>;

/** A folder, as a path or a `file:` URL, or a Map that stands for one. */
export type Root = string | { readonly href: string } | MapRoot;

/** A DOM or domhandler node. */
export interface NodeLike {
  readonly nodeType: number;
}

/** What a template can be made from. */
export type TemplateSource = string | Uint8Array | ArrayBuffer | NodeLike | Iterable<NodeLike>;

/** The options of `load`. */
export interface LoadOptions {
  readonly rules?: RuleSets | undefined;
}

/** The options of `newTemplate`. */
export interface NewTemplateOptions extends LoadOptions {
  /** What errors call the template. */
  readonly name?: string | undefined;
}
