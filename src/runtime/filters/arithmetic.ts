import { addDecimals, compareDecimals } from "../data/decimals.js";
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
