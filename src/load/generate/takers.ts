// The code behind `sub()`: one function that takes all the names of a template, and one for each kind of record to copy.

import { coveredBy, createPath, type Path } from "../../runtime/model/path.js";
import type { Slot } from "../../runtime/model/slot.js";
import { Usage } from "../../runtime/template/shape.js";
import type { DataShape } from "../analysis/data-shape.js";
import { type MergedShape, MergedShapes } from "../analysis/merged-shapes.js";
import { type Js, joinJs, js, keyInLiteral, Lines, literal, memberOfJs } from "./js.js";
import { plainStepsOf } from "./references.js";
import type { Generated } from "./script.js";

// With more, a function is too long to gain anything on the general way.
const MOST_IN_LINE = 200;

/** The function for `sub()` with a prefix; `null` if it would read nothing in line. */
export function generateTaker(slots: readonly Slot[], prefix: string | null): Generated | null {
  if (slots.length > MOST_IN_LINE) return null;
  const codes = slots.map((slot, index) => slotCode(slot, index, prefix));
  if (codes.every((code) => code === null)) return null;
  const members = codes.map((code, index) => js`    ${code ?? js`taking.slotAfter(state, ${index}, true)`},\n`);
  const code = js`return function take(state, source, taking) {
  const { slots } = state;
  let value;
  return [
${joinJs(members, js``)}  ];
};`;
  return { code, markup: [], sites: [] };
}

function slotCode({ role, site, global }: Slot, index: number, prefix: string | null): Js | null {
  const path = role === "name" && global === undefined ? coveredBy(prefix, site.path as Path) : null;
  const [first, ...rest] = (path && plainStepsOf(path)) ?? [];
  if (first === undefined) return null;
  const read = rest.reduce(
    (holder, step) =>
      js`(isHolder(value = ${holder}) && value.then === undefined ? ${memberOfJs(js`value`, step)} : undefined)`,
    memberOfJs(js`source`, first),
  );
  const general = (found: Js): Js => js`taking.slotAfter(state, ${index}, true${found})`;
  return js`slots[${index}] !== undefined ? ${general(js``)} : isScalar(value = ${read}) ? value : ${general(js`, value`)}`;
}

/** The function that returns the shape of each slot. A slot with none is that of an `ins` tag, and takes anything whole. */
export function generateShapes(roots: readonly (readonly DataShape[] | Usage)[]): Generated {
  const merged = new MergedShapes();
  const indexes = roots.map((root) => merged.indexOf(root));
  const lines = new Lines();
  const shapes = merged.finish();
  for (const [index, { usage }] of shapes.entries()) lines.add(js`const shape${index} = new Shape(${usage});`);
  for (const [index, shape] of shapes.entries()) {
    const members = shape.members.map(([key, member]) => js`[${literal(key)}, shape${member}]`);
    if (members.length > 0) lines.add(js`shape${index}.members = [${joinJs(members)}];`);
    if (shape.item !== null) lines.add(js`shape${index}.item = shape${shape.item};`);
    if (isCopiedInLine(shape)) lines.add(js`shape${index}.copyRecord = ${copierCode(shape, shapes)};`);
  }
  lines.add(js`return [${joinJs(indexes.map((index) => js`shape${index}`))}];`);
  return { code: lines.finish(), markup: [], sites: [] };
}

function isCopiedInLine({ usage, members, item }: MergedShape): boolean {
  const isPlain = members.every(([key]) => plainStepsOf(createPath(key))?.length === 1 && key !== "then");
  return (
    (usage & ~Usage.Tested) === 0 && item === null && members.length > 0 && members.length <= MOST_IN_LINE && isPlain
  );
}

// A member that is lacking, or that is text where its own members are read, may be found under a dotted key.
function copierCode({ usage, members }: MergedShape, shapes: readonly MergedShape[]): Js {
  const lines = new Lines();
  lines.open(js`(record, copier) =>`);
  for (const [index, [key]] of members.entries()) lines.add(js`const member${index} = ${memberOfJs(js`record`, key)};`);
  const lacks = members.map(([, shape], index) =>
    shapes[shape]?.members.length === 0 ? js`member${index} === undefined` : js`typeof member${index} !== "object"`,
  );
  if (usage === Usage.Tested) lacks.push(js`!isPlainObject(record)`);
  lines.add(js`if (${joinJs(lacks, js` || `)}) return undefined;`);
  lines.open(js`return`);
  for (const [index, [key, shape]] of members.entries()) {
    const member = js`member${index}`;
    lines.add(
      js`${keyInLiteral(key)}: typeof ${member} === "object" ? copier.copy(${member}, shape${shape}) : ${member},`,
    );
  }
  lines.close();
  lines.close();
  return lines.finish();
}
