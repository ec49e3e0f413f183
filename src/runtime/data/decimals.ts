// Numbers as text, which is how databases and decimal classes give more digits than a double holds.
import { scalarText } from "./text.js";

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,9}))?$/i;

/** Whether text is a number in decimal digits, with or without an exponent. */
export function isDecimal(text: string): text is `${number}` {
  return DECIMAL.test(text);
}

/** A number, a bigint, or the text of a whole number from 0 up, as a number; `undefined` if it is not exactly that. */
export function countOf(value: unknown): number | undefined {
  const text = scalarText(value) ?? "";
  return /^\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined;
}

/** Negative, zero or positive, as one decimal text is below, at or above another. */
export function compareDecimals(left: `${number}`, right: `${number}`): number {
  const a = scientific(left);
  const b = scientific(right);
  if (a.sign !== b.sign || a.sign === 0) return a.sign - b.sign;
  if (a.exponent !== b.exponent) return a.exponent < b.exponent ? -a.sign : a.sign;
  const length = Math.max(a.digits.length, b.digits.length);
  const [first, second] = [a.digits.padEnd(length, "0"), b.digits.padEnd(length, "0")];
  if (first === second) return 0;
  return first < second ? -a.sign : a.sign;
}

// The value is sign × 0.digits × 10 ** exponent.
function scientific(text: string): { sign: number; digits: string; exponent: number } {
  const [, sign, whole = "", fraction = "", power = "0"] = DECIMAL.exec(text) as RegExpExecArray;
  const digits = (whole + fraction).replace(/^0+/, "");
  if (digits === "") return { sign: 0, digits, exponent: 0 };
  return { sign: sign === "-" ? -1 : 1, digits, exponent: digits.length - fraction.length + Number(power) };
}
