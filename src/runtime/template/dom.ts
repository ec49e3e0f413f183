// A written page as DOM nodes.
import { parseDocument } from "#platform";
import { badArgument, HTMLSplicerError } from "../errors/errors.js";
import { isXMLFile } from "../model/formats.js";
import type { DOMDocument, DOMFragment } from "./dom-types.js";
import { parseKeepingHead } from "./head-noscript.js";

/** The document that a browser builds from the page of the template `name`. */
export function toDocument(html: string, name: string): DOMDocument {
  if (isXMLFile(name)) return withinStack(name, () => documentFor("getDocument()", html, "application/xml"));
  return withinStack(name, () => parseKeepingHead(html, (source) => documentFor("getDocument()", source)));
}

/** The nodes of a page, read as the content of a `<template>`, where rows and cells need no table. */
export function toNodes(html: string, name: string): DOMFragment {
  if (isXMLFile(name)) return withinStack(name, () => xmlNodes(html));
  const holder = documentFor("getNodes()", "<!DOCTYPE html>").createElement("template");
  return withinStack(name, () => {
    holder.innerHTML = html;
    return holder.content;
  });
}

function xmlNodes(xml: string): DOMFragment {
  const content = xml.replace(/^<\?xml\s.*?\?>/s, "");
  const document = documentFor("getNodes()", `<nodes>${content}</nodes>`, "application/xml");
  const nodes = document.createDocumentFragment();
  for (const node of [...document.documentElement.childNodes]) nodes.append(node);
  return nodes;
}

function documentFor(method: string, html: string, type?: "application/xml"): Document {
  const document = parseDocument(html, type);
  if (document === null) throw badArgument(`${method} needs a DOMParser, and this platform has none. Use getHTML().`);
  return document as Document;
}

function withinStack<Nodes>(template: string, parse: () => Nodes): Nodes {
  try {
    return parse();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    const reason = "The page is nested too deeply for a DOM. Use getHTML().";
    throw new HTMLSplicerError("limit-exceeded", reason, { template, cause });
  }
}
