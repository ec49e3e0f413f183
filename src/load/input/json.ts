import { type ParseErrorCode, printParseErrorCode, visit } from "#jsonc-parser";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { SourceFile } from "../source-file.js";
import { decodeJSON } from "./decode.js";

/** Plain words for those of the parser's faults whose names do not say what to write. */
const ADVICE: Readonly<Record<string, string>> = {
  InvalidSymbol: "this is no value. Put text and keys in double quotes",
  InvalidCommentToken: "it has a comment. Remove that",
  InvalidEscapeCharacter: "this string has a backslash that starts no escape. Write \\\\ for one",
  InvalidCharacter: "this string has a tab or another control character. Write it as an escape, such as \\t",
  UnexpectedEndOfString: "this string does not end on its line. Close it, and write \\n for a line break",
};

/** A JSON file and its value. Broken JSON is an error with line and column. */
export function readJSON(
  bytes: Uint8Array,
  name: string,
  code: "bad-template" | "bad-value",
): { file: SourceFile; value: unknown } {
  const file = new SourceFile(name, decodeJSON(bytes, name));
  try {
    return { file, value: JSON.parse(file.text) };
  } catch {
    const { what, offset } = firstFault(file.text);
    throw new HTMLSplicerError(code, `This is not valid JSON: ${trailingComma(file, offset) ?? what}.`, {
      place: file.place(offset),
    });
  }
}

// The parser reports a trailing comma as a value that is missing at the bracket after it.
function trailingComma(file: SourceFile, offset: number): string | null {
  const before = file.text.slice(0, offset).trimEnd();
  const bracket = file.text[offset];
  if (!before.endsWith(",") || (bracket !== "}" && bracket !== "]")) return null;
  return `no comma may stand before ${bracket}. Remove the trailing comma on line ${file.place(before.length - 1).line}`;
}

// JSON.parse does not always say where.
function firstFault(text: string): { what: string; offset: number } {
  const fault = { what: "it cannot be read", offset: 0 };
  const onError = (code: ParseErrorCode, offset: number): never => {
    const name = printParseErrorCode(code);
    fault.what = ADVICE[name] ?? name.replace(/\B[A-Z]/g, " $&").toLowerCase();
    fault.offset = offset;
    throw new SyntaxError(fault.what);
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Either the first fault ended the visit, or the text is nested deeper than the visitor can follow.
  }
  return fault;
}
