import { REMOVE_TAG } from "../directives/remove-tag.js";
import { SET_TAG } from "../directives/set-tag.js";
import type { Element } from "../parse/tree.js";
import type { Directives } from "./directives.js";

/**
 * Whether an element is a `<template>` that is only there to carry a condition or a loop. A browser would hide its
 * content. One that a script or a framework uses has some attribute in the page, by which they find it.
 */
export function isMereWrapper({ name, attributes }: Element, directives: Directives): boolean {
  if (name !== "template" || !(directives.has("opensChain") || directives.has("continuesChain"))) return false;
  return attributes.every((attribute) => {
    const directive = directives.written.get(attribute);
    return directive !== undefined && !isAboutTags(directive);
  });
}

// That includes removeTag="false", which asks for the tags.
function isAboutTags(directive: string): boolean {
  return directive.startsWith("sub:") || directive === SET_TAG.name || directive === REMOVE_TAG.name;
}
