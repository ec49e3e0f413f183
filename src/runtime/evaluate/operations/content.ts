// Values in the content of an element.
import { isDOMNode } from "../../data/dom.js";
import { JSONText } from "../../data/json-text.js";
import { isThenable } from "../../data/kinds.js";
import { isList } from "../../data/lists.js";
import { isIterableText, scalarText, unwritable } from "../../data/text.js";
import { Trusted } from "../../data/trusted.js";
import { HTMLSplicerError, messageOf, variableError } from "../../errors/errors.js";
import { markupOfText } from "../../escape/html.js";
import { scriptSafeJSON, withoutMarkup } from "../../escape/json.js";
import { guardJSON, holdsJSON, movesAsJSON } from "../../escape/json-urls.js";
import { markupOfNode } from "../../links/node-markup.js";
import type { Expression, Subject } from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { checkItemIsWhole } from "../../model/items.js";
import { type Context, Markup } from "../../model/markup.js";
import type { Code, OperationOf } from "../../model/operation.js";
import { Content, Program } from "../../model/program.js";
import { KEEP } from "../action.js";
import type { Machine } from "../machine.js";
import { flattened } from "../values/flatten.js";
import { contentOf, isObject, NOT_YET } from "../values/hold.js";
import { asText, frameForList, textOfContent } from "../values/text.js";
import { asWhole, cursorOf } from "../values/waiting.js";
import { splice } from "./splices.js";

/** An object as an element of this kind takes it: text, finished markup, content or a list. Or `NOT_YET`. */
export function asContent(machine: Machine, value: object, context: Context, subject: Subject): unknown {
  if (value instanceof FilledPattern) return patternAsContent(machine, value, context, subject);
  if (value instanceof Markup) return value;
  const content = isDOMNode(value) ? new Content(new Program(markupOfNode(value, subject))) : contentOf(value);
  if (content !== undefined) return contentIn(machine, content, context, subject);
  if (value instanceof Trusted) return new Markup(value.toString(), context === "html" ? null : value.toString());
  if (holdsJSON(context)) {
    const whole = asWhole(machine, value, subject);
    return whole === NOT_YET ? whole : jsonMarkup(machine, whole, context, subject);
  }
  if (value instanceof JSONText && context.endsWith(":script")) return codeMarkup(value.toScript());
  if (cursorOf(machine, value) !== null || (isList(value) && !isIterableText(value))) return value;
  if (typeof value === "function" || isThenable(value)) throw unwritable(value, subject);
  if (!showsText(context)) throw unsafeInElement(subject, context);
  const text = scalarText(value);
  if (text === undefined) throw unwritable(value, subject);
  return text;
}

// The pattern of a prop is written as if it stood here: a piece that is markup stays markup.
function patternAsContent(machine: Machine, pattern: FilledPattern, context: Context, subject: Subject): unknown {
  if (pattern.isPlain || !showsText(context)) return asText(machine, pattern, subject);
  const { literals, pieces } = flattened(pattern, true);
  return literals.flatMap((literal, index) => (index < pieces.length ? [literal, pieces[index]] : [literal]));
}

function contentIn(machine: Machine, content: Content, context: Context, subject: Subject): unknown {
  if (fitsIn(content.context, context)) return content;
  const takesText = showsText(context) || holdsJSON(context);
  if (!takesText && elementOf(context) !== elementOf(content.context)) throw unsafeInElement(subject, context);
  const text = textOfContent(machine, content, subject);
  if (text === NOT_YET) return text;
  if (holdsJSON(context))
    return jsonMarkup(machine, holdsJSON(content.context) ? new JSONText(withoutMarkup(text)) : text, context, subject);
  if (!context.startsWith("raw:")) return markupOfText(text, context);
  // Code from SVG, where "&lt;/style>" is mere text.
  if (/<[/!]/.test(text)) throw unsafeInElement(subject, context);
  return codeMarkup(text);
}

/** Whether content can move as it is. The source of a `<title>` may hold `</textarea>`, so there only the text moves. */
export function fitsIn(from: Context, to: Context): boolean {
  return (from === to && to !== "text") || movesAsJSON(from, to);
}

/** Writes a value that has been through {@link asContent}, and returns how far on the next operation is. */
export function writeValue(machine: Machine, operation: OperationOf<Code.Value>, value: unknown): number {
  const { sink } = machine.frame;
  if (typeof value !== "object" && value !== undefined && operation.takesText) {
    const text = `${value}`;
    if (operation.payload === "html" && text.includes("{")) {
      sink.markup(operation.before);
      sink.markup(markupOfText(text));
    } else {
      sink.value(operation.hole, text);
    }
    return operation.length;
  }
  sink.markup(operation.before);
  if (value === undefined) return 1;
  for (const item of operation.among === null ? [] : [value].flat()) {
    const content = isObject(item) ? contentOf(item) : undefined;
    checkItemIsWhole(content?.insideOf ?? null, operation.among, operation.operand as Expression);
  }
  writeOther(machine, value, operation.payload, operation.operand as Expression);
  return operation.length;
}

function writeOther(machine: Machine, value: unknown, context: Context, subject: Subject): void {
  const { sink } = machine.frame;
  if (value instanceof Content) splice(machine, value, KEEP, subject.place);
  else if (value instanceof Markup) sink.markup(value);
  else if (isObject(value)) machine.enter(frameForList(machine, value, context, subject));
  else if (holdsJSON(context)) sink.markup(jsonMarkup(machine, value, context, subject));
  else if (value !== null) throw unsafeInElement(subject, context);
}

function showsText(context: Context): boolean {
  return context === "html" || context === "text";
}

function jsonMarkup({ run }: Machine, value: unknown, context: Context, subject: Subject): Markup {
  const json = asJSON(subject, () =>
    value instanceof JSONText ? value.toString() : scriptSafeJSON(value, run.limits),
  );
  return codeMarkup(asJSON(subject, () => guardJSON(json, context)));
}

/** What `write` gives. If it fails, the error names the value that JSON cannot hold. */
export function asJSON<Result>(subject: Subject, write: () => Result): Result {
  try {
    return write();
  } catch (cause) {
    if (cause instanceof HTMLSplicerError) throw cause;
    throw variableError("bad-value", `"${subject.name}" cannot be written as JSON: ${messageOf(cause)}`, subject, {
      cause,
    });
  }
}

function codeMarkup(code: string): Markup {
  return new Markup(code, code);
}

function elementOf(context: Context): string {
  return context.slice(context.indexOf(":") + 1);
}

function unsafeInElement(subject: Subject, context: Context): HTMLSplicerError {
  const element = elementOf(context);
  const json = element === "script" ? `the json filter (sub="${subject.name} | json"), ` : "";
  const advice = `Use ${json}trusted() for code of your own, or a binding from another <${element}>.`;
  return variableError(
    "unsafe-value",
    `"${subject.name}" cannot be written safely inside <${element}>. ${advice}`,
    subject,
  );
}
