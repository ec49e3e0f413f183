// The operations that write a value: as content, or as an attribute.

import { escapeAttribute } from "../../runtime/escape/html.js";
import { showsText } from "../../runtime/escape/policy.js";
import { isPlainPath } from "../../runtime/links/base.js";
import { Wording } from "../../runtime/model/filled-pattern.js";
import { joinMarkup, Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import { siteOfValue } from "../../runtime/model/site.js";
import type { AttributeSpec } from "../../runtime/model/specs.js";
import { quickClasses } from "../../runtime/run/classes.js";
import { type Expression, type ExpressionOf, expressionOf, Kind } from "../expression/expression.js";
import { knownValueOf, UNKNOWN } from "../plan/folder.js";
import { attributeMarkup } from "../plan/known-values.js";
import type { OperationOf } from "../plan/plan.js";
import type { Code } from "../tree/instruction.js";
import { mayWait, reading, testCode, valueCode } from "./expressions.js";
import { type Js, joinJs, js } from "./js.js";
import { isRead, readCode, siteIn } from "./references.js";
import { type Routine, VALUE } from "./routine.js";

// The markup before a value is written in the same call, and kept twice in the table for an attribute.
const LONGEST_JOINED = 256;
// Each toggle doubles the outcomes, so with more they are not worked out at load.
const MOST_TOGGLES_PREPARED = 4;
const MOST_PIECES_IN_LINE = 12;
// After such a start, no piece can change the scheme or the host, so each is only percent-encoded.
const START_WITH_HOST = /^https?:\/\/[\w.:-]+\//;
const START_OF_PATH = /^(?:\/[\w~-]|[\w-]+[/?])/;

type Attribute = OperationOf<Code.Attribute>;

// The markup that is due, if it can be written together with some values. Else it is written now.
function takeJoinable(routine: Routine, values: readonly Js[]): Markup {
  const before = routine.takePending();
  if (before.links === null && before.length <= LONGEST_JOINED && !values.some(mayWait)) return before;
  routine.write(before);
  routine.flush();
  return NO_MARKUP;
}

/** A value as content. `writeSample` writes what shows if there is none. */
export function writeValue(
  routine: Routine,
  operation: OperationOf<Code.Value>,
  writeSample: (() => void) | null,
): void {
  const { payload: context, among } = operation;
  const { code, site } = reading(routine, operation.operand as Expression, { context, among });
  const slow = (value: Js): void => {
    const task = js`yield writeContent(${routine.frame}, ${site}, ${value})`;
    if (writeSample === null) routine.statement(js`${task};`);
    else routine.block(js`if (!(${task}))`, writeSample);
  };
  if (!showsText(context)) {
    slow(code);
    return;
  }
  const escaping = context === "html" ? js`IN_CONTENT` : js`IN_TEXT`;
  const before = routine.markup(takeJoinable(routine, [code]));
  routine.block(js`if (!writeText(${before}, ${VALUE} = ${code}, ${escaping}))`, () => slow(VALUE));
}

/** An attribute that data sets. */
export function writeAttributeValue(routine: Routine, operation: Attribute): void {
  const { payload: spec } = operation;
  const value = operation.operand as Expression;
  if (value.kind === Kind.Classes && writeToggles(routine, spec, value)) return;
  const pattern = value.kind === Kind.Pattern && spec.guard === "text" ? withInnerPatterns(value) : value;
  if (pattern.kind === Kind.Pattern) {
    writePattern(routine, spec, pattern);
    return;
  }
  const { code, site } = reading(routine, value, { spec, wording: null, pieces: [] });
  const general = (given: Js): Js =>
    js`if (!quickAttribute(${site}, ${given})) yield attribute(${routine.frame}, ${site}, ${VALUE});`;
  const quick = quickWriterFor(spec);
  if (quick === null) {
    routine.statement(general(js`${VALUE} = ${code}`));
    return;
  }
  const before = takeJoinable(routine, [code]);
  routine.block(js`if (!${quick}(${routine.markup(joinMarkup(before, spec.open))}, ${VALUE} = ${code}))`, () => {
    routine.write(before);
    routine.statement(general(VALUE));
  });
}

function quickWriterFor(spec: AttributeSpec): Js | null {
  if (spec.guard === "text" && spec.site === null) return js`writeAttribute`;
  return isPlainLink(spec) ? js`writeLink` : null;
}

// A <base> changes the links after it, so the linker has to see it.
function isPlainLink({ guard, site }: AttributeSpec): boolean {
  return (guard === "url" || guard === "image") && site?.role !== "base";
}

// In plain text, the words of a pattern inside another count as that one's own.
function withInnerPatterns(pattern: ExpressionOf<Kind.Pattern>): Expression {
  if (pattern.operands.every(({ kind }) => kind !== Kind.Pattern)) return pattern;
  const literals = [pattern.detail.literals[0] as string];
  const pieces: Expression[] = [];
  for (const [index, piece] of pattern.operands.entries()) {
    const inner = piece.kind === Kind.Pattern ? (withInnerPatterns(piece) as ExpressionOf<Kind.Pattern>) : null;
    const [first, ...rest] = inner?.detail.literals ?? ["", ""];
    literals.push(`${literals.pop()}${first}`, ...rest);
    literals.push(`${literals.pop()}${pattern.detail.literals[index + 1]}`);
    pieces.push(...(inner?.operands ?? [piece]));
  }
  return expressionOf(
    Kind.Pattern,
    new Wording(literals, pattern.detail.isNamed, pattern.detail.folder),
    pattern,
    pieces,
  );
}

/** How the pieces of a pattern are written between its words, so that those are not guarded and encoded each time. */
interface Stencil {
  /** The attribute up to its first piece. */
  readonly start: Markup;
  /** The test that a value can be written so, and the code of what is written. */
  readonly fit: (value: Js) => { readonly test: Js; readonly piece: Js };
  readonly premises: readonly Js[];
}

function stencilFor(routine: Routine, spec: AttributeSpec, { literals, folder }: Wording): Stencil | null {
  const [first = ""] = literals;
  const start = new MarkupBuilder();
  start.addMarkup(spec.open);
  if (spec.guard === "text" && spec.site === null) {
    start.add(escapeAttribute(first));
    return { start: start.take(), premises: [], fit: (value) => ({ test: js`isText(${value})`, piece: value }) };
  }
  const hasHost = START_WITH_HOST.test(first);
  const isPlain = hasHost || (START_OF_PATH.test(first) && isPlainPath(first) && isPlainPath(literals.join("x")));
  if (!isPlainLink(spec) || !isPlain) return null;
  if (hasHost || spec.site === null) start.add(escapeAttribute(first));
  else start.addLink(escapeAttribute(first), first, "quoted", { ...spec.site, folder });
  const fit = (value: Js): { test: Js; piece: Js } => {
    const piece = routine.temporary();
    return { test: js`(${piece} = linkPiece(${value})) !== undefined`, piece };
  };
  return { start: start.take(), premises: spec.site === null ? [] : [js`joinsLinks()`], fit };
}

function writePattern(routine: Routine, spec: AttributeSpec, pattern: ExpressionOf<Kind.Pattern>): void {
  const { detail: wording, operands } = pattern;
  const pieces = operands.map((piece) => (isRead(piece) ? siteIn(routine, piece) : siteOfValue(piece)));
  const site = routine.script.site(siteOfValue(pattern), { spec, wording, pieces });
  const codes = operands.map((piece, index) =>
    isRead(piece) ? readCode(routine, piece, js`${site}.pieces[${index}]`) : valueCode(routine, piece),
  );
  const general = (values: readonly Js[]): Js =>
    js`if (!quickPattern(${site}, ${VALUE} = [${joinJs(values)}])) yield patternAttribute(${routine.frame}, ${site}, ${VALUE});`;
  const stencil = codes.length > 0 && codes.length <= MOST_PIECES_IN_LINE ? stencilFor(routine, spec, wording) : null;
  if (stencil === null) {
    routine.statement(general(codes));
    return;
  }
  const before = takeJoinable(routine, codes);
  const values = codes.map(() => routine.temporary());
  for (const [index, value] of values.entries()) routine.statement(js`${value} = ${codes[index] as Js};`);
  const fits = values.map(stencil.fit);
  const writePieces = (): void => {
    routine.write(before);
    routine.write(stencil.start);
    for (const [index, { piece }] of fits.entries()) {
      const markup = routine.markup(routine.takePending());
      const words = escapeAttribute(wording.literals[index + 1] as string);
      const isLast = index === fits.length - 1;
      if (isLast && words === "") routine.statement(js`writeAttribute(${markup}, ${piece});`);
      else routine.statement(js`writeText(${markup}, ${piece}, IN_ATTRIBUTE);`);
      if (words !== "") routine.write(tagMarkup(isLast ? `${words}"` : words));
    }
  };
  routine.block(
    js`if (${joinJs([...stencil.premises, ...fits.map(({ test }) => test)], js` && `)})`,
    writePieces,
    () => {
      routine.write(before);
      routine.statement(general(values));
    },
  );
}

// If only toggles vary, each outcome is known. What they all start and end with is written with the markup round them.
function writeToggles(routine: Routine, spec: AttributeSpec, classes: ExpressionOf<Kind.Classes>): boolean {
  const { toggles } = classes.detail;
  const tests = classes.operands.filter((_, index) => toggles[index] !== null);
  const known = classes.operands.map((part, index) => (toggles[index] === null ? knownValueOf(part) : false));
  if (tests.length > MOST_TOGGLES_PREPARED || known.includes(UNKNOWN)) return false;
  const outcomes = Array.from({ length: 2 ** tests.length }, (_, switches) => {
    let bit = 0;
    const parts = known.map((value, index) => (toggles[index] === null ? value : ((switches >> bit++) & 1) === 1));
    return attributeMarkup(spec, quickClasses(classes.detail, parts), classes).html;
  });
  const [start, middles, end] = withCommonEnds(outcomes);
  const codes = tests.map((test) => testCode(routine, test));
  routine.write(tagMarkup(start));
  if (middles.length === 2 && middles[0] === "") {
    routine.block(js`if (${codes[0] as Js})`, () => routine.write(tagMarkup(middles[1] as string)));
  } else {
    routine.flush();
    const [first] = middles.map((middle) => routine.script.markup(new Markup(middle, "")));
    const offsets = codes.map((code, bit) => js` + (${code} ? ${2 ** bit} : 0)`);
    routine.statement(js`writeMarkup(markup[${first as number}${joinJs(offsets, js``)}]);`);
  }
  routine.write(tagMarkup(end));
  return true;
}

// The cuts fall between words, and so never inside a character.
function withCommonEnds(texts: readonly string[]): [start: string, middles: string[], end: string] {
  const words = texts.map((text) => text.split(/(?=[ "])/).filter((word) => word !== ""));
  const agree = (position: number): boolean =>
    words.every((own) => own.length > 0 && own.at(position) === words[0]?.at(position));
  let [start, end] = ["", ""];
  while (agree(0)) start += words.map((own) => own.shift())[0];
  while (agree(-1)) end = words.map((own) => own.pop())[0] + end;
  return [start, words.map((own) => own.join("")), end];
}
