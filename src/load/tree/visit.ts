// Going through a tree.

import { partsOf } from "../expression/compose.js";
import { type Expression, Has, Kind } from "../expression/expression.js";
import { Agenda } from "./agenda.js";
import { Bound, Call, Detached, type Draft, Insertion, type Part, type Parts, Reused, Step } from "./parts.js";
import { NONE, type PageAttribute, Tag } from "./tag.js";

/** What a visitor can do with the part in hand. If it does nothing, what is inside the part is skipped. */
export interface Visiting<Context> {
  /** Goes on into everything that the part holds. `forRegion` gives each of its regions a context of its own. */
  enter(context: Context, forRegion?: (region: Parts) => Context): void;
  /** Goes on into one region of it. */
  enterRegion(parts: Parts, context: Context): void;
  /** Puts other parts in its place. They are not visited unless they are entered. */
  replace(parts: Parts): void;
}

/** Visits the parts of a tree in the order of output. What stands in several places is visited once. */
export function visitParts<Context>(
  root: Parts,
  outermost: Context,
  visit: (part: Part, context: Context, visiting: Visiting<Context>) => void,
): void {
  const agenda = new Agenda();
  const seen = new Set<object>();
  const isNew = (shared: object): boolean => {
    if (seen.has(shared)) return false;
    seen.add(shared);
    return true;
  };
  let list = root;
  let position = 0;
  const visiting: Visiting<Context> = {
    enter(context, forRegion) {
      const part = list[position] as Part;
      if (part instanceof Reused && !isNew(part)) return;
      for (const draft of draftsOf(part)) if (isNew(draft)) visiting.enterRegion(draft.parts, context);
      for (const region of regionsOf(part)) visiting.enterRegion(region, forRegion?.(region) ?? context);
    },
    enterRegion(parts, context) {
      agenda.each(parts, (part, index) => {
        list = parts;
        position = index;
        if (Array.isArray(part)) visiting.enterRegion(part, context);
        else visit(part, context, visiting);
      });
    },
    replace(parts) {
      list[position] = parts;
    },
  };
  visiting.enterRegion(root, outermost);
  agenda.finish();
}

function regionsOf(part: Part): readonly Parts[] {
  if (part instanceof Step) return [part.first, part.second];
  if (part instanceof Tag || part instanceof Bound) return [part.content];
  if (part instanceof Reused || part instanceof Detached) return [part.parts];
  return part instanceof Call && part.body !== null ? [part.body] : NONE;
}

function draftsOf(part: Part): Draft[] {
  const drafts: Draft[] = [];
  changeExpressions(part, (expression) => {
    const inner = (expression.has & Has.Draft) === 0 ? NONE : partsOf(expression);
    for (const { kind, detail } of inner) if (kind === Kind.Draft) drafts.push(detail as Draft);
    return expression;
  });
  return drafts;
}

/** Puts the result of `change` in the place of each expression of one part. */
export function changeExpressions(part: Part, change: (expression: Expression) => Expression): void {
  if (part instanceof Step) {
    part.operand &&= change(part.operand);
  } else if (part instanceof Insertion) {
    part.target = change(part.target);
  } else if (part instanceof Call) {
    for (const argument of part.args) changeExpressions(argument, change);
  } else if (part instanceof Tag) {
    changeInTag(part, change);
  }
}

function changeInTag(tag: Tag, change: (expression: Expression) => Expression): void {
  for (const step of tag.held) changeExpressions(step, change);
  for (const attribute of tag.attributes) changeInAttribute(attribute, change);
  if (tag.records.length > 0) tag.records = tag.records.map(change);
  if (tag.snippet !== null) tag.snippet.texts = change(tag.snippet.texts);
  tag.name &&= change(tag.name);
  tag.form &&= change(tag.form);
  tag.sourceText &&= change(tag.sourceText);
}

function changeInAttribute(attribute: PageAttribute, change: (expression: Expression) => Expression): void {
  attribute.value &&= change(attribute.value);
  for (const toggle of attribute.toggles) toggle.test = change(toggle.test);
  for (const addition of attribute.additions) changeInAttribute(addition, change);
  for (const control of attribute.controls) changeExpressions(control, change);
}
