// biome-ignore-all lint/correctness/noVoidTypeReturn: each line of the dispatch table ends with its call
import { Markup, NO_MARKUP } from "../../runtime/model/markup.js";
import { siteOfValue, Unbound } from "../../runtime/model/site.js";
import { isScout, scoutOf } from "../analysis/scouts.js";
import { siteOf } from "../analysis/slots.js";
import { type Expression, type ExpressionOf, expressionOf, Kind, LoopVariable } from "../expression/expression.js";
import { EMPTY, Holds, type Operation, type OperationOf, Region } from "../plan/plan.js";
import { Code, type Payloads } from "../tree/instruction.js";
import { mayWait, reading, testCode, valueCode } from "./expressions.js";
import { type Js, joinJs, js, literal } from "./js.js";
import { longWayFrom } from "./long-ways.js";
import { type Routine, VALUE } from "./routine.js";
import { writeAttributeValue, writeValue } from "./values.js";

// Past these, the rest goes into functions of its own. An engine does not optimise a very long one, and its parser recurses.
const MOST_OPERATIONS = 120;
const MOST_BLOCKS = 16;
const MOST_PARTS = 64;

/** Adds the statements of a region. */
export function writeRegion(routine: Routine, region: Region): void {
  const { items } = region;
  for (const [index, item] of items.entries()) {
    if (item instanceof Markup) {
      routine.write(item);
    } else if (routine.length < MOST_OPERATIONS && routine.depth < MOST_BLOCKS) {
      routine.nextOperation();
      writeOperation(routine, item);
    } else {
      const length = Math.max(MOST_OPERATIONS, Math.ceil((items.length - index) / MOST_PARTS));
      for (let start = index; start < items.length; start += length)
        runPart(routine, new Region(items.slice(start, start + length)));
      return;
    }
  }
}

function runPart(routine: Routine, region: Region, call = routine.call(region)): void {
  routine.statement((region.holds & Holds.Stop) === 0 ? js`yield ${call};` : js`if (yield ${call}) return true;`);
}

function writeOperation(routine: Routine, operation: Operation): void {
  const { first, variable } = operation;
  const { frame } = routine;
  const inside = (): void => writeRegion(routine, first);
  const task = (name: Js, more: object): Js => {
    const { code, site } = reading(routine, operation.operand as Expression, more);
    return js`yield ${name}(${frame}, ${site}, ${code})`;
  };
  // biome-ignore format: a dispatch table reads best with one code a line
  switch (operation.code) {
    case Code.Value: return writeValue(routine, operation, first === EMPTY ? null : inside);
    case Code.Attribute: return writeAttributeValue(routine, operation);
    case Code.Styles: return routine.statement(js`${task(js`writeStyles`, { parts: operation.payload })};`);
    case Code.Attributes: return routine.statement(js`${task(js`writeAttributes`, { element: operation.payload })};`);
    case Code.If: return writeIf(routine, operation);
    case Code.Let: return writeLet(routine, operation);
    case Code.Each: return writeLoop(routine, operation);
    case Code.Flag: return writeFlag(routine, operation);
    case Code.Mark: return routine.statement(js`${routine.variable(variable)}.isMarked = true;`);
    case Code.Stop: return routine.statement(js`return true;`);
    case Code.Once: return routine.block(js`if (isFirstUse(${frame}, ${onceKey(routine, operation)}))`, inside);
    case Code.Field: return routine.block(js`if (!(${task(js`fillControl`, { field: operation.payload })}))`, inside);
    case Code.Form: return writeForm(routine, operation);
    case Code.Insertion: return writeInsertion(routine, operation);
    case Code.Call: return writeCall(routine, operation);
    case Code.Snippet: return writeSnippet(routine, operation);
    case Code.SnippetContent: return writeSnippetContent(routine, operation);
    case Code.KeepNewline: return writeKeepingNewline(routine, operation);
    case Code.InComment: return routine.statement(js`yield inComment(${frame}, ${routine.call(first)});`);
    case Code.Repair: return writeRepair(routine, operation);
    case Code.Element: case Code.Bind: return inside();
    case Code.Group: return runPart(routine, first);
    case Code.Branch: return writeBranch(routine, operation.payload, routine.call(first));
    case Code.Seek: return writeSeek(routine, operation);
    case Code.Aside: case Code.Choice: return;
  }
}

