// Reading names and variables. Generated code tries plain property access first, and comes here for all else.

import { TemplateHandle } from "../data/handle.js";
import { isThenable } from "../data/kinds.js";
import { Blocked, hasKeyAlong, lookup, lookupInside } from "../data/lookup.js";
import { KeyError, memberAt } from "../data/members.js";
import { type ErrorCode, HTMLSplicerError, variableError } from "../errors/errors.js";
import { asKept } from "../errors/stacks.js";
import { FilledPattern } from "../model/filled-pattern.js";
import type { Path } from "../model/path.js";
import { type Site, Unbound } from "../model/site.js";
import { Alternatives, Default, Fault, Holding, Missing, Valueless } from "../model/slot.js";
import { Special } from "../model/special.js";
import type { Task } from "./fiber.js";
import { type Conditional, contentOf, type Frame, NO_FILLING, Runnable } from "./frame.js";
import { missingMember, missingName } from "./missing.js";
import { asText } from "./text.js";
import { isUnready, notReady, resultOf, wholeOf } from "./waiting.js";

/** A value that is not ready, and the index of the source that has it. */
class Found extends Special {
  readonly value: unknown;
  readonly source: number;

  constructor(value: unknown, source: number) {
    super();
    this.value = value;
    this.source = source;
  }
}

/** Whether a value that has been read can be used as it is. Any other has to go through {@link settle}. */
export function isReady(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  return (value as { then?: unknown }).then === undefined && !(value instanceof TemplateHandle);
}

/** The value of a variable, or of the site's path inside it. */
export function lookUp(holder: unknown, site: Site): unknown {
  const { path, unbound } = site;
  const value = path === null ? holder : lookupInside(holder, path);
  if (value !== undefined) return value;
  const lacksKey = unbound === Unbound.NeedsKey && path !== null && !hasKeyAlong(holder, path);
  if (unbound === Unbound.Fails || lacksKey) throw missingMember(site, holder);
  return undefined;
}

/** What stands for the rest of a path, if a step on the way is a promise. It saves running the getter of that step again. */
export function through(step: unknown, { path }: Site, stepsTaken: number): unknown {
  if (!isThenable(step)) return step instanceof Blocked ? step : undefined;
  let rest = path as Path;
  for (let taken = 0; taken < stepsTaken; taken++) rest = (rest.indexed ?? rest).rest as Path;
  return new Blocked(step, rest);
}

/** The value of a name: from its slot, else from the data of this page, else its default. */
export function lookUpName(frame: Frame, site: Site): unknown {
  if (!isOpen(frame, site)) return frame.slots[site.slot];
  const value = searchFrom(0, frame, site);
  return value === undefined ? unboundName(frame, site) : value;
}

function isOpen({ slots }: Frame, { slot }: Site): boolean {
  return slot !== -1 && (slots[slot] === undefined || slots[slot] instanceof Default);
}

// The default counts as one more source. A name with no path is one that only the globals may fill.
function searchFrom(first: number, { slots, filling }: Frame, { path, slot }: Site): unknown {
  const { sources } = path === null ? NO_FILLING : filling;
  for (let index = first; index <= sources.length; index++) {
    const value =
      index < sources.length ? lookup(sources[index], path as Path) : (slots[slot] as Default | undefined)?.value;
    if (value !== undefined) return isReady(value) ? value : new Found(value, index);
  }
  return undefined;
}

function unboundName({ filling }: Frame, site: Site): undefined {
  const { unbound, path } = site;
  if (unbound === Unbound.Waits || unbound === Unbound.Settles) return undefined;
  if (unbound === Unbound.NeedsKey && filling.sources.some((source) => hasKeyAlong(source, path as Path)))
    return undefined;
  throw missingName(site, filling);
}

/** How far {@link settle} has come. */
interface Progress {
  /** The source that the value in hand is from. */
  source: number;
  /** Whether it has met binds whose conditions are false. */
  isWithheld: boolean;
  /** Whether the result of a promise has had the key, with no value. */
  hasKey: boolean;
}

