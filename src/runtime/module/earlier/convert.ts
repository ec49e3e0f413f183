// Modules of formats 1 and 2 hold a tree. It is turned into the present model as they load.
import { trusted } from "../../data/trusted.js";
import { EncodedPiece } from "../../data/url-piece.js";
import { allOf } from "../../model/compose.js";
import { type Expression, LoopVariable } from "../../model/expression.js";
import type { Instruction } from "../../model/operation.js";
import { Content, type Program } from "../../model/program.js";
import { variablesNeededBy } from "../../model/walk.js";
import type { ModuleSettings, StoredTemplate } from "../format.js";
import { findBinds, type Guard, guardsOf } from "./binds.js";
import type { Conversion } from "./conversion.js";
import { type Block, type Part, readTree, type StoredContent, type Value } from "./format-2.js";
import { fromGuard, fromOffer } from "./offers.js";
import { fromBlock, fromPart } from "./operations.js";
import type { Reading } from "./readers.js";

/** @internal The template that the entries of an earlier module stand for. */
export function convertEntries(
  entries: readonly unknown[],
  isFormat1: boolean,
  settings: ModuleSettings,
): StoredTemplate {
  const reading: Reading = { isFormat1, entries: [] };
  const { name, root, offers, globals } = readTree(entries, reading);
  const binds = findBinds(root.block);
  const guards = new Map([...binds].map(([key, visit]) => [key, visit === null ? [] : guardsOf(visit, name)]));
  const converter = new Converter(settings, guards);
  // Each entry needs only earlier ones, so in this order no depth of nesting overflows the stack.
  for (const { type, fields } of reading.entries) {
    if (type === "block") variablesNeededBy(converter.programOf(fields as Block));
    if (type === "value") converter.dataOf(fields as Value);
  }
  return {
    name,
    root: converter.contentOf(root),
    offers: offers.map((offer) => fromOffer(offer, binds.get(offer.name), converter)),
    globals: new Map(globals.map((global) => [global.name, converter.dataOf(global.value)])),
    isStrict: false,
  };
}

function remembering<Key, Result>(convert: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, convert(key));
    return results.get(key) as Result;
  };
}

class Converter implements Conversion {
  readonly settings: ModuleSettings;
  readonly #guards: ReadonlyMap<string, readonly Guard[]>;
  #loops = 0;

  readonly programOf = remembering((block: Block): Program => fromBlock(block, this));
  readonly instructionOf = remembering((part: Part): Instruction | null => fromPart(part, this));
  readonly dataOf = remembering((value: Value | null): unknown => (value === null ? undefined : dataIn(value, this)));
  readonly variableOf = remembering<number, number>(() => this.#loops++ * LoopVariable.Count);
  readonly bindsOf = remembering<number, string[]>(() => []);
  readonly contentOf = remembering(
    ({ block, context, closers }: StoredContent): Content => new Content(this.programOf(block), context, closers),
  );
  readonly conditionOf = remembering((key: string): Expression | null => {
    const tests = this.#guards.get(key)?.map((guard) => this.#testOf(guard)) ?? [];
    return tests.length === 0 ? null : allOf(tests);
  });
  readonly #testsOf = remembering<Part, Map<boolean, Expression>>(() => new Map());

  constructor(settings: ModuleSettings, guards: ReadonlyMap<string, readonly Guard[]>) {
    this.settings = settings;
    this.#guards = guards;
    for (const [key, own] of guards) {
      const locals = own.flatMap(({ terms }) => terms.filter(({ origin }) => origin === "local"));
      for (const loop of new Set(locals.map((term) => term.loop))) this.bindsOf(loop).push(key);
    }
  }

  // The binds of a long chain all have the tests of the branches before them.
  #testOf(guard: Guard): Expression {
    const tests = this.#testsOf(guard.part);
    if (!tests.has(guard.holds)) tests.set(guard.holds, fromGuard(guard, this));
    return tests.get(guard.holds) as Expression;
  }
}

function dataIn({ type, text, members, content }: Value, conversion: Conversion): unknown {
  const pairs = members.map(({ name, value }) => [name, conversion.dataOf(value)] as const);
  // biome-ignore format: a dispatch table reads best with one type a line
  switch (type) {
    case "null": return null;
    case "string": return text ?? "";
    case "number": return Number(text);
    case "bigint": return BigInt(text ?? "");
    case "boolean": return text === "true";
    case "date": return new Date(text ?? "");
    case "url": return new URL(text ?? "");
    case "trusted": return trusted(text ?? "");
    case "encoded": return new EncodedPiece(text ?? "");
    case "list": return pairs.map(([, value]) => value);
    case "object": return Object.fromEntries(pairs);
    case "map": return new Map(pairs);
    case "content": case "guarded": return content && conversion.contentOf(content);
  }
}
