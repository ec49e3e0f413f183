import { isThenable } from "../../data/kinds.js";
import { follow, hasKeyAlong, lookup } from "../../data/lookup.js";
import { isPlainObject } from "../../data/snapshot.js";
import { type Expression, type ExpressionOf, Kind, Unbound, withOperands } from "../../model/expression.js";
import type { Path } from "../../model/path.js";
import { Has } from "../../model/summary.js";
import type { Action } from "../action.js";
import type { Machine } from "../machine.js";
import { globalStandsIn, missingName } from "../missing.js";
import { isScalar, postpone } from "../values/hold.js";
import { arrive, needsCare, type Otherwise } from "./arrive.js";

type Name = ExpressionOf<Kind.Name>;

/** The value of a name: from the sources, else from the globals. If the call does not cover it, it stays open. */
export function readName(machine: Machine, name: Name): unknown {
  const { action } = machine.frame;
  const path = action.sources === null ? null : action.covered(name.detail.path as Path);
  if (path === null) return machine.isRecording ? passOver(machine, name) : fromGlobals(machine, name, action, null);
  machine.run.covered++;
  return fromSources(machine, name, action, path, 0, false);
}

function fromSources(
  machine: Machine,
  name: Name,
  action: Action,
  path: Path,
  first: number,
  isWithheld: boolean,
): unknown {
  const sources = action.sources as readonly unknown[];
  for (let index = first; index < sources.length; index++) {
    const source = sources[index];
    const value = machine.hasData(source) ? follow(source, path, source) : lookup(source, path);
    if (isScalar(value)) return value;
    if (value === undefined) continue;
    const isReady = value !== null && !needsCare(machine, value);
    return isReady ? value : arriveFrom(machine, value, name, action, path, index);
  }
  return fromGlobals(machine, name, action, path, isWithheld);
}

function arriveFrom(machine: Machine, found: unknown, name: Name, action: Action, path: Path, index: number): unknown {
  return arrive(machine, found, name, (later, isWithheld) =>
    fromSources(later, name, action, path, index + 1, isWithheld),
  );
}

function fromGlobals(machine: Machine, name: Name, action: Action, path: Path | null, isWithheld = false): unknown {
  // When the conditions of its binds are false, a mandatory tag is empty.
  const nothing: Otherwise = (later, isGlobalWithheld) => {
    if (!isWithheld && !isGlobalWithheld) return unbound(later, name, action, path);
    return name.detail.unbound === Unbound.Fails ? null : undefined;
  };
  const [own] = name.operands;
  // A default that is a choice stands for binds under conditions.
  if (own !== undefined)
    return defaultOf(machine, name, (later, isNone) => nothing(later, isNone || own.kind === Kind.Choose));
  const global = path === null ? undefined : action.globals?.find(path);
  if (global === undefined) return nothing(machine, false);
  const hidesSlip = action.prefix !== null && action.sources?.some(isPlainObject);
  if (hidesSlip) throw globalStandsIn(name, action, path as Path);
  return arrive(machine, global, name, nothing);
}

function defaultOf(machine: Machine, name: Name, otherwise: Otherwise): unknown {
  const [global] = name.operands;
  const value = global === undefined ? undefined : machine.evaluate(global);
  return arrive(machine, value, name, otherwise);
}

function unbound(machine: Machine, name: Name, action: Action, path: Path | null): unknown {
  const policy = name.detail.unbound;
  const answersIt = (source: unknown): boolean => path !== null && answers(machine, source, path);
  if (policy === Unbound.NeedsKey && (action.sources?.some(answersIt) || action.globals?.sources.some(answersIt)))
    return undefined;
  if (machine.isRecording && (policy === Unbound.Waits || action.leavesUnbound)) return name;
  if (policy === Unbound.Waits || policy === Unbound.Settles) return undefined;
  throw missingName(machine.frame, name, action, path);
}

/** Whether data has the key of a path, or nothing at a step on the way there. In a stream, promises have come by now. */
export function answers({ run }: Machine, holder: unknown, path: Path): boolean {
  return hasKeyAlong(holder, path, (step) => (isThenable(step) ? run.arrivals?.arrived(step) : step));
}

// A name that is not covered may still have a default with tags that are.
function passOver(machine: Machine, name: Name): Expression {
  const [global] = name.operands;
  const hasTags = global !== undefined && global.has !== Has.Nothing;
  const passed = hasTags ? withOperands(name, [postpone(machine, global)]) : name;
  return machine.frame.action.rewrite?.(passed) ?? passed;
}
