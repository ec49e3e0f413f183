// An element as operations: the values that it holds, its snippet, and its tags round its content.

import { didYouMean } from "../../runtime/errors/suggest.js";
import { tagMarkup } from "../../runtime/model/markup.js";
import type { Expression } from "../expression/expression.js";
import { type Environment, report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import type { Deep } from "../tree/deep.js";
import { Code, type Instruction } from "../tree/instruction.js";
import { EndTags, ifStep, type Parts, Step } from "../tree/parts.js";
import type { SnippetUse, Tag } from "../tree/tag.js";
import { EMPTY, operationOf, Region } from "./plan.js";
import type { StartTags } from "./start-tag.js";
import { mayLoseNewline, openingOf, writeClosing } from "./tags.js";
import { Writer } from "./writer.js";

/** What the parts of the planner ask of it. */
export interface Planning {
  readonly environment: Environment;
  readonly startTags: StartTags;
  /** By the variable of each snippet, the content of its element. */
  readonly snippetContents: ReadonlyMap<number, Region>;
  /** Writes some parts. */
  write(parts: Parts, out: Writer): Deep;
  /** Some parts as a region of their own, which stands at the end of `outer`. */
  region(parts: Parts, outer: Writer): Deep<Region>;
  /** An expression with what is known worked out, and with regions for its drafts. */
  operand(expression: Expression): Expression;
}

/** Writes an element. */
export function* writeTag(tag: Tag, out: Writer, planning: Planning): Deep {
  const { held, snippet, bindName, tags } = tag;
  if (held.length === 0 && snippet === null && (bindName === null || tags === "none")) {
    yield planning.write([tags === "written" ? openingOf(tag, planning.startTags, false) : [], contentOf(tag)], out);
    const rest = close(tag, out, planning, tags === "written");
    if (rest !== undefined) yield rest;
    return;
  }
  const inside = new Writer(out.omitted);
  const content = (yield planning.region(contentOf(tag), inside)) as Region;
  const inPage = yield* assembled(tag, content, inside, planning, tags === "written");
  out.omitted = inside.omitted;
  if (bindName === null || tags === "none") {
    out.addAll(inPage.region);
    out.omitted = inPage.omitted;
    return;
  }
  // The content of a bind may stand in a layout without its tags. An outer fragment has them all the same.
  const whole = tags === "written" ? inPage : yield* assembled(tag, content, inside, planning, true);
  const outer = new Region([...whole.region.items, tagMarkup(whole.omitted)]);
  const payload = { name: bindName, outerContext: tag.standing.context };
  out.add(operationOf({ code: Code.Element, payload }, inPage.region, outer));
  out.omitted = inPage.omitted;
}

/** An element as a region, and the end tags that it leaves out. */
interface Assembled {
  readonly region: Region;
  readonly omitted: string;
}

function* assembled(tag: Tag, content: Region, after: Writer, planning: Planning, hasTags: boolean): Deep<Assembled> {
  const out = new Writer();
  if (hasTags) yield planning.write(openingOf(tag, planning.startTags, tag.tags === "aside"), out);
  const keepsNewline = hasTags && tag.tags === "aside" && mayLoseNewline(tag, true);
  const newlineKeeper = { code: Code.KeepNewline, payload: null, operand: tag.name } as const;
  out.addAll(keepsNewline ? new Region([operationOf(newlineKeeper, content)]) : content);
  out.omitted = after.omitted;
  const rest = close(tag, out, planning, hasTags);
  if (rest !== undefined) yield rest;
  if (tag.snippet !== null) out.supply(out.takeOmitted(), tag.endsItself || tag.standing.isMoved);
  const region = withHeld(tag, out.finish(), planning);
  return {
    region: tag.snippet === null ? region : withSnippet(tag, tag.snippet, region, planning),
    omitted: out.omitted,
  };
}

// The `Let` of each value that the element holds stands round it.
function withHeld({ held }: Tag, region: Region, planning: Planning): Region {
  return held.reduceRight((inner, step) => {
    if (!inner.reads.includes(step.variable)) return inner;
    const instruction = { ...step.instruction, operand: planning.operand(step.operand as Expression) } as Instruction;
    return new Region([operationOf(instruction, inner)]);
  }, region);
}

function contentOf(tag: Tag): Parts {
  return mayLoseNewline(tag, tag.tags === "written")
    ? [new Step({ code: Code.KeepNewline, payload: null, operand: tag.name }, tag.content)]
    : tag.content;
}

function close(tag: Tag, out: Writer, planning: Planning, hasTags: boolean): Deep | undefined {
  const { name, standing, tags } = tag;
  if (name !== null && hasTags) {
    const endTag = ifStep(name, [tagMarkup("</"), planning.startTags.nameOf(name), tagMarkup(">")]);
    return planning.write([EndTags.NOW, endTag], out);
  }
  if (hasTags) writeClosing(tag, out, standing.isMoved || tags === "aside");
  else if (tag.isUnwrapped) out.supply(out.takeOmitted(), true);
  return undefined;
}

// What the snippet returns fills the element's own values too, so the content that it is given has those as well.
function withSnippet(tag: Tag, use: SnippetUse, element: Region, planning: Planning): Region {
  const { name, place, params, texts, id, variable } = use;
  const { environment } = planning;
  const { snippets } = environment.settings;
  const call = snippets.get(name);
  if (call === undefined)
    report(
      environment,
      badTemplate(`The builder has no snippet "${name}".${didYouMean(name, snippets.keys())}`, place),
    );
  const payload = { name, place, id, params, call: call ?? (() => null), context: tag.context };
  const content = withHeld(tag, planning.snippetContents.get(variable) ?? EMPTY, planning);
  const operand = planning.operand(texts);
  return new Region([operationOf({ code: Code.Snippet, payload, operand, variable }, element, content)]);
}
