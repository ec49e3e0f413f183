import { HTMLSplicerError, type Place } from "../runtime/errors/errors.js";
import type { Allowance } from "../runtime/filters/sanitize.js";
import type { LinkSite } from "../runtime/model/markup.js";
import type { SnippetCall } from "../runtime/model/specs.js";
import type { Globals } from "../runtime/template/globals.js";
import type { Components } from "./components.js";
import type { Catalogue } from "./messages/catalogue.js";
import type { Element } from "./parse/tree.js";
import type { Rule } from "./rules/rule.js";
import type { SyntaxSettings } from "./syntax/scanner.js";
import type { Parts } from "./tree/parts.js";

/** A builder's options, checked and with their defaults. */
export interface Settings extends SyntaxSettings {
  /** In lower case. */
  readonly attributePrefix: string;
  readonly globals: Globals;
  readonly urlSchemes: readonly string[];
  readonly urlAttributes: readonly {
    readonly matches: (element: Element) => boolean;
    readonly names: readonly string[];
  }[];
  /** What the `sanitizer` was made from. */
  readonly allowance: Allowance;
  readonly translate: ((text: string) => unknown) | null;
  readonly messages: Catalogue | null;
  /** Whether there is either of those. */
  readonly translates: boolean;
  /** In lower case. A final `*` stands for any rest of a name. */
  readonly translateAttributes: readonly string[];
  readonly rules: readonly Rule[];
  readonly dummyMarker: RegExp | null;
  readonly keepComments: boolean | RegExp;
  readonly keepDoctype: boolean;
  readonly components: Components;
  readonly snippets: ReadonlyMap<string, SnippetCall>;
}

/** A template file that was found, and its rules file. Names start at the template root, and no two files share one. */
export interface FoundFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly rules: { readonly name: string; readonly bytes: Uint8Array } | null;
}

/** What a tool that checks templates is told. With one, a load goes on after a fault where it can. */
export interface Inspector {
  fault(error: HTMLSplicerError): void;
  link(url: string, site: LinkSite, place: Place): void;
  /** A key that is looked up in the catalogue, and whether a translator should be given it. */
  message?(key: string, place: Place, isWanted: boolean): void;
  /** Something that loads, but may not be what its author meant. */
  warn?(code: string, message: string, place: Place): void;
}

/** What one load works with. */
export interface Environment {
  readonly settings: Settings;
  /** Finds a file, or throws `not-found`. */
  readonly find: (name: string, place?: Place, firstRoot?: number) => FoundFile;
  /** Where `find` starts for a name that the file `user` mentions, so that a file can wrap the one that it overrides. */
  readonly firstRootFor: (name: string, user: string, meansItself: boolean) => number;
  /** The names of the templates directly in a folder, in any root. */
  readonly list: (folder: string) => readonly string[];
  readonly inspector: Inspector | null;
  /** Whether tags with no data keep their samples, for a designer's preview. */
  readonly keepsSamples: boolean;
  /** Reads or changes the tree before the passes do, as the preview does to force conditions. */
  readonly editTree?: ((root: Parts) => void) | undefined;
}

/** The result of `action`; or, if it fails and an inspector takes the fault, `undefined`. */
export function attempt<Result>({ inspector }: Environment, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (inspector === null || !(error instanceof HTMLSplicerError) || error.code === "limit-exceeded") throw error;
    inspector.fault(error);
    return undefined;
  }
}

/** Throws a fault, unless an inspector takes it. */
export function report({ inspector }: Environment, error: HTMLSplicerError): void {
  if (inspector === null) throw error;
  inspector.fault(error);
}
