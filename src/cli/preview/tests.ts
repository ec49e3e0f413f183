// The parts of a directive's value that decide what a page shows, and where each stands in its file.
import type { SourceFile } from "../../load/source-file.js";
import { outsideQuotes } from "../../load/syntax/values.js";
import { isConditional } from "../written.js";

/** The value of a directive, and the stretch of its file where it stands. */
export interface Written {
  readonly directive: string;
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** A condition or the list of a loop, and the stretch of its file to replace in order to force it. */
export interface Test {
  /** With its white space made single. */
  readonly text: string;
  readonly isList: boolean;
  readonly start: number;
  readonly end: number;
}

const LIST = /(?<=\sin\s+)\S.*/s;
const WHERE = /(?<=\swhere\s+)\S.*/s;
/** The test of a value that is `test ? a : b`. A choice inside brackets is not looked at. */
const TEST_OF_CHOICE = /^(?:[^()]|\([^()]*\))+?(?=\s\?\s)/;
const TAKES_A_CHOICE = /^(?:sub$|sub:|let:|setTag$)/i;

/** The tests in one directive. */
export function testsIn(written: Written, file: SourceFile): Test[] {
  const { directive, value, start, end } = written;
  if (directive === "each" || directive === "eachInside") {
    const lists = partOf(written, file, LIST);
    return [
      ...lists.map((list) => ({ ...list, text: list.text.replace(/ where .*/, ""), isList: true })),
      ...partOf(written, file, WHERE),
    ];
  }
  const isValue = TAKES_A_CHOICE.test(directive);
  if (isValue && /[{}]/.test(outsideQuotes(value))) return [];
  if (isValue && /\s\?\s/.test(outsideQuotes(value))) return partOf(written, file, TEST_OF_CHOICE);
  return isConditional(directive) && value.trim() !== "" ? [{ text: tidy(value), isList: false, start, end }] : [];
}

// The file may spell the value with entities or escapes, so the part is looked for in both.
function partOf({ value, start, end }: Written, file: SourceFile, part: RegExp): Test[] {
  const inValue = part.exec(outsideQuotes(value));
  const inFile = part.exec(outsideQuotes(file.text.slice(start, end)));
  if (inValue === null || inFile === null) return [];
  const text = tidy(value.slice(inValue.index, inValue.index + inValue[0].length));
  return [{ text, isList: false, start: start + inFile.index, end: start + inFile.index + inFile[0].length }];
}

function tidy(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}
