// Names and variables. Each step of a path is a property access of its own, so the engine learns the shape that it meets.

import type { Path } from "../../runtime/model/path.js";
import { type Site, Unbound } from "../../runtime/model/site.js";
import type { Slot } from "../../runtime/model/slot.js";
import { siteOf } from "../analysis/slots.js";
import { type Expression, type ExpressionOf, Kind } from "../expression/expression.js";
import { type Js, js, memberOfJs } from "./js.js";
import { type Routine, VALUE } from "./routine.js";

type Read = ExpressionOf<Kind.Name> | ExpressionOf<Kind.Variable>;

/** Whether an expression reads the data, and so may give a value that has to be settled. */
export function isRead(expression: Expression): expression is Read {
  return expression.kind === Kind.Name || expression.kind === Kind.Variable;
}

/** The site of an expression in a routine. */
export function siteIn(routine: Routine, expression: Expression, isCompared = false): Site {
  return siteOf(expression, expression.kind === Kind.Name ? routine.slots.indexOf(expression) : -1, isCompared);
}

/** The code that reads a name or a variable. `site` is the code for its site. */
export function readCode(routine: Routine, reference: Read, site: Js): Js {
  return reference.kind === Kind.Name ? nameCode(routine, reference, site) : variableCode(routine, reference, site);
}

function nameCode(routine: Routine, name: ExpressionOf<Kind.Name>, site: Js): Js {
  const index = routine.slots.indexOf(name);
  const general = js`lookUpName(${routine.frame}, ${site})`;
  const steps = plainStepsOf(name.detail.path as Path);
  const { global, role } = routine.slots.slots[index] as Slot;
  if (steps === null || global !== undefined || role === "global") return general;
  const { slots, source } = routine.frameMembers;
  return js`((${VALUE} = ${slots}[${index}]) === undefined ? (${pathCode(source, steps, site)} ?? ${general}) : ${VALUE})`;
}

function variableCode(routine: Routine, { detail }: ExpressionOf<Kind.Variable>, site: Js): Js {
  const { path, variable, unbound } = detail;
  const holder = routine.variable(variable);
  const general = js`lookUp(${holder}, ${site})`;
  if (path === null) return unbound === Unbound.Fails ? js`(${holder} ?? ${general})` : holder;
  const steps = plainStepsOf(path);
  return steps === null ? general : js`(${pathCode(routine.record(variable), steps, site)} ?? ${general})`;
}

/** The steps of a path; `null` if one is a name that every object, Map or template has, and so needs the general lookup. */
export function plainStepsOf(path: Path): string[] | null {
  const steps: string[] = [];
  for (let rest: Path | null = path; rest !== null; rest = (rest.indexed ?? rest).rest) {
    const { head, inherited } = rest.indexed ?? rest;
    if (inherited) return null;
    steps.push(head);
  }
  return steps;
}

function pathCode(record: Js, [first, ...rest]: readonly string[], site: Js): Js {
  return rest.reduce(
    (holder, step, index) =>
      js`(isHolder(${VALUE} = ${holder}) && ${VALUE}.then === undefined ? ${memberOfJs(VALUE, step)} : through(${VALUE}, ${site}, ${index + 1}))`,
    memberOfJs(record, first as string),
  );
}
