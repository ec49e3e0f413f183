// Comments, and the directives in conditional ones.
import { NO_MARKUP } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import { Kind } from "../../runtime/model/parts.js";
import { isConditional } from "../parse/conditional.js";
import type { Comment, Element } from "../parse/tree.js";
import { report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { compileNodes } from "./nodes.js";
import type { Scope } from "./scope.js";
import { keepsComment, writeComment } from "./static.js";
import type { Task } from "./task.js";
import { Writer } from "./writer.js";

/** Compiles a comment. */
export function* compileComment(comment: Comment, scope: Scope, out: Writer): Task {
  const { compilation } = scope;
  if (compilation.isInComment) {
    // Comments do not nest. One that a part or component brings can be left out, unless it has a meaning.
    if (scope.live && isConditional(comment.written)) {
      const reason = "This conditional comment would stand inside another, and comments do not nest. Keep one of them.";
      report(compilation.environment, badTemplate(reason, comment.file.place(comment.start)));
    }
  } else if (comment.inside !== null) {
    yield compileLive(comment, comment.inside, scope, out);
  } else if (keepsComment(comment, scope)) {
    const markup = comment.isStray ? new MarkupBuilder() : out.markup;
    writeComment(comment, scope, markup);
    if (comment.isStray) out.repair(markup.take(), NO_MARKUP, scope.moved);
  }
  return "";
}

function* compileLive({ file, start, end }: Comment, inside: Element, scope: Scope, out: Writer): Task {
  const inner = new Writer();
  scope.compilation.isInComment = true;
  // Only some readers see what is in here, so it neither repeats a layout's asset nor stands in for one.
  yield compileNodes(inside, inside.children, { ...scope, alwaysInHead: false, extendsLayout: false }, inner);
  scope.compilation.isInComment = false;
  out.markup.add(file.text.slice(start, inside.start));
  out.add(Kind.InComment, inner.finish());
  out.markup.add(file.text.slice(inside.end, end));
  return "";
}
