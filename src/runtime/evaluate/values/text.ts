// Any value where only text may stand.
import { isList } from "../../data/lists.js";
import { scalarText, unwritable } from "../../data/text.js";
import { Trusted } from "../../data/trusted.js";
import { nestedTooDeep, outputTooLarge } from "../../errors/limits.js";
import { joinPattern, pieceText } from "../../escape/pattern.js";
import { variableAt } from "../../model/compose.js";
import { LoopVariable, type Subject } from "../../model/expression.js";
import { FilledPattern } from "../../model/filled-pattern.js";
import { type Context, NO_MARKUP } from "../../model/markup.js";
import { Code } from "../../model/operation.js";
import { Content, type Program } from "../../model/program.js";
import { ProgramWriter } from "../../model/program-builder.js";
import { Has } from "../../model/summary.js";
import { Recorder } from "../../sinks/recorder.js";
import { TextSink } from "../../sinks/text-sink.js";
import { KEEP } from "../action.js";
import { Frame, variablesFor } from "../frame.js";
import type { Machine } from "../machine.js";
import { flattened } from "./flatten.js";
import { contentOf, isObject, NOT_YET } from "./hold.js";
import { asWhole } from "./waiting.js";

/** The text of an object, or `NOT_YET`. */
export function asText(machine: Machine, given: object, subject: Subject): string | typeof NOT_YET {
  if (given instanceof FilledPattern) return textOfPattern(machine, given, subject);
  if (given instanceof Trusted) return given.toString();
  const content = contentOf(given);
  if (content !== undefined) return textOfContent(machine, content, subject);
  const value = asWhole(machine, given, subject);
  if (value === NOT_YET) return value;
  const text = scalarText(value);
  if (text !== undefined) return text;
  if (!isList(value)) throw unwritable(value, subject);
  const list = machine.run.factAbout(value, asText, () => contentOfList(machine, value, subject));
  return textOfContent(machine, list, subject);
}

/** The text of any value, or `NOT_YET`. No value has none. */
export function textOfValue(machine: Machine, value: unknown, subject: Subject): string | typeof NOT_YET {
  return isObject(value) ? asText(machine, value, subject) : pieceText(value);
}

/** As {@link asText} for markup and patterns. Any other object stays as it is. */
export function withoutMarkupOrPieces(machine: Machine, value: object, subject: Subject): unknown {
  return value instanceof FilledPattern || contentOf(value) !== undefined ? asText(machine, value, subject) : value;
}

function textOfPattern(machine: Machine, pattern: FilledPattern, subject: Subject): string | typeof NOT_YET {
  if (pattern.isPlain) return joinPattern(pattern.wording.literals, pattern.pieces, 0);
  const { literals, pieces } = flattened(pattern, true);
  const texts = pieces.map((piece) => textOfValue(machine, piece, subject));
  if (texts.includes(NOT_YET)) return NOT_YET;
  checkLength(machine, literals, texts);
  return joinPattern(literals, texts, 0);
}

/** Refuses a pattern whose text would be longer than a page may be. */
export function checkLength({ run }: Machine, literals: readonly string[], pieces: readonly unknown[]): void {
  const length = [...literals, ...pieces].reduce<number>((sum, text) => sum + pieceText(text).length, 0);
  if (length > run.limits.outputSize) throw outputTooLarge(run.limits);
}

/** A machine that reads markup for its text, and the count of its frame's waits if that operation has to wait. */
interface Started {
  readonly machine: Machine;
  readonly wait: number;
}

/** The text of markup; or `NOT_YET`, while it has tags that a later call may fill or data that a stream waits for. */
export function textOfContent(machine: Machine, content: Content, { place }: Subject): string | typeof NOT_YET {
  const { run, frame } = machine;
  const { program } = content;
  if (frame.recorder !== null && (program.has & Has.Open) !== 0) return NOT_YET;
  const start = (): Machine => {
    const inner = new Frame(program, variablesFor(program), KEEP, new TextSink(run.limits));
    inner.isMoved = true;
    inner.depth = frame.depth;
    return machine.fresh(inner);
  };
  // An operation that had to wait comes back to the same machine, so that nothing runs twice.
  const mayWait = (program.has & Has.Open) !== 0 && (run.arrivals !== null || run.snippets !== null);
  const started = mayWait ? run.factAbout(frame.owner, TextSink, () => new WeakMap<Content, Started>()) : null;
  const earlier = frame.retry === null ? undefined : started?.get(content);
  const inner = earlier?.wait === frame.waits ? earlier.machine : start();
  started?.set(content, { machine: inner, wait: frame.waits + Number(frame.retry === null) });
  if (inner.state !== "done") machine.resumeNested(inner, place);
  return inner.state === "done" ? (inner.frame.sink as TextSink).finish() : NOT_YET;
}

function contentOfList(machine: Machine, list: Iterable<unknown>, subject: Subject): Content {
  const recorder = new Recorder(machine.run.limits);
  const frame = frameForList(machine, list, "html", subject).recordIn(recorder);
  frame.isUndecided = false;
  machine.runNow(frame, subject.place);
  return new Content(recorder.finish());
}

const listPrograms = new WeakMap<Subject, Map<Context, Program>>();
const [LIST, ITEM] = [0, LoopVariable.Count];

/** A frame that writes each item of a list in turn: a loop whose body is one tag. */
export function frameForList({ frame, run }: Machine, list: unknown, context: Context, subject: Subject): Frame {
  if (frame.depth >= run.limits.spliceDepth) throw nestedTooDeep(run.limits, subject.place);
  const known = listPrograms.get(subject) ?? new Map<Context, Program>();
  const program = known.get(context) ?? listProgram(context, subject);
  listPrograms.set(subject, known.set(context, program));
  const child = frame.childFor(program);
  child.variables = variablesFor(program);
  child.variables[LIST] = list;
  child.depth++;
  return child;
}

function listProgram(context: Context, subject: Subject): Program {
  const writer = new ProgramWriter();
  const payload = { isKeyed: false, binds: [] };
  const start = writer.keep({ code: Code.Each, payload, operand: variableAt(LIST, subject), variable: ITEM });
  writer.keep({ code: Code.Value, payload: context, operand: variableAt(ITEM, subject) });
  writer.keep({ code: Code.Next, payload: NO_MARKUP, variable: ITEM });
  writer.close(start);
  return writer.finish();
}
