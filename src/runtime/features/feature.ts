// A feature is code that only some templates need. The evaluator imports none: each slot carries the one that it uses.
// So a bundle holds only those that its compiled modules import, and content keeps them wherever it is spliced.
import type { Guard } from "../escape/policy.js";
import type { FilterSettings } from "../filters/filter.js";
import { Kind } from "../model/parts.js";
import type { AttributeSlot, FormSupport, SnippetSupport, ValueLanguage } from "../model/slots.js";
import type { FilterCall } from "../model/terms.js";

/** A part of the runtime that a compiled module imports if its template needs it. */
export interface Feature {
  /** @internal */
  readonly supplies: Partial<Features>;
}

/** @internal What each feature supplies. `html-splicer/runtime` exports the one for `NAME` as `NAMEFeature`. */
export interface Features {
  readonly filters: (name: string, argument: string | undefined, settings: FilterSettings) => FilterCall;
  readonly forms: FormSupport;
  readonly snippets: SnippetSupport;
  readonly srcset: ValueLanguage;
  readonly style: ValueLanguage;
}

/** @internal Whether an attribute with this guard holds a language, which the feature of that name reads. */
export function holdsLanguage(guard: Guard): guard is "srcset" | "style" {
  return guard === "srcset" || guard === "style";
}

/** @internal The feature that a slot of this kind needs, if any. Filters belong to terms, not to slots. */
export function featureOf(kind: Kind, slot: unknown): keyof Features | null {
  if (kind === Kind.Field) return "forms";
  if (kind === Kind.Snippet) return "snippets";
  if (kind !== Kind.Attribute) return null;
  const { guard } = slot as AttributeSlot;
  return holdsLanguage(guard) ? guard : null;
}
