// Comments, and the directives in conditional ones.

import { tagMarkup } from "../../runtime/model/markup.js";
import { isConditional } from "../parse/conditional.js";
import type { Comment, Element } from "../parse/tree.js";
import { report, type Settings } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { Code } from "../tree/instruction.js";
import { EndTags, type Parts, Source, Step } from "../tree/parts.js";
import type { Scope } from "./scope.js";
import { withChain } from "./trail.js";

/** Whether a comment reaches the output. */
export function keepsComment({ written }: Comment, { keepComments }: Settings): boolean {
  // "<?xml …?>" and its kin are comments only to a parser.
  if (keepComments === true || !written.startsWith("<!--") || isConditional(written)) return true;
  return keepComments !== false && keepComments.test(written.slice("<!--".length, -"-->".length));
}

/** Adds a comment. */
export function addComment(comment: Comment, parent: Element, scope: Scope, out: Parts): void {
  const { compilation } = scope;
  const { file, start, end, inside } = comment;
  if (scope.isInComment) {
    // Comments do not nest. One that a part or component brings can be left out, unless it has a meaning.
    if (!isConditional(comment.written)) return;
    const reason = "This conditional comment would stand inside another, and comments do not nest. Keep one of them.";
    report(compilation.environment, badTemplate(reason, withChain(file.place(start), scope.trail)));
  } else if (inside !== null) {
    const content: Parts = [];
    const step = new Step({ code: Code.InComment, payload: null }, [content, EndTags.NEVER]);
    out.push(tagMarkup(file.text.slice(start, inside.start)), step, tagMarkup(file.text.slice(inside.end, end)));
    compilation.visit.nodes(inside, inside.children, { ...scope, isInComment: true }, content);
  } else if (keepsComment(comment, compilation.settings)) {
    out.push(new Source(comment, parent, scope));
  }
}
