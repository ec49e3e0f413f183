// `ins()` and `insComplete()`.

import { stateOf, TemplateHandle } from "../data/handle.js";
import { lookup } from "../data/lookup.js";
import { checkSources } from "../data/sources.js";
import { badArgument, type HTMLSplicerError, shortened } from "../errors/errors.js";
import type { Limits } from "../errors/limits.js";
import { didYouMean, listed } from "../errors/suggest.js";
import { Closed, Inserted } from "../model/inserted.js";
import type { Path } from "../model/path.js";
import { Unbound } from "../model/site.js";
import { Missing, type Slot } from "../model/slot.js";
import { Open } from "../model/special.js";
import { missingInsertion, missingName } from "../run/missing.js";
import { withOtherMissingNames } from "./also-missing.js";
import { Reviser, visitOpenSlots } from "./reviser.js";
import type { TemplateState } from "./state.js";
import { Finder } from "./taking.js";

/** One call of `ins()`. */
class Inserting extends Finder {
  readonly reaches: Open = Open.Insertions;
  private readonly given: readonly unknown[];

  constructor(limits: Limits, prefix: string, given: readonly unknown[]) {
    super(limits, "ins", prefix, checkSources(given));
    this.given = given;
  }

  protected slotAfter(state: TemplateState, index: number, isCertain: boolean): unknown {
    const { unit } = state;
    const before = this.inside(state, index, isCertain);
    const { role, site, isNeeded } = unit.blueprint.slots[index] as Slot;
    const path = unit.coverage(this.prefix).paths[index];
    if (role !== "insertion" || !path || before instanceof Closed) return before;
    this.covered++;
    if (this.sources.length > 1) checkForRows(this.prefix as string, this.given, path);
    const value = this.find(unit, index, path, undefined);
    if (value === undefined && site.unbound !== Unbound.Fails) return before;
    if (value === undefined && isCertain && isNeeded) throw missingName(site, this);
    return new Inserted(value === undefined ? new Missing(this) : value, (before as Inserted | undefined) ?? null);
  }
}

/** A template after `ins()`. */
export function inserted(state: TemplateState, prefix: string, given: readonly unknown[]): TemplateState {
  const withRow = given.length === 1 ? quickInsertion(state, prefix, given[0]) : undefined;
  if (withRow !== undefined) return withRow;
  const inserting = new Inserting(state.unit.origin.limits, prefix, given);
  try {
    const next = inserting.revise(state, true);
    if (inserting.covered === 0) throw reachesNoTag(state, prefix);
    return next;
  } catch (error) {
    throw withOtherMissingNames(error, state, inserting, "insertion");
  }
}

// Most calls add the bind of a row, which has no condition, to the one tag that they cover.
function quickInsertion(state: TemplateState, prefix: string, source: unknown): TemplateState | undefined {
  const { insertions, paths } = state.unit.coverage(prefix);
  if (!(source instanceof TemplateHandle) || insertions.length !== 1 || (state.openInside & Open.Insertions) !== 0)
    return undefined;
  const index = insertions[0] as number;
  const offering = stateOf(source) as TemplateState;
  if (state.slots[index] instanceof Closed || (offering.open & Open.Snippets) !== 0) return undefined;
  const row = offering.fragment((paths[index] as Path).whole, false, true);
  return row === undefined || row.isConditional ? undefined : state.withInserted(index, row);
}

class Closing extends Reviser {
  readonly reaches: Open = Open.Insertions;

  protected slotAfter(state: TemplateState, index: number, isCertain: boolean): unknown {
    const value = this.inside(state, index, isCertain);
    const { role, site, isNeeded, mayFail } = state.unit.blueprint.slots[index] as Slot;
    if (role !== "insertion" || value instanceof Closed) return value;
    if (value === undefined && isCertain && isNeeded && mayFail) throw missingInsertion(site);
    return new Closed((value as Inserted | undefined) ?? null);
  }
}

/** A template after `insComplete()`. */
export function closed(state: TemplateState): TemplateState {
  return new Closing(state.unit.origin.limits).revise(state, true);
}

function reachesNoTag(state: TemplateState, prefix: string): HTMLSplicerError {
  const names = new Set<string>();
  visitOpenSlots(state, ({ unit }, index) => {
    const { role, site } = unit.blueprint.slots[index] as Slot;
    if (role === "insertion") names.add(site.name);
  });
  const prefixes = new Set([...names].map((name) => name.slice(0, name.lastIndexOf("."))));
  const dot = prefix.lastIndexOf(".");
  const advice = names.has(prefix)
    ? ` A prefix leaves off the name's last part: write ins("${prefix.slice(0, dot)}", { ${prefix.slice(dot + 1)}: … }).`
    : didYouMean(prefix, prefixes);
  const tags =
    names.size === 0
      ? "It has no open ins tag, or insComplete() has closed them."
      : `Its ins tags are ${listed([...names])}.`;
  return badArgument(`ins("${shortened(prefix)}", …) reaches no tag of ${state.name}. ${tags}${advice}`);
}

// Several rows in one call would be a list of sources, of which only the first with the name is used.
function checkForRows(prefix: string, given: readonly unknown[], path: Path): void {
  const hasName = (source: unknown): boolean => lookup(source, path) !== undefined;
  const isArrayOfRows = given.some((list) => Array.isArray(list) && list.filter(hasName).length > 1);
  if (!isArrayOfRows && !hasCopies(given.flat(), path.whole)) return;
  const rows = isArrayOfRows ? "an array in which several sources have" : "several copies of the template that has";
  const reason = `ins("${prefix}", …) got ${rows} "${path.whole}", and only the first would be inserted.`;
  throw badArgument(`${reason} Call ins() once for each row.`);
}

// Whether two sources offer a name from the very same bind.
function hasCopies(sources: readonly unknown[], name: string): boolean {
  const binds = sources.flatMap((source) => (source instanceof TemplateHandle && stateOf(source).siteOf(name)) || []);
  return new Set(binds).size < binds.length;
}
