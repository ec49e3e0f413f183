import { badArgument, describeType, shortened } from "./errors.js";

const LONGEST_COMPARED = 80;
const MOST_NAMES_LISTED = 8;

/** The candidate that `name` is most likely a typo of, if any is near enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  let best: string | undefined;
  let bestDistance = Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

/** A sentence to append to a message, or "" when nothing is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const suggestion = nearest(name, candidates);
  return suggestion === undefined ? "" : ` Did you mean "${suggestion}"?`;
}

/** Refuses anything but an object whose keys are all known. */
export function checkOptions(options: unknown, known: readonly string[], owner: string): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw badArgument(`The options of ${owner} must be an object, not ${describeType(options)}.`);
  }
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    throw badArgument(
      `${owner} has no option "${shortened(key)}".${didYouMean(key, known) || ` Its options are ${known.join(", ")}.`}`,
    );
  }
}

/** How many edits lie between two texts. Swapping two neighbours counts as one, since that is the commonest typo. */
export function editDistance(from: string, to: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replace = (above[j - 1] as number) + (from[i - 1] === to[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const swap = swapped ? (twoAbove[j - 2] as number) + 1 : replace;
      row.push(Math.min(replace, swap, (above[j] as number) + 1, (row[j - 1] as number) + 1));
    }
    twoAbove = above;
    above = row;
  }
  return above[to.length] as number;
}

/** Some names for a message, with a count in place of the rest if they are many. */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES_LISTED).map((name) => `"${shortened(name)}"`);
  if (names.length > shown.length) shown.push(`${names.length - shown.length} more`);
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
