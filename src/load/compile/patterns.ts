// Patterns as content, and the plurals and choices in any pattern.
import type { Place } from "../../runtime/errors/errors.js";
import { escapeText } from "../../runtime/escape/html.js";
import { jsonStretchesOf } from "../../runtime/escape/json-pattern.js";
import { holdsJSON } from "../../runtime/escape/json-urls.js";
import { bindFilter } from "../../runtime/filters/bind.js";
import { combined, negated, onTerms, type Test } from "../../runtime/model/conditions.js";
import { blockOf } from "../../runtime/model/create.js";
import { firstOf } from "../../runtime/model/guards.js";
import { type Block, Content, EMPTY_BLOCK, GuardedContent, Kind } from "../../runtime/model/parts.js";
import {
  asTest,
  createTerm,
  freeTerm,
  literalTerm,
  ONE_TERM,
  type Term,
  Unbound,
  Use,
} from "../../runtime/model/terms.js";
import type { Placed } from "../directives/read.js";
import type { Choice, Reference, Value } from "../grammar/index.js";
import { report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { checkDummyAt } from "./dummy.js";
import { known } from "./given-terms.js";
import type { Scope } from "./scope.js";
import { addValue, localTerm, termOf } from "./terms.js";
import { Writer } from "./writer.js";

/** Where a pattern stands in a URL, if it does. */
type InURL = "opening" | "later" | null;

/** Writes a pattern as the content of an element. In a URL its pieces are percent-encoded, but for one that opens it. */
export function writePattern(pattern: Placed<Value>, scope: Scope, out: Writer, inURL: InURL = null): void {
  if (pattern.literals === null || !holdsJSON(scope.context)) {
    writePieces(pattern, scope, out, inURL);
    return;
  }
  for (const { literals, first, isInside } of jsonStretchesOf(pattern.literals)) {
    const stretch = { ...pattern, literals, references: pattern.references.slice(first, first + literals.length - 1) };
    if (isInside) writeJSONString(stretch, scope, out);
    else writePieces(stretch, scope, out, inURL);
  }
}

// A string with pieces is put together first, so that a URL in it is judged whole.
function writeJSONString(string: Placed<Value>, scope: Scope, out: Writer): void {
  for (const literal of string.literals ?? []) checkLiteral(literal, string.place, scope);
  const terms: Term[] = [];
  const expression = addValue(terms, string, Use.Text, scope);
  const loop = scope.compilation.nextLoop();
  const { name } = string.references[0] as Reference;
  const term = localTerm(freeTerm(name, string.place), loop, name);
  const body = blockOf(Kind.Content, { term, context: scope.context, sample: null });
  out.add(Kind.Let, { terms, expression, isURL: false, syntax: "jsonString", loop, body });
}

function isRawText({ context }: Scope): boolean {
  return context === "json" || context.startsWith("raw:");
}

function checkLiteral(literal: string, place: Place, scope: Scope): void {
  checkDummyAt(literal, () => place, scope);
  if (isRawText(scope) && /<[/!]/.test(literal))
    report(
      scope.compilation.environment,
      badTemplate('This pattern could end its element: it holds "</" or "<!".', place),
    );
}

function writePieces({ literals, references, place }: Placed<Value>, scope: Scope, out: Writer, inURL: InURL): void {
  const { context } = scope;
  for (const [index, literal] of (literals ?? []).entries()) {
    checkLiteral(literal, place, scope);
    out.markup.add(isRawText(scope) ? literal : escapeText(literal), literal);
    const reference = references[index];
    if (reference === undefined) break;
    const position = inURL === "opening" && (index > 0 || literal !== "") ? "later" : inURL;
    if (reference.choice !== undefined) {
      out.append(choiceBlock(reference, place, scope, position));
      continue;
    }
    const filters = position === "later" ? [...reference.filters, ownFilter("encode?", scope)] : reference.filters;
    const term = termOf({ ...reference, filters }, place, Use.Data, scope, Unbound.Settles);
    out.add(Kind.Content, { term, context, sample: term.unbound === Unbound.Fails ? null : EMPTY_BLOCK });
  }
}

/** A plural or choice as one value, for an attribute. */
export function choiceTerm(reference: Reference, place: Place, use: Use, scope: Scope): Term {
  const isInURL = use === Use.Piece;
  const position = reference.choice?.opensPattern ? "opening" : "later";
  const content = new Content(
    null,
    choiceBlock(reference, place, { ...scope, context: "html" }, isInURL ? position : null),
  );
  const term = createTerm({
    ...freeTerm(reference.name, place),
    use,
    filters: isInURL ? [ownFilter("encoded?", scope)] : [],
  });
  if (!scope.compilation.environment.keepsSamples) return known(term, content, scope);
  // In a preview it has no value unless its subject has, so that the sample shows.
  const isBound = negated(lacksData([reference], place, scope));
  const guarded = new GuardedContent(null, firstOf([{ content, tests: [isBound] }], EMPTY_BLOCK), "html");
  return known(createTerm({ ...term, unbound: Unbound.Waits }), guarded, scope);
}

function ownFilter(name: string, { compilation }: Scope): Term["filters"][number] & { readonly args: null } {
  return { ...bindFilter(name, undefined, compilation.settings), args: null };
}

/** The test that one of these pieces is unbound. */
export function lacksData(pieces: readonly Reference[], place: Place, scope: Scope): Test {
  const terms = pieces.map((piece) => keyTerm(piece, place, scope));
  const eachUnbound = terms.map((_, index) => onTerms("unbound", [index]));
  return { terms, condition: combined("or", eachUnbound) };
}

// The term for the value of a piece; for a plural or choice, that of its subject.
function keyTerm(reference: Reference, place: Place, scope: Scope): Term {
  const { name, optional, filters, choice } = reference;
  return termOf(
    choice === undefined ? reference : { name, optional, filters },
    place,
    Use.Data,
    scope,
    Unbound.Settles,
  );
}

// The key of the branch is worked out once, and then compared with each.
function choiceBlock(reference: Reference, place: Place, scope: Scope, inURL: InURL): Block {
  const { isPlural, branches } = reference.choice as Choice;
  scope.compilation.countUse(0, place);
  const loop = scope.compilation.nextLoop();
  const free = createTerm({ ...freeTerm(reference.name, place), use: Use.Operand, unbound: Unbound.Settles });
  const key = localTerm(free, loop, reference.name);
  const terms = [keyTerm(reference, place, scope)];
  const blocks = new Map<string, Block>();
  for (const [name, branch] of branches) {
    const out = new Writer();
    writePattern({ ...branch, place }, scope, out, inURL);
    blocks.set(name, out.finish());
  }

  let body = blocks.get("other") as Block;
  // A plural of no number is empty, like any piece with no value.
  if (isPlural)
    body = blockOf(Kind.If, { terms: [asTest(key)], condition: onTerms("test", [0]), body, otherwise: EMPTY_BLOCK });
  for (const [name, block] of [...blocks].reverse()) {
    const test = { terms: [key, literalTerm(name, place)], condition: onTerms("==", [0, 1]) };
    if (name !== "other") body = blockOf(Kind.If, { ...test, body: block, otherwise: body });
  }
  return blockOf(Kind.Let, { terms, expression: ONE_TERM, isURL: false, loop, body });
}