/** The value that a reading has led to: once its promises have come, and the conditions of its binds are decided. */
export function* settle(frame: Frame, site: Site, read: unknown): Task {
  if (isReady(read)) return read;
  const progress: Progress = { source: 0, isWithheld: false, hasKey: false };
  let value = read;
  for (;;) {
    if (value === undefined && isOpen(frame, site)) value = searchFrom(progress.source + 1, frame, site);
    if (value === undefined) return nothingFor(frame, site, progress);
    if (value instanceof Missing) return withNoValue(site, value);
    if (value instanceof Blocked) {
      const holder = yield* opened(frame, site, value);
      progress.hasKey ||= hasKeyAlong(holder, value.rest);
      value = lookupInside(holder, value.rest);
    } else if (isThenable(value)) {
      value = yield* resultOf(frame, site, value);
      progress.hasKey ||= value === undefined;
    } else if (isWrapped(value)) {
      value = unwrapped(frame, site, value, progress);
    } else {
      const offered = yield* ifOnOffer(frame, site, value instanceof Alternatives ? value.first : value);
      if (offered !== undefined) return offered;
      progress.isWithheld = true;
      value = value instanceof Alternatives ? value.otherwise : undefined;
    }
  }
}

function isWrapped(value: unknown): value is Found | Holding | Default | Fault {
  return value instanceof Found || value instanceof Holding || value instanceof Default || value instanceof Fault;
}

function unwrapped(frame: Frame, site: Site, value: Found | Holding | Default | Fault, progress: Progress): unknown {
  if (value instanceof Fault) throw value.error instanceof HTMLSplicerError ? asKept(value.error) : value.error;
  if (value instanceof Found) progress.source = value.source;
  return value instanceof Default ? searchFrom(0, frame, site) : value.value;
}

// A bind whose conditions are false gives `undefined`. Any other value stays as it is.
function* ifOnOffer(frame: Frame, site: Site, value: unknown): Task {
  const content = contentOf(value);
  if (!(content instanceof Runnable) || !content.isConditional) return value;
  const decided = (isOpen(frame, site) ? frame.filling.decide(content) : content) as Conditional;
  return (yield decided.isOnOffer(frame, site.place)) ? decided : undefined;
}

// When the conditions of its binds are false, a mandatory tag is empty.
function nothingFor(frame: Frame, site: Site, { isWithheld, hasKey }: Progress): null | undefined {
  if (isWithheld) return site.unbound === Unbound.Fails ? null : undefined;
  if (hasKey && site.unbound === Unbound.NeedsKey) return undefined;
  if (isOpen(frame, site)) return unboundName(frame, site);
  if (site.unbound === Unbound.Fails || site.unbound === Unbound.NeedsKey) throw missingMember(site, undefined);
  return undefined;
}

function withNoValue(site: Site, missing: Missing): undefined {
  const fails =
    site.unbound === Unbound.Fails || (site.unbound === Unbound.NeedsKey && !(missing instanceof Valueless));
  if (fails && missing.filling !== null) throw missingName(site, missing.filling);
  return undefined;
}

// What a path could not go through, as a value that has members.
function* opened(frame: Frame, site: Site, { holder, rest }: Blocked): Task {
  if (holder instanceof Fault) throw holder.error;
  if (holder instanceof FilledPattern) return yield* asText(frame, site, holder);
  if (holder instanceof Special) return undefined;
  const { arrivals } = frame.run;
  if (arrivals !== null && isThenable(holder)) return yield* resultOf(frame, site, holder);
  if (arrivals?.cursorOf(holder)) return yield* wholeOf(frame, site, holder as object);
  throw notReady(site, holder, site.name.slice(0, -rest.whole.length - 1));
}

/** `holder[key]`. Both are settled, and neither is markup or a pattern. */
export function memberFor(site: Site, holder: unknown, key: unknown): unknown {
  if (isUnready(holder)) throw notReady(site, holder);
  try {
    const hasBoth = holder !== undefined && holder !== null && key !== undefined && key !== null;
    const value = hasBoth ? memberAt(holder, key) : undefined;
    if (value === undefined && site.unbound === Unbound.Fails) throw missingMember(site, holder);
    return value;
  } catch (cause) {
    if (!(cause instanceof KeyError)) throw cause;
    throw variableError("bad-value", `"${site.name}" cannot be read: ${cause.message}`, site);
  }
}

const DEFERRED: readonly ErrorCode[] = ["missing-binding", "missing-insertion", "bad-value", "unsafe-value"];

/** Whether an error is about a value, and so counts only if that value is used. */
export function isAboutValue(error: unknown): error is HTMLSplicerError {
  return error instanceof HTMLSplicerError && DEFERRED.includes(error.code);
}

/** What a `let` holds if its value has failed. It need not be used, so the error waits until it is read. */
export function faultOf(error: unknown): Fault {
  if (isAboutValue(error)) return new Fault(error);
  throw error;
}
