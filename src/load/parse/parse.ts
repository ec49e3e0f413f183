import type { Limits } from "../../runtime/errors/limits.js";
import { isXMLFile } from "../../runtime/model/formats.js";
import { badTemplate, type SourceFile } from "../source-file.js";
import type { IsWatched } from "./compact.js";
import { TokenWatch } from "./token-watch.js";
import type { Attribute, Element, Span } from "./tree.js";
import { parseXML, type XMLOptions } from "./xml.js";

/** A source as a browser reads it. */
export interface Parsed {
  readonly root: Element;
  readonly endTagAttributes: readonly Attribute[];
}

const MAY_BE_A_DOCUMENT = /<(?:!doctype|(?:html|head|body|frameset)[\s/>])/i;

/** How a source is read. */
export interface ParseOptions extends XMLOptions {
  /** The elements that matter even with no attributes; `null` if all do. */
  readonly isWatched: IsWatched | null;
  /** Whether HTML is a fragment whatever tags it has. */
  readonly isFragment: boolean;
  readonly isComponent: IsWatched;
}

/** Parses XML or a full document, or else a fragment as `<template>` would, so that it may start with `<tr>`. */
export function parse(file: SourceFile, options: ParseOptions): Parsed {
  if (isXMLFile(file.name)) return { root: parseXML(file, options), endTagAttributes: [] };
  const { limits, isWatched, isFragment, isComponent } = options;
  const whole = { start: 0, end: file.text.length, limits, depth: 0, isWatched, isComponent };
  const asDocument =
    !isFragment && MAY_BE_A_DOCUMENT.test(file.text) ? new TokenWatch(file, { ...whole, isDocument: true }) : null;
  const isDocument = asDocument?.hasDocumentTags === true;
  const { root, unfinished, endTagAttributes } = isDocument
    ? asDocument
    : new TokenWatch(file, { ...whole, isDocument });
  if (unfinished !== null) {
    throw badTemplate(`The file ends inside ${unfinished.what}. Close it.`, file.place(unfinished.offset));
  }
  return { root, endTagAttributes };
}

/** Reads as markup what HTML reads as text or as a comment. It may be incomplete. */
export function parseInside(
  { file, start, end }: Pick<Span, "file" | "start" | "end">,
  limits: Limits,
  isWatched: IsWatched | null = null,
): Element {
  return new TokenWatch(file, { start, end, isDocument: false, limits, depth: 1, isWatched, isComponent: () => false })
    .root;
}
