// The error for a name that nothing binds, with what is most likely the cause.
import { lookup, nearestOnOffer, nullStepOf } from "../data/lookup.js";
import { type HTMLSplicerError, variableError } from "../errors/errors.js";
import type { Path } from "../model/path.js";
import { Origin, type Term, Use } from "../model/terms.js";
import type { Frame } from "./frame.js";
import { Action } from "./operation.js";
import { coveredPath, loopOf } from "./read.js";

// A name may hold nearly anything, so what other template languages write shows up as a name that nothing binds.
const HABITS: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:not |.* (?:and|or|[=!<>]=|[<>]) ).*/s,
    "Conditions work only in if, sub:class.NAME and attributes that are on or off.",
  ],
  [/^([^[]+)\[([^\d\]][^\]]*)\]$/, "For a key from data, write $1 | get($2)."],
  [/^undefined$/, "Compare with null, which an unbound name equals."],
  [/^.*\)$/s, "A template makes no calls. Use a getter or a filter."],
  [/^.* [-+*/%] .*/s, "A template does no arithmetic. Work it out in the program."],
  [/^([^,]+), *(number|date|time)\b.*/s, "Formats are filters here, as in {$1 | $2}."],
  [/^\/.*/s, "Text with data in it is a pattern, as in /books/{id}."],
];

/** The error for a mandatory term that nothing binds, with the nearest name on offer. */
export function missingBinding(frame: Frame, term: Term): HTMLSplicerError {
  const { sources, globals } = frame.operation;
  const loop = term.origin === Origin.Local ? loopOf(frame, term.loop) : null;
  const where = loop !== null && loop.count > 1 ? ` in item ${loop.index + 1} of ${loop.count}` : "";
  const path = term.origin === Origin.Free ? coveredPath(frame, term) : term.path;
  const offered = loop === null ? [...sources, ...(globals?.sources ?? [])] : [loop.item];
  const advice = (path === null ? undefined : adviceOnPath(term, path, offered)) ?? adviceFor(frame, term);
  return nothingBound(term, `${where}.${advice}`);
}

/** That error, given what follows the name. */
export function nothingBound(term: Term, rest: string): HTMLSplicerError {
  return variableError("missing-binding", `Nothing is bound to "${term.name}"${rest}`, term);
}

/** A sentence on what the sources have in place of `path`, which is the end of a term's name. */
export function adviceOnPath(term: Term, path: Path, sources: readonly unknown[]): string | undefined {
  const start = term.name.slice(0, term.name.length - path.whole.length);
  const nullStep = nullStepOf(sources, path);
  if (nullStep !== undefined)
    return ` "${`${start}${nullStep}`.slice(0, -1)}" is null. Test it with if, or add a ? to the name.`;
  const nearest = nearestOnOffer(sources, path);
  return nearest === undefined ? undefined : ` Did you mean "${start}${nearest}"?`;
}

function adviceFor(frame: Frame, term: Term): string {
  const habit = HABITS.find(([spelling]) => spelling.test(term.name));
  if (habit !== undefined) return ` ${term.name.replace(...habit)}`;
  if (term.use === Use.Operand && term.path?.rest === null && term.origin === Origin.Free)
    return ` For text, write '${term.name}'. For a name that may be unbound, write ${term.name}?.`;
  if (term.origin !== Origin.Free) return "";
  if (lookup(frame.loop?.item, term.path as Path) !== undefined)
    return " The loop's item has it: put the item's name and a dot in front.";
  if (frame.operation.action === Action.Fill) return "";
  let outer = frame.parent;
  while (outer !== null && outer.operation.action !== Action.Fill) outer = outer.parent;
  return outer === null
    ? ""
    : " It came with content that this call spliced in, so it needs a call of its own, before or after.";
}
