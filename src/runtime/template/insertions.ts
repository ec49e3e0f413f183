// What `ins()` calls bring. Each call checks and records its values; the program takes them all in on its next use.
import { TemplateHandle } from "../data/handle.js";
import { lookupFirst } from "../data/lookup.js";
import { type Limits, nestedTooDeep } from "../errors/limits.js";
import { type Action, fill, visitInsertions } from "../evaluate/action.js";
import { failure, isDeferrable } from "../evaluate/faults.js";
import { transform } from "../evaluate/interpreter.js";
import { Refusal } from "../evaluate/operations/insertion.js";
import { Run } from "../evaluate/run.js";
import { withReading } from "../model/compose.js";
import { Unbound } from "../model/expression.js";
import { checkItemIsWhole } from "../model/items.js";
import { Code, type InsertionSpec } from "../model/operation.js";
import { type Path, stripPrefix } from "../model/path.js";
import { Conditional, Content, type Program, programOf } from "../model/program.js";

/** An `ins` tag that a prefix covers. A loop may have made copies of it. */
export interface Target {
  readonly tag: InsertionSpec;
  /** Its name without the prefix. */
  readonly path: Path;
  /** How many templates enclose it. */
  depth: number;
  /** Whether it is under a condition that may yet drop it. */
  isUndecided: boolean;
}

/** What one tag got from one call, and what was inserted before. */
export class Insertion {
  readonly tag: InsertionSpec;
  readonly content: Content;
  readonly earlier: Insertion | null;

  constructor(tag: InsertionSpec, content: Content, earlier: Insertion | null) {
    this.tag = tag;
    this.content = content;
    this.earlier = earlier;
  }
}

/** The tags of a program that a prefix covers. */
export function findTargets(program: Program, prefix: string, limits: Limits): Target[] {
  const targets = new Map<InsertionSpec, Target>();
  const note = visitInsertions(prefix, (tag, { depth, isUndecided }) => {
    const path = stripPrefix(tag.target.detail.path as Path, prefix) as Path;
    const target = targets.get(tag) ?? { tag, path, depth, isUndecided };
    target.depth = Math.max(target.depth, depth);
    target.isUndecided &&= isUndecided;
    targets.set(tag, target);
    return undefined;
  });
  transform(new Run(limits), program, note);
  return [...targets.values()];
}

/** What the sources have for a tag, if anything. */
export function contentFor(
  target: Target,
  prefix: string,
  sources: readonly unknown[],
  limits: Limits,
): Content | undefined {
  const name = target.tag.target;
  try {
    const content = asInsertion(target, prefix, sources, limits);
    if (content === undefined || target.depth + content.program.depth < limits.spliceDepth) return content;
    throw nestedTooDeep(limits, name.place);
  } catch (error) {
    if (!target.isUndecided || !isDeferrable(error)) throw error;
    return new Refusal(programOf({ code: Code.Value, payload: "html", operand: failure(error, name) }));
  }
}

function asInsertion(
  { tag, path }: Target,
  prefix: string,
  sources: readonly unknown[],
  limits: Limits,
): Content | undefined {
  const { target, context, among } = tag;
  const value = lookupFirst(sources, path);
  if (value instanceof Content && value.context === "html" && context === "html") {
    checkItemIsWhole(value.insideOf, among, target);
    return value;
  }
  if (value === undefined && target.detail.unbound !== Unbound.Fails) return undefined;
  // The value stands in the place of its source, so that no getter runs twice.
  const isPlain = value !== undefined && !(value instanceof Conditional || value instanceof TemplateHandle);
  const action = fill(prefix, isPlain ? [new Map([[path.whole, value]])] : sources, null, "ins");
  const operand = withReading(target, { unbound: Unbound.Fails });
  return new Content(
    transform(new Run(limits), programOf({ code: Code.Value, payload: context, operand, among }), action),
    context,
  );
}

/** The action that puts insertions into their tags. */
export function appending(prefix: string, last: Insertion | null): Action {
  const byTag = new Map<InsertionSpec, Content[]>();
  for (let insertion = last; insertion !== null; insertion = insertion.earlier) {
    const contents = byTag.get(insertion.tag);
    if (contents === undefined) byTag.set(insertion.tag, [insertion.content]);
    else contents.push(insertion.content);
  }
  for (const contents of byTag.values()) contents.reverse();
  return visitInsertions(prefix, (tag) => byTag.get(tag));
}
