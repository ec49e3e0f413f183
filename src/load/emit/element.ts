// An element as operations: the values that it holds, its snippet, and its tags round its content.
import { didYouMean } from "../../runtime/errors/suggest.js";
import { endTagKeyOf, tagKeyOf } from "../../runtime/model/bind-keys.js";
import type { Expression } from "../../runtime/model/expression.js";
import { tagMarkup } from "../../runtime/model/markup.js";
import { Code, type Instruction, type SnippetCall } from "../../runtime/model/operation.js";
import { Content, EMPTY_PROGRAM, type Program } from "../../runtime/model/program.js";
import { report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { Bound, EndTags, ifStep, type Parts, Step } from "../tree/parts.js";
import type { SnippetUse, Tag } from "../tree/tag.js";
import { type Output, type Spot, surrounded } from "./output.js";
import { fixedMarkupOf, mayLoseNewline, openingOf, writeClosing } from "./tags.js";
import { Writer } from "./writer.js";

/** Writes an element. */
export function writeTag(tag: Tag, spot: Spot, output: Output): void {
  if (tag.snippet === null || !hasSnippet(tag.snippet, output)) {
    withHeld(tag, spot, output, (inner) => {
      output.write(opening(tag, output), inner);
      output.write(contentOf(tag), inner);
      close(tag, inner, output);
    });
  } else {
    writeSnippet(tag, tag.snippet, spot, output);
  }
}

// The Let of each value that the element holds stands round what `write` writes.
function withHeld({ held }: Tag, spot: Spot, output: Output, write: (inner: Spot) => void): void {
  let inner = spot;
  const starts = held.map((step) => {
    const instruction = { ...step.instruction, operand: output.finished(step.operand as Expression, inner) };
    inner = surrounded(inner, instruction);
    return spot.out.keep(instruction);
  });
  write(inner);
  if (held.length > 0)
    spot.agenda.later(() => {
      for (const start of starts.reverse()) spot.out.close(start);
    });
}

function contentOf(tag: Tag): Parts {
  return mayLoseNewline(tag)
    ? [new Step({ code: Code.KeepNewline, payload: null, operand: tag.name }, tag.content)]
    : tag.content;
}

// A tag with data in it is a bind of its own, so that sub() fills it for the page and for a fragment at once.
function opening(tag: Tag, { startTags, offers }: Output): Parts {
  const { key, tags, standing } = tag;
  const inPage = tags === "written" ? openingOf(tag, startTags, standing.isMoved, false) : [];
  if (key === null || tags === "none") return inPage;
  const offered = openingOf(tag, startTags, true, true);
  const startTag = fixedMarkupOf(offered);
  const closing = new Writer();
  writeClosing(tag, closing, true);
  closing.supply(closing.takeOmitted(), true);
  offers.setTags(key, startTag, closing.markup.take());
  return startTag === null ? [boundTag(tagKeyOf(key), tags === "written" ? inPage : offered, tag)] : inPage;
}

function boundTag(key: string, parts: Parts, { tags, isMockUp }: Tag): Bound {
  return Object.assign(new Bound(key, parts, "html"), { isAside: tags === "aside", isMockUp });
}

function close(tag: Tag, spot: Spot, output: Output): void {
  const { name, key, tags, standing } = tag;
  if (name !== null && tags !== "none") {
    const endTag = [ifStep(name, [tagMarkup("</"), output.startTags.nameOf(name), tagMarkup(">")])];
    output.write(
      [tags === "written" ? EndTags.NOW : [], key === null ? endTag : boundTag(endTagKeyOf(key), endTag, tag)],
      spot,
    );
  } else if (tags === "written") {
    spot.agenda.later(() => writeClosing(tag, spot.out, standing.isMoved));
  } else if (tag.isUnwrapped) {
    output.write([EndTags.NOW], spot);
  }
}

function hasSnippet({ name, place }: SnippetUse, { settings, environment }: Output): boolean {
  if (settings.snippets.has(name)) return true;
  report(
    environment,
    badTemplate(`The builder has no snippet "${name}".${didYouMean(name, settings.snippets.keys())}`, place),
  );
  return false;
}

// What the snippet returns fills the element's own values too, so each of its three programs has those.
function writeSnippet(tag: Tag, { name, place, params, texts }: SnippetUse, spot: Spot, output: Output): void {
  const call = output.settings.snippets.get(name) as SnippetCall;
  const payload = {
    name,
    place,
    params,
    call,
    startTag: EMPTY_PROGRAM,
    content: new Content(EMPTY_PROGRAM, tag.context),
    endTag: EMPTY_PROGRAM,
    bind: tag.key,
  };
  const instruction: Instruction = { code: Code.Snippet, payload, operand: output.finished(texts, spot) };
  const programOfTag = (outer: Spot, write: (inner: Spot) => void, done: (program: Program) => void): void =>
    spot.agenda.later(() => output.program(outer, (own) => withHeld(tag, own, output, write), done));
  const start = opening(tag, output);
  if (tag.tags === "aside") withHeld(tag, spot, output, (inner) => output.write(start, inner));
  if (tag.tags === "written") {
    programOfTag(
      spot,
      (inner) => output.write(start, inner),
      (program) => {
        payload.startTag = program;
      },
    );
    const writeEnd = (inner: Spot): void => {
      close(tag, inner, output);
      output.write([EndTags.supplied(tag.endsItself || tag.standing.isMoved)], inner);
    };
    programOfTag(spot, writeEnd, (program) => {
      payload.endTag = program;
    });
  }
  programOfTag(
    tag.key === null ? spot : surrounded(spot, instruction),
    (inner) => output.write([tag.content, EndTags.NOW], inner),
    (program) => {
      payload.content = payload.content.with(program);
      spot.out.keep(instruction);
    },
  );
}
