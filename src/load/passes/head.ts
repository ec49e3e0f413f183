// A page's <meta> of the same name or property, its canonical or icon link, and its title replace those of its layouts.

import { type Limits, limitExceeded } from "../../runtime/errors/limits.js";
import type { Subject } from "../../runtime/model/site.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { anyOf, isUnbound, not } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import { Code } from "../tree/instruction.js";
import { Call, Detached, ifStep, type Parts, reaches, Step, stopStep } from "../tree/parts.js";
import { NONE, Tag } from "../tree/tag.js";
import { type Visiting, visitParts } from "../tree/visit.js";

const SINGLE_LINKS: readonly string[] = ["canonical", "icon", "apple-touch-icon"];

/** The steps and the elements with `snippet` between the head and a part, the innermost first. */
interface Path {
  readonly step: Step | Tag;
  readonly isFirst: boolean;
  readonly outer: Path | null;
}

/** Where a part stands: outside the head, or in it by a path; and whether that alone decides if it is written. */
type Position = { readonly path: Path | null; readonly isKnown: boolean } | null;

/** Leaves out each tag in the head for which an inner page has its own, under the conditions that that one has. */
export function replaceHeadTags(root: Parts, limits: Limits): void {
  const written = new Map<string, { readonly level: number; readonly path: Path | null }[]>();
  visitHead(root, (tag, { path, isKnown }) => {
    for (const topic of isKnown ? topicsOf(tag, true) : NONE)
      written.set(topic, [...(written.get(topic) ?? []), { level: tag.level, path }]);
  });
  let size = 0;
  visitHead(root, (tag, _, visiting) => {
    const rivals = topicsOf(tag, false)
      .flatMap((topic) => written.get(topic) ?? [])
      .filter(({ level }) => level < tag.level);
    if (rivals.length === 0) return;
    const { file, start, end } = tag.element;
    size += rivals.length * (end - start);
    if (size > limits.sourceSize)
      throw limitExceeded("The source is too large with all that it includes", limits, "sourceSize", file.place(start));
    const tests = rivals.map(({ path }) => presenceOf(path));
    visiting.replace(tests.includes(null) ? [] : [ifStep(not(anyOf(tests as Expression[])), [tag])]);
  });
}

function visitHead(
  root: Parts,
  visit: (tag: Tag, position: NonNullable<Position>, visiting: Visiting<Position>) => void,
): void {
  visitParts<Position>(root, null, (part, position, visiting) => {
    if (part instanceof Detached || (part instanceof Step && part.code === Code.InComment)) return;
    if (position === null) {
      if (part instanceof Tag && part.element.is("body")) return;
      visiting.enter(part instanceof Tag && part.element.is("head") ? { path: null, isKnown: true } : null);
    } else if (part instanceof Step) {
      for (const isFirst of [true, false])
        visiting.enterRegion(isFirst ? part.first : part.second, {
          ...position,
          path: { step: part, isFirst, outer: position.path },
        });
    } else {
      const path =
        part instanceof Tag && part.snippet !== null
          ? { step: part, isFirst: true, outer: position.path }
          : position.path;
      // What a <template> or <noscript> holds is not always part of the head.
      if (part instanceof Tag && part.tags === "written") visit(part, { ...position, path }, visiting);
      else visiting.enter({ path, isKnown: position.isKnown && !(part instanceof Call) });
    }
  });
}

// The condition that the end of a path is reached; `null` if it always is.
function presenceOf(innermost: Path | null): Expression | null {
  let parts: Parts = [stopStep()];
  let subject: Subject | null = null;
  for (let path = innermost; path !== null; path = path.outer) {
    const { step, isFirst } = path;
    if (step instanceof Tag) {
      subject ??= step.snippet;
      // The test may be the first to call the snippet, which has to be given all of its content.
      const { snippet, context, content } = step;
      parts = [
        Object.assign(new Tag(step.element, step.standing, "none"), { snippet, context, content: [parts, content] }),
      ];
      continue;
    }
    if (step.code !== Code.Let) subject ??= step.operand;
    if (step.code === Code.Value) {
      parts = [ifStep(isUnbound(step.operand as Expression), parts)];
      continue;
    }
    // The else of a loop asks what that loop has done.
    const isAfterLoop = step.code === Code.Flag && (parts[0] as Step).operand?.kind === Kind.IsMarked;
    const inner = isAfterLoop ? [step.first[0] as Parts, parts] : parts;
    parts = [new Step(step.instruction, isFirst ? inner : [], isFirst ? [] : inner)];
  }
  return subject && reaches(parts, subject);
}

// What a tag speaks of. A title that data fills is never replaced.
function topicsOf(tag: Tag, isRival: boolean): string[] {
  const { element } = tag;
  const fixed = (name: string): string[] => wordsOf(tag.fixed(name)?.toLowerCase());
  if (element.is("title")) return isRival || tag.filling === "source" ? ["title"] : [];
  if (element.is("link")) return fixed("rel").filter((kind) => SINGLE_LINKS.includes(kind));
  if (!element.is("meta")) return [];
  return ["name", "property"].flatMap((name) => (fixed(name).length > 0 ? `${name}=${fixed(name).join(" ")}` : []));
}