function writeIf(routine: Routine, operation: Operation): void {
  const way = longWayFrom(routine, operation);
  if (way !== null) {
    routine.block(js`if ${way.test}`, () => writeRegion(routine, way.behind));
    return;
  }
  const { operand, first, second } = operation;
  const otherwise = second.items.length === 0 ? undefined : () => writeRegion(routine, second);
  routine.block(js`if (${testCode(routine, operand as Expression)})`, () => writeRegion(routine, first), otherwise);
}

function writeLet(routine: Routine, { operand, variable, first }: Operation): void {
  const value = valueCode(routine, operand as Expression);
  // Markup may wait for a statement that neither writes nor yields.
  if (mayWait(value)) routine.flush();
  routine.define(variable, js`local${variable}`, (name) => {
    if (operand?.kind !== Kind.Attempt) {
      routine.lines.add(js`const ${name} = ${value};`);
      return;
    }
    routine.statement(js`let ${name};`);
    const set = (code: Js) => () => routine.statement(js`${name} = ${code};`);
    routine.block(js`try`, set(value), set(js`faultOf(error)`), js`catch (error)`);
  });
  writeRegion(routine, first);
}

function writeFlag(routine: Routine, { variable, first }: Operation): void {
  routine.define(variable, js`flag${variable}`, (name) => routine.lines.add(js`const ${name} = { isMarked: false };`));
  writeRegion(routine, first);
}

function writeLoop(routine: Routine, each: OperationOf<Code.Each>): void {
  const { variable, payload } = each;
  const { frame } = routine;
  const { code, site } = reading(routine, each.operand as Expression);
  const { searchesUntil } = payload;
  const isKeyed = literal(payload.isKeyed);
  const manner = searchesUntil === undefined ? isKeyed : js`${isKeyed}, true`;
  const isWanted = typeof searchesUntil === "number" ? js`!${routine.variable(searchesUntil)}.isMarked && ` : js``;
  const opening = payload.isKeyed
    ? js`yield openLoop(${frame}, ${site}, ${code}, ${manner})`
    : js`quickLoop(${frame}, ${site}, ${VALUE} = ${code}) ?? (yield openLoop(${frame}, ${site}, ${VALUE}, ${manner}))`;
  const loop = js`loop${variable}`;
  routine.define(variable + LoopVariable.Loop, loop, () => routine.statement(js`const ${loop} = ${opening};`));
  routine.block(
    js`try`,
    () =>
      routine.block(js`while (${isWanted}(${loop}.next() ?? (yield ${loop}.wait())))`, () =>
        writeTurn(routine, each, loop),
      ),
    () => routine.statement(js`throw ${loop}.failure(error, ${isKeyed});`),
    js`catch (error)`,
  );
}

const TURN_MEMBERS = [
  [LoopVariable.Item, js`item`],
  [LoopVariable.Index, js`index`],
  [LoopVariable.Key, js`key`],
] as const;

function writeTurn(routine: Routine, { variable, payload, first }: OperationOf<Code.Each>, loop: Js): void {
  for (const [offset, member] of TURN_MEMBERS.filter(([offset]) => first.reads.includes(variable + offset)))
    routine.define(variable + offset, js`${member}${variable}`, (name) =>
      routine.statement(js`const ${name} = ${loop}.${member};`),
    );
  if (payload.separator !== NO_MARKUP)
    routine.block(js`if (${loop}.index > 0)`, () => routine.write(payload.separator));
  const outer = routine.frame;
  if (routine.script.hasSnippets && (first.holds & (Holds.Snippet | Holds.Call)) !== 0) {
    routine.frame = js`frame${variable}`;
    routine.statement(js`const ${routine.frame} = inTurn(${outer}, ${loop}, ${variable});`);
    if (!isScout(first))
      routine.statement(js`if (${loop}.isCursor) scoutRow(${routine.frame}, ${routine.call(scoutOf(first))});`);
  }
  writeRegion(routine, first);
  routine.frame = outer;
}

function writeForm(routine: Routine, { payload: group, first }: OperationOf<Code.Form>): void {
  routine.statement(js`startForm(${routine.frame}, ${literal(group)});`);
  writeRegion(routine, first);
  routine.statement(js`endForm(${routine.frame}, ${literal(group)});`);
}

function onceKey(routine: Routine, { operand }: Operation): Js {
  const key = operand as Expression;
  return js`${valueCode(routine, expressionOf(Kind.List, "texts", key, [key]))}[0]`;
}

function writeInsertion(routine: Routine, { operand, payload, among }: OperationOf<Code.Insertion>): void {
  const name = operand as ExpressionOf<Kind.Name>;
  const { context, closers, isInserted } = payload;
  const isMandatory = name.detail.unbound === Unbound.Fails && !isInserted;
  const site = routine.script.site(siteOf(name, routine.slots.indexOf(name, true)), {
    context,
    among,
    closers,
    isMandatory,
  });
  routine.statement(js`yield writeInserted(${routine.frame}, ${site});`);
}

