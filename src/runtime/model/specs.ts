// What the loader works out about the places that take data, for the runtime to go by.

import type { Guard, LinkSite, Markup } from "./markup.js";

/** An attribute that data sets. */
export interface AttributeSpec {
  /** In lower case. */
  readonly name: string;
  /** The white space before it and its name, as written. */
  readonly bare: Markup;
  /** The same, up to the opening quote. */
  readonly open: Markup;
  /** The attribute as the designer wrote it, for when the data has no value. */
  readonly sample: Markup;
  readonly guard: Guard;
  /** Whether `true` and `false` are written as words. */
  readonly spellsBooleans: boolean;
  /** Whether it holds text for people, so that `trusted()` markup gives its text. */
  readonly isProse: boolean;
  /** URL schemes that the builder allows besides the usual ones. */
  readonly schemes: readonly string[];
  readonly site: LinkSite | null;
}

/** The element whose attributes come from the entries of records. */
export interface AttributesSpec {
  readonly tag: string;
  /** The name that its policy goes by. */
  readonly policyName: string;
  /** The attributes that have steps of their own, in lower case. */
  readonly except: readonly string[];
  /** The attributes that the builder's `urlAttributes` makes links. */
  readonly declaredLinks: readonly string[];
  /** The builder's list of attributes that no framework runs. */
  readonly plainAttributes: readonly string[];
  /** `null` if its links are left alone. `pinned` ones belong to a file with its own `<base href>`. */
  readonly links: "resolved" | "pinned" | null;
  readonly schemes: readonly string[];
}

/** The part of a form control that data fills. */
export interface FieldSpec {
  readonly target: "value" | "checked" | "selected" | "textarea" | "optionText";
  /** Whether the value comes from a form's data, as against a `sub:value`. */
  readonly isFromForm: boolean;
  readonly timeZone: string;
  /** Under nested `fields`, the controls among which it takes its turn at a list. */
  readonly group: string | null;
  /** How many controls of its name the form has before it for sure. A fragment may lack those. */
  readonly earliestTurn: number;
  /** Whether a hidden input keeps its value. A checkbox further on in the source may still set this. */
  keepsHidden: boolean;
  /** Whether `null` picks this option if its value is empty. */
  readonly takesNull: boolean;
  /** The white space and name of the attribute to write. */
  readonly bare: Markup;
}

/** What follows the type and the name of each control, in the text that lists the choices of a form. */
export const CHOICE_END = "\0";

/** The name of a control without its final `[]`. */
export function withoutBrackets(name: string): string {
  return name.endsWith("[]") ? name.slice(0, -"[]".length) : name;
}

/** A filter as a template uses it: `name:argument`, or with `isCall` as `name(a, b)`. */
export interface FilterCall {
  readonly name: string;
  readonly argument: string | undefined;
  readonly isCall: boolean;
  /** Whether it gets markup as markup. Other filters get its text. */
  readonly takesMarkup: boolean;
  /** Whether it gets any markup as the `trusted()` text of its HTML. */
  readonly takesHTML?: boolean;
  /** Whether it is built in and its result may go on to the filter `trusted`. */
  readonly isTrustedLater?: boolean;
  readonly apply: (value: unknown, args: readonly unknown[]) => unknown;
}

/** A builder's snippet function, as the runtime sees it. */
export type SnippetCall = (call: { params: Record<string, string>; context: unknown; content: never }) => unknown;
