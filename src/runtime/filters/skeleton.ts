// https://unicode.org/reports/tr35/tr35-dates.html#Date_Field_Symbol_Table, as far as Intl has options for it.
type Options = Intl.DateTimeFormatOptions;

/** An option, its value for each length of a run of the letter, and for hours the clock. */
type Letter = readonly [option: keyof Options, byLength: readonly unknown[], hourCycle?: Options["hourCycle"]];

const DIGITS = ["numeric", "2-digit"];
const NAMES = ["short", "short", "short", "long", "narrow"];
const MONTHS = [...DIGITS, "short", "long", "narrow"];

const LETTERS: Readonly<Record<string, Letter>> = {
  G: ["era", NAMES],
  y: ["year", [...DIGITS, "numeric", "numeric"]],
  M: ["month", MONTHS],
  L: ["month", MONTHS],
  d: ["day", DIGITS],
  E: ["weekday", NAMES],
  B: ["dayPeriod", NAMES],
  j: ["hour", DIGITS],
  h: ["hour", DIGITS, "h12"],
  H: ["hour", DIGITS, "h23"],
  K: ["hour", DIGITS, "h11"],
  k: ["hour", DIGITS, "h24"],
  m: ["minute", DIGITS],
  s: ["second", DIGITS],
  S: ["fractionalSecondDigits", [1, 2, 3]],
  z: ["timeZoneName", ["short", "short", "short", "long"]],
  v: ["timeZoneName", ["shortGeneric", undefined, undefined, "longGeneric"]],
  O: ["timeZoneName", ["shortOffset", undefined, undefined, "longOffset"]],
};

/** The options that a date skeleton such as `yMMMd` stands for; `undefined` if it is none. */
export function skeletonOptions(skeleton: string): Options | undefined {
  const options: Record<string, unknown> = {};
  for (const [run] of skeleton.matchAll(/(.)\1{0,5}/gs)) {
    // A twelve-hour clock brings its AM and PM by itself.
    if (run === "a" && /[hKj]/.test(skeleton)) continue;
    const [option, byLength, hourCycle] = LETTERS[run.charAt(0)] ?? [];
    const value = byLength?.[run.length - 1];
    if (option === undefined || value === undefined || option in options) return undefined;
    options[option] = value;
    if (hourCycle !== undefined) options.hourCycle = hourCycle;
  }
  // In "yyyymmdd" the writer means months, and would get minutes.
  if ("minute" in options && !("hour" in options) && /[yd]/.test(skeleton)) return undefined;
  // With no field of its own to write, Intl adds a whole date.
  return /[^GzvO]/.test(skeleton) ? options : undefined;
}