// The body is a closure, so that the calls inside it need to pass only what differs between the depths.
function writeCall(routine: Routine, { operand, payload, variable, first }: OperationOf<Code.Call>): void {
  const { script, frame } = routine;
  const values = (operand as Expression).operands.map((value) => valueCode(routine, value));
  if (payload.hasBody) {
    for (const parameter of payload.parameters) script.variables.set(parameter, js`local${parameter}`);
    const parameters = joinJs([
      js`outer`,
      js`call`,
      ...payload.parameters.map((parameter) => routine.variable(parameter)),
    ]);
    const inner = js`descend(outer, ${frame}, call, ${script.site(siteOfValue(operand as Expression))})`;
    routine.define(variable, js`body${variable}`, (name) =>
      routine.statement(js`const ${name} = (${parameters}) => ${routine.call(first, inner)};`),
    );
  }
  const given = [frame, literal(script.hasSnippets ? payload.id : null), ...values];
  runPart(routine, first, js`${routine.variable(variable)}(${joinJs(given)})`);
}

function writeSnippet(
  routine: Routine,
  { operand, payload, variable, first, second }: OperationOf<Code.Snippet>,
): void {
  const { script, frame } = routine;
  const { id, params, call } = payload;
  const slots = script.slotsOfSnippet(id);
  const site = script.site(siteOfValue(payload), {
    slot: routine.slots.snippets,
    id,
    params,
    call,
    origin: script.origin,
  });
  const [write, scout] = [second, scoutOf(second)].map((region) => routine.call(region, js`inner`, slots)) as [Js, Js];
  const content = js`{ write: (inner) => ${write}, scout: (inner) => ${scout} }`;
  const inside = routine.temporary();
  routine.statement(
    js`${inside} = yield runSnippet(${frame}, ${site}, ${valueCode(routine, operand as Expression)}, ${content});`,
  );
  routine.block(js`if (${inside} !== null)`, () => {
    routine.define(variable, js`replacement${variable}`, (name) =>
      routine.statement(js`const ${name} = ${inside}.replacement;`),
    );
    runPart(routine, first, routine.call(first, js`${inside}.frame`, slots));
  });
}

function writeSnippetContent(routine: Routine, { payload, variable, first }: OperationOf<Code.SnippetContent>): void {
  const { subject, context, ifReplaced } = payload;
  const replacement = routine.variable(variable);
  const writeReplacement = (): void => {
    const site = routine.script.site(siteOfValue(subject), { context, among: null });
    routine.statement(
      js`yield ${ifReplaced === "write" ? js`writeContent` : js`seekSnippets`}(${routine.frame}, ${site}, ${replacement});`,
    );
  };
  const otherwise = ifReplaced === "skip" ? undefined : writeReplacement;
  routine.block(js`if (${replacement} === undefined)`, () => writeRegion(routine, first), otherwise);
}

function writeKeepingNewline(routine: Routine, { operand, first }: Operation): void {
  const tag = operand === null ? [] : [valueCode(routine, operand)];
  routine.statement(js`yield keepingNewline(${joinJs([routine.call(first), ...tag])});`);
}

function writeRepair(routine: Routine, { payload: { inPlace, moved } }: OperationOf<Code.Repair>): void {
  const otherwise = inPlace === NO_MARKUP ? undefined : () => routine.write(inPlace);
  routine.block(js`if (${routine.frame}.depth > 0)`, () => routine.write(moved), otherwise);
}

function writeBranch(routine: Routine, { isOnlyForTemplates }: Payloads[Code.Branch], task: Js): void {
  const condition = isOnlyForTemplates ? js`if (seeksTemplates(${routine.frame})) ` : js``;
  routine.statement(js`${condition}yield new Branch(${task});`);
}

// A name is read here as if it were optional, since its fault would end the scout's work on what follows.
function writeSeek(routine: Routine, { operand, payload }: OperationOf<Code.Seek>): void {
  const value = operand as Expression;
  const { code, site } = payload.isInsertion
    ? {
        code: js`${routine.frame}.slots[${routine.slots.indexOf(value as ExpressionOf<Kind.Name>, true)}]`,
        site: routine.script.site(siteOfValue(value)),
      }
    : reading(routine, value, { unbound: Unbound.Settles });
  writeBranch(routine, payload, js`seekSnippets(${routine.frame}, ${site}, ${code})`);
}
