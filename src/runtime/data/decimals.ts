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

/** The exact result of `left + sign × right`, with as many decimals as the longer of the two has. */
export function addDecimals(left: string, right: string, sign: 1 | -1): `${number}` {
  const [a, b] = [scaled(left), scaled(right)];
  const decimals = Math.max(a.decimals, b.decimals, 0);
  const sum =
    a.units * 10n ** BigInt(decimals - a.decimals) + BigInt(sign) * b.units * 10n ** BigInt(decimals - b.decimals);
  const digits = `${sum < 0n ? -sum : sum}`.padStart(decimals + 1, "0");
  const unsigned = decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
  return `${sum < 0n ? "-" : ""}${unsigned}` as `${number}`;
}

// Text as short as "1e-999999999" would ask for a sum of a billion digits.
const MOST_DECIMALS = 1000;

// The value is units ÷ 10 ** decimals.
function scaled(text: string): { units: bigint; decimals: number } {
  const [, sign = "", whole = "", fraction = "", power = "0"] = DECIMAL.exec(text) as RegExpExecArray;
  const decimals = fraction.length - Number(power);
  if (Math.abs(decimals) > MOST_DECIMALS) throw new RangeError(`the result would have over ${MOST_DECIMALS} digits.`);
  return { units: BigInt(sign + whole + fraction), decimals };
}

// The value is sign × 0.digits × 10 ** exponent.
function scientific(text: string): { sign: number; digits: string; exponent: number } {
  const [, sign, whole = "", fraction = "", power = "0"] = DECIMAL.exec(text) as RegExpExecArray;
  const digits = (whole + fraction).replace(/^0+/, "");
  if (digits === "") return { sign: 0, digits, exponent: 0 };
  return { sign: sign === "-" ? -1 : 1, digits, exponent: digits.length - fraction.length + Number(power) };
}
