import { addDecimals, compareDecimals } from "../data/decimals.js";
import { describeValue } from "../data/text.js";
import { type BuiltIn, type Family, inputNumber, type Numeric, numberOf } from "./filter.js";

// The result has the type of the value, unless that type cannot hold all of its digits.
function add(value: Numeric, amount: Numeric, sign: 1 | -1): Numeric {
  if (typeof value === "number" && Number.isSafeInteger(value) && typeof amount === "number") {
    const quick = value + sign * amount;
    if (Number.isSafeInteger(amount) && Number.isSafeInteger(quick)) return quick;
  }
  const sum = addDecimals(`${value}`, `${amount}`, sign);
  if (typeof value === "bigint" && !sum.includes(".")) return BigInt(sum);
  const double = Number(sum);
  return typeof value === "number" && Number.isFinite(double) && compareDecimals(`${double}`, sum) === 0 ? double : sum;
}

/** The exact total of some numbers, without those that are `null`. If any is text, so is the total, which keeps its decimals. */
export function sumOf(values: readonly unknown[]): Numeric {
  let total: Numeric = 0;
  for (const value of values) {
    if (value === null || value === undefined) continue;
    const amount = numberOf(value);
    if (amount === undefined)
      throw new TypeError(
        `it holds ${describeValue(value)}, which is no finite number. For a member, write map:price | sum.`,
      );
    total = add(typeof amount === "string" ? (`${total}` as Numeric) : total, amount, 1);
  }
  return total;
}

function adding(sign: 1 | -1): BuiltIn {
  return {
    argument: { is: "a number", example: "1", isRequired: true },
    prepare(argument) {
      const amount = numberOf(argument);
      return amount === undefined ? undefined : (value) => add(inputNumber(value), amount, sign);
    },
  };
}

/** The built-in filters that add and subtract, in decimal digits and so with no rounding. */
export const ARITHMETIC_FILTERS: Family = { plus: adding(1), minus: adding(-1) };
