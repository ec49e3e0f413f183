// Values in conditions. Each function that is no task gives `undefined` if it cannot tell at once.

import { isObject } from "../data/kinds.js";
import { isTrue, isTrueScalar } from "../data/truth.js";
import { variableError } from "../errors/errors.js";
import { FixedContent } from "../model/content.js";
import { FilledPattern } from "../model/filled-pattern.js";
import type { Site, Subject } from "../model/site.js";
import { ABSENT } from "../model/slot.js";
import { FIRST_WRITE, SOMETHING_IS_WRITTEN } from "../output/diversions.js";
import { diverted, type Task } from "./fiber.js";
import { contentOf, type Frame, type Runnable } from "./frame.js";
import { isReady, settle } from "./read.js";
import { asText } from "./text.js";
import { cursorOf, hasItem, isUnready, notReady } from "./waiting.js";

/** What `if` makes of a value that has been read. */
export function quickTruth(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  if (!isObject(value)) return isTrueScalar(value);
  if (Array.isArray(value)) return value.length > 0;
  return value === ABSENT ? false : undefined;
}

/** What `if` makes of any value. */
export function* truthOf(frame: Frame, site: Site, read: unknown): Task<boolean> {
  const value = isReady(read) ? read : yield* settle(frame, site, read);
  if (!isObject(value)) return isTrueScalar(value);
  if (value instanceof FilledPattern) return isTrueScalar(yield* asText(frame, site, value));
  const content = contentOf(value);
  if (content !== undefined) return yield* writesAnything(frame, site, content);
  const cursor = cursorOf(frame, value);
  if (cursor !== null) return yield* hasItem(cursor, 0, site);
  if (isUnready(value)) throw notReady(site, value);
  return isTrue(value, frame.run.limits, site);
}

function* writesAnything(frame: Frame, { place }: Subject, content: Runnable | FixedContent): Task<boolean> {
  if (content instanceof FixedContent) return content.markup.length > 0;
  if (content.isNeverEmpty) return true;
  try {
    yield diverted(FIRST_WRITE, content.enter(frame, place));
    return false;
  } catch (thrown) {
    if (thrown === SOMETHING_IS_WRITTEN) return true;
    throw thrown;
  }
}

/** Generated code for a group of conditions. */
type Conditions = (frame: Frame, variables: object) => Task;

/** Whether the conditions of each group hold, in turn. */
export function* allHold(frame: Frame, groups: readonly (() => Conditions)[], variables: object): Task<boolean> {
  for (const group of groups) if (!(yield group()(frame, variables))) return false;
  return true;
}

/** Whether the filter `default` replaces a settled value. */
export function quickBlank(value: unknown): boolean | undefined {
  if (isObject(value) || Number.isNaN(value)) return undefined;
  return value === undefined || value === null || value === "";
}

/** The same for any settled value. */
export function* isBlank(frame: Frame, site: Site, value: unknown): Task<boolean> {
  if (Number.isNaN(value))
    throw variableError("bad-value", `"${site.name}" is NaN, which default does not replace. Pass null.`, site);
  if (value instanceof FilledPattern) return (yield* asText(frame, site, value)) === "";
  const content = contentOf(value);
  return content !== undefined && !(yield* writesAnything(frame, site, content));
}
