import { readFileSync } from "node:fs";
import { PROJECT } from "./helpers.js";

/**
 * The examples of a page of the docs. A fence marked `file=NAME` is a file for the examples after it. A `js` or
 * `console` fence is an example, and the next fence marked `output` is what it prints, or with `serves=PATH` sends.
 */
export function examplesOf(page) {
  return read(page).examples;
}

/** The fences of a page that are marked `file=NAME`, by name. */
export function filesOf(page) {
  return read(page).files;
}

function read(page) {
  const examples = [];
  const files = {};
  const text = readFileSync(`${PROJECT}/${page}`, "utf8");
  for (const { 1: language, 2: mark, 3: code, index } of text.matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```$/gm)) {
    const line = text.slice(0, index).split("\n").length;
    if (mark.startsWith("file=")) files[mark.slice("file=".length)] = code;
    else if (mark === "output") examples.at(-1).output = code.trim();
    else if (language === "js" || language === "console")
      examples.push({ line, language, code, files: { ...files }, serves: /^serves=(.*)/.exec(mark)?.[1] });
  }
  return { examples, files };
}
