// `ins` tags.
import { variableError } from "../../errors/errors.js";
import { Unbound } from "../../model/expression.js";
import { Code, type InsertionSpec } from "../../model/operation.js";
import type { Path } from "../../model/path.js";
import { Content, type Program } from "../../model/program.js";
import { Recorder, writeSettled } from "../../sinks/recorder.js";
import type { Machine } from "../machine.js";
import type { Run } from "../run.js";
import { recordGroup } from "./splices.js";

/** What stands for an insertion that was refused under an open condition. */
export class Refusal extends Content {}

/** An `ins` tag. */
export function performInsertion(machine: Machine, tag: InsertionSpec): void {
  const { frame, run } = machine;
  const { recorder, action } = frame;
  if (recorder === null || action.closesInsertions) {
    close(machine, tag);
    return;
  }
  const isCovered = action.visitInsertion !== null && action.covered(tag.target.detail.path as Path) !== null;
  if (isCovered) run.covered++;
  const added = isCovered ? action.visitInsertion?.(tag, frame) : undefined;
  const refusal = added?.find((content) => content instanceof Refusal);
  if (refusal !== undefined) {
    recorder.splice(refusal);
    return;
  }
  recordGroup(machine, tag.items, (earlier) => {
    const items = added === undefined ? earlier : appended(run, tag, earlier, added);
    const inserted = tag.inserted || added !== undefined;
    const payload = items === tag.items ? tag : { ...tag, items, inserted };
    recorder.keep({ code: Code.Insertion, payload });
  });
}

function close(machine: Machine, { target, inserted, items }: InsertionSpec): void {
  if (!inserted && target.detail.unbound === Unbound.Fails) {
    const { name } = target;
    const prefix = name.slice(0, name.lastIndexOf("."));
    const key = name.slice(prefix.length + 1);
    const reason = `Nothing was inserted at "${name}". Call ins("${prefix}", { ${key}: … }), whose prefix leaves off the name's last part, or write ins="${name}?" if it may stay empty.`;
    throw variableError("missing-insertion", reason, target);
  }
  if ((items.has & machine.frame.action.reaches) === 0 && items.operations.length > 0 && machine.isRecording)
    machine.frame.recorder?.keep({ code: Code.Group, payload: items });
  else machine.enter(machine.frame.childFor(items));
}

// The earlier insertions are shared, not copied, so each costs the same.
function appended({ limits }: Run, tag: InsertionSpec, earlier: Program, added: readonly Content[]): Program {
  const recorder = new Recorder(limits);
  if (!tag.inserted) recorder.markup(tag.closers);
  else if (earlier.operations.length === 0) writeSettled(earlier.after, recorder);
  else recorder.keep({ code: Code.Group, payload: earlier });
  for (const content of added) recorder.splice(content);
  return recorder.finish();
}
