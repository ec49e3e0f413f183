import type { Element } from "../../load/parse/tree.js";
import type { Sheet } from "../../load/sheet.js";
import { isStumble } from "./slips.js";
import type { Surroundings, Warning } from "./surroundings.js";

// currency:EUR and currency('EUR'), in a value, a condition or a branch of a plural alike.
const WRITTEN_CODE = /\|\s*currency\s*(?::\s*["']?|\(\s*["'])([a-z]{3})\b/gi;

/** Finds the currency codes that `Intl` does not know. It takes any three letters, and shows them for the sign. */
export function* unknownCurrencies(element: Element, sheet: Sheet, { settings }: Surroundings): Generator<Warning> {
  if (Object.hasOwn(settings.filters, "currency")) return;
  for (const { value, offset } of sheet.directivesOf(element).written.keys()) {
    for (const [, written = ""] of value.matchAll(WRITTEN_CODE)) {
      const code = written.toUpperCase();
      if (new Intl.DisplayNames("en", { type: "currency", fallback: "none" }).of(code) !== undefined) continue;
      const message = `Intl knows no currency "${written}". ${adviceOn(code)}`;
      yield { code: "unknown-currency", message, offset };
    }
  }
}

// Most codes are one letter from several others, so only a swap tells which was meant.
function adviceOn(code: string): string {
  const near = Intl.supportedValuesOf("currency").find((known) => isStumble(code, known));
  return near === undefined ? "Use a code of ISO 4217, such as EUR." : `Did you mean "${near}"?`;
}
