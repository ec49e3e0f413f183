import { describeType, shortened } from "../../runtime/errors/errors.js";
import { evenlySpaced, messageKeyOf } from "./keys.js";

/** Translations by their keys. None is empty. */
export type Catalogue = ReadonlyMap<string, string>;

/** The catalogue of some entries. `refusal` makes the error for the entry at an index. */
export function catalogueOf(
  entries: readonly (readonly [source: unknown, translation: unknown])[],
  refusal: (reason: string, index: number) => Error,
): Catalogue {
  const catalogue = new Map<string, string>();
  const bySpelling = new Map<string, string>();
  for (const [index, [source, translation]] of entries.entries()) {
    if (typeof source !== "string") throw refusal(`A key must be a string, not ${describeType(source)}.`, index);
    if (typeof translation !== "string")
      throw refusal(
        `The translation of "${shortened(source)}" must be a string, not ${describeType(translation)}.`,
        index,
      );
    if (isEmpty(translation)) continue;
    const key = messageKeyOf(source);
    const spelling = evenlySpaced(source);
    const earlier = bySpelling.get(spelling) ?? translation;
    if (earlier !== translation)
      throw refusal(
        `"${shortened(key)}" has two translations, "${shortened(earlier)}" and "${shortened(translation)}". Keep one.`,
        index,
      );
    bySpelling.set(spelling, translation);
    // A catalogue may have one message in two normal forms. The composed one counts.
    if (spelling === key || !catalogue.has(key)) catalogue.set(key, translation);
  }
  return catalogue;
}

/** Whether an entry is still to be translated. */
export function isEmpty(translation: string): boolean {
  return messageKeyOf(translation) === "";
}
