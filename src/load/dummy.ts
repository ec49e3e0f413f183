import { HTMLSplicerError, type Place, shortened } from "../runtime/errors/errors.js";
import { showsText } from "../runtime/escape/policy.js";
import type { Context } from "../runtime/model/markup.js";
import { collapsedView, decodedView } from "./input/text-view.js";
import { type Environment, report } from "./settings.js";
import type { SourceFile } from "./source-file.js";

interface Found {
  readonly text: string;
  readonly index: number;
}

/** Refuses source that can reach the output and matches the builder's `dummyMarker`, as written or as it is read. */
export function checkDummy(
  written: string,
  file: SourceFile,
  offset: number,
  environment: Environment,
  context: Context = "html",
): void {
  const marker = markerOf(environment);
  if (marker === null) return;
  const found = find(marker, written) ?? findDecoded(marker, written, context);
  if (found !== null) refuse(found.text, file.place(offset + found.index), environment);
}

/** As {@link checkDummy}, for text that has no entities and whose place the caller knows. */
export function checkDummyAt(text: string, placeOf: (index: number) => Place, environment: Environment): void {
  const marker = markerOf(environment);
  const found = marker === null ? null : (find(marker, text) ?? findCollapsed(marker, text));
  if (found !== null) refuse(found.text, placeOf(found.index), environment);
}

function markerOf({ keepsSamples, settings }: Environment): RegExp | null {
  // A preview shows samples on purpose.
  return keepsSamples ? null : settings.dummyMarker;
}

function find(marker: RegExp, text: string): Found | null {
  const match = marker.exec(text);
  return match === null ? null : { text: match[0], index: match.index };
}

function findDecoded(marker: RegExp, written: string, context: Context): Found | null {
  const view = decodedView(written, !showsText(context));
  const found = find(marker, view.text) ?? findCollapsed(marker, view.text);
  return found === null ? null : { ...found, index: view.offsetOf(found.index) };
}

function findCollapsed(marker: RegExp, text: string): Found | null {
  const view = collapsedView(text);
  const found = find(marker, view.text.trim());
  const indent = view.text.length - view.text.trimStart().length;
  return found === null ? null : { ...found, index: view.offsetOf(indent + found.index) };
}

function refuse(text: string, place: Place, environment: Environment): void {
  const reason = `The dummy text "${shortened(text)}" can reach the output. Replace it with a mandatory sub, or remove it.`;
  report(environment, new HTMLSplicerError("dummy-content", reason, { place }));
}
