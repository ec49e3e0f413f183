import { HTMLSplicerError, type Place } from "../../runtime/errors/errors.js";
import { report } from "../settings.js";
import type { SourceFile } from "../source-file.js";
import type { Scope } from "./scope.js";

/** Refuses source that can reach the output and matches the builder's `dummyMarker`. */
export function checkDummy(written: string, file: SourceFile, offset: number, scope: Scope): void {
  if (scope.compilation.settings.dummyMarker !== null)
    checkDummyAt(written, (index) => file.place(offset + index), scope);
}

/** As {@link checkDummy}, for text whose place the caller knows. */
export function checkDummyAt(written: string, placeOf: (index: number) => Place, { compilation, live }: Scope): void {
  const match = live ? compilation.settings.dummyMarker?.exec(written) : null;
  if (match === null || match === undefined) return;
  const reason = `The dummy text "${match[0]}" can reach the output. Replace it with a mandatory sub, or remove it.`;
  report(compilation.environment, new HTMLSplicerError("dummy-content", reason, { place: placeOf(match.index) }));
}
