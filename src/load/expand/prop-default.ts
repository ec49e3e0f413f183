import type { Prop } from "../directives/props.js";
import { hasWords } from "../messages/keys.js";
import { translated } from "../messages/text.js";
import type { FixedValue, Scope } from "./scope.js";

/** What a prop stands for if nothing gives it. */
export function defaultOf({ fallback, place }: Prop, scope: Scope): FixedValue {
  const isText = typeof fallback === "string" && hasWords(fallback);
  const shown = (): string | undefined =>
    translated(fallback as string, () => place, { ...scope, messageContext: null });
  return { kind: "value", value: fallback, isProp: true, ...(isText && { shown }) };
}
