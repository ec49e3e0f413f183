// Elements with `snippet`. A snippet that has started is a value on its way, like a promise in a stream.
import { isSource } from "../../data/sources.js";
import { Trusted } from "../../data/trusted.js";
import { HTMLSplicerError } from "../../errors/errors.js";
import { pieceText } from "../../escape/pattern.js";
import { constant } from "../../model/compose.js";
import { type Expression, Kind, withOperands } from "../../model/expression.js";
import { Surrounding } from "../../model/offer.js";
import { Code, type Instruction, type OperationOf, type SnippetSpec } from "../../model/operation.js";
import { bound, type Content, type Program, programOf } from "../../model/program.js";
import { Recorder } from "../../sinks/recorder.js";
import { fill, KEEP } from "../action.js";
import type { Frame } from "../frame.js";
import { isReached, type Machine } from "../machine.js";
import type { Run } from "../run.js";
import { contentOf, hold, NOT_YET, valueAtOutput } from "../values/hold.js";
import { pending } from "../values/waiting.js";

type Snippet = OperationOf<Code.Snippet>;

/** What the function of a snippet has returned. */
class Returned {
  readonly result: unknown;

  constructor(result: unknown) {
    this.result = result;
  }
}

/** An element with `snippet`. `value` is the texts of its parameters, or what its function has returned. */
export function performSnippet(machine: Machine, operation: Snippet, value: unknown): void {
  const { frame, run } = machine;
  const { payload: snippet } = operation;
  if (value instanceof Returned) applyResult(machine, snippet, value.result);
  else if (frame.recorder !== null && !frame.action.startsSnippets)
    keepSnippet(machine, operation, textsOf(value, operation));
  else if (run.snippets !== null) start(machine, operation, value as unknown[]);
  else throw notRun(snippet);
}

function textsOf(texts: unknown, { operand }: Snippet): Expression {
  const list = operand as Expression;
  return withOperands(
    list,
    (texts as unknown[]).map((text) => constant(text, list)),
  );
}

function notRun({ name, place }: SnippetSpec): HTMLSplicerError {
  const advice =
    "Await runSnippets() after the sub() calls that settle its parameters and the if and each round it, or use stream().";
  return new HTMLSplicerError("snippet-not-run", `The snippet "${name}" has not run. ${advice}`, { place });
}

function start(machine: Machine, operation: Snippet, texts: readonly unknown[]): void {
  const { frame, run } = machine;
  const content = withVariables(machine, operation.payload);
  const snippet = { ...operation.payload, content };
  const params = Object.fromEntries(snippet.params.map((name, index) => [name, pieceText(texts[index])]));
  let outcome: (() => Returned) | null = null;
  const until = (run.snippets as NonNullable<Run["snippets"]>).start(snippet, params, content).then(
    (result) => {
      outcome = () => new Returned(result);
    },
    (error: unknown) => {
      outcome = () => {
        throw error;
      };
    },
  );
  const operand = pending(snippet, (later) => {
    later.until = until;
    return outcome?.() ?? operand;
  });
  machine.until = until;
  if (frame.recorder === null) machine.block(frame, { code: Code.Snippet, payload: snippet, operand });
  else keepSnippet(machine, { ...operation, payload: snippet }, operand);
}

// The function gets the content as a template, in which only its own tags are still open.
function withVariables(machine: Machine, { content, place }: SnippetSpec): Content {
  const child = machine.frame.childFor(content.program);
  child.action = KEEP;
  if (!isReached(child)) return content;
  const recorder = new Recorder(machine.run.limits);
  child.isUndecided = true;
  machine.runNow(child.recordIn(recorder), place);
  return content.with(recorder.finish());
}

/** Keeps a snippet for a later call. The tags inside are its own to fill, so `sub()` brings them only variables. */
export function keepSnippet(machine: Machine, operation: Snippet, operand: Expression): void {
  const { frame } = machine;
  const { payload: snippet } = operation;
  const texts = frame.action.startsSnippets && operand.kind === Kind.List ? valueAtOutput(machine, operand) : NOT_YET;
  if (texts !== NOT_YET) {
    start(machine, operation, texts as unknown[]);
    return;
  }
  const inside = (program: Program): Frame => {
    const child = frame.childFor(program);
    if (frame.action.sources !== null || frame.action.startsSnippets) child.action = KEEP;
    child.isUndecided = true;
    return child;
  };
  machine.recordIfReached(inside(snippet.startTag), (startTag) => {
    const child = inside(snippet.content.program);
    const instruction: Instruction = { code: Code.Snippet, payload: { ...snippet, startTag }, operand };
    if (snippet.bind !== null) child.surroundings = new Surrounding(instruction, child.surroundings);
    // The bind of the element itself has to learn of the snippet's new parameters, even if its content stays the same.
    const record = snippet.bind === null ? machine.recordIfReached : machine.record;
    record.call(machine, child, (program) => {
      frame.recorder?.keep({
        ...instruction,
        payload: { ...snippet, startTag, content: snippet.content.with(program) },
      });
    });
  });
}

function applyResult(machine: Machine, snippet: SnippetSpec, result: unknown): void {
  const { frame, run } = machine;
  run.covered++;
  if (result === null) return;
  const isContent =
    result instanceof Trusted ||
    contentOf(result as object) !== undefined ||
    !(isSource(result) || Array.isArray(result));
  const action = isContent ? KEEP : fill(null, [result].flat(), run.snippets?.globals);
  const content = isContent ? replaced(machine, snippet, result) : snippet.content.program;
  for (const program of [snippet.endTag, content, snippet.startTag])
    machine.enter(frame.childFor(program)).action = action;
}

// A bind on the snippet's own element offers the new content.
function replaced(machine: Machine, snippet: SnippetSpec, result: unknown): Program {
  const { bind, content } = snippet;
  const program = programOf({ code: Code.Value, payload: content.context, operand: hold(machine, result, snippet) });
  return bind === null ? program : bound(bind, content.with(program));
}
