import { type Directive, parsePlainSwitch } from "./directive.js";

/** `removeTag`. */
export const REMOVE_TAG: Directive<boolean> = {
  name: "removeTag",
  form: "removeTag",
  explanation: "Writes the content without the tags round it. `<template removeTag>` can wrap anything, anywhere.",
  traits: ["declares"],
  parse: parsePlainSwitch("removeTag", `To write the tags under a condition, use setTag, as in setTag="href ? 'a'".`),
};
